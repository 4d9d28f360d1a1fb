"""A four-bar that carries a body through two, three or four positions."""

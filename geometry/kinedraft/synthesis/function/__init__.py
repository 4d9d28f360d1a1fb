"""A four-bar whose rocker's angle is a given function of its crank's."""

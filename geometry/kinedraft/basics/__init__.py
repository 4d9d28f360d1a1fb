"""The kinds that belong to no one machine."""

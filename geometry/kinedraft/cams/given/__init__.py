"""A cam whose outline is given, and whose motion is to be found."""

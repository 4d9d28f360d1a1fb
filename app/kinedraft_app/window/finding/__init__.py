"""Find in the window: asking for a field to be found, and showing what is found and held."""

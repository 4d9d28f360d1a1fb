"""Reading a design that was typed by hand, and is not quite TOML or does not spell its keys as the manual does."""

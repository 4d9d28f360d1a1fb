"""A linkage's loads in the window: the commands, the bar over the drawing, and the tool that places one."""

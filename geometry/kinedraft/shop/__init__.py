"""Getting any kind's part made: the paths of a cutter, the kerf, and the shop drawing."""

"""A straight-line motion or a pantograph for a stroke."""

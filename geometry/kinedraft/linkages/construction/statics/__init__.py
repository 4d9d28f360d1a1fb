"""The sheet of a linkage's free bodies and force polygons. The moves themselves are in `linkages/statics`."""

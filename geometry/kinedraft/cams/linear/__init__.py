"""Cams that are flat when they are unrolled: the cylindrical cam and the translating cam."""

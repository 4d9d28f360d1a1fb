"""Plane geometry. A point is a complex number, so a turn is a product."""

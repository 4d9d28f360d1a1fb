"""Drawings as plain data: marks with roles, in views, added by captioned steps."""

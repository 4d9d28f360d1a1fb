"""A linkage for a time ratio."""

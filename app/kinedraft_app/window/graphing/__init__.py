"""The window that graphs results against a field."""

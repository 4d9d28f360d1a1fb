"""Adding, subtracting and resolving vectors."""

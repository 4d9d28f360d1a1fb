"""The sheets of inertia forces, virtual work and an engine's efforts. Their geometry is in `linkages/dynamics`."""

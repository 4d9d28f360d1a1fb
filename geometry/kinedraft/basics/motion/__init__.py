"""Displacement, velocity and acceleration, each drawn from another."""

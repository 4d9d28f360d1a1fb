"""Turning-moment diagrams, and the flywheels that they call for."""

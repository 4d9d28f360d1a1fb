"""Four-bars that trace a curve."""

"""Centrifugal governors."""

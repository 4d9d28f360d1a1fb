"""Masses that turn with a shaft: their unbalance, and what is needed to cancel it."""

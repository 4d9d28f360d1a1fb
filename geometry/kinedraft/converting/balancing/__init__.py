"""Offering to balance a design: a linkage by `counterweights`, and a part that turns by `holes`."""

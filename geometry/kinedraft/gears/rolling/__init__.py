"""The `rolling-pair` kind: bodies that roll together without slip."""

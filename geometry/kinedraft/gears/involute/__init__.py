"""The `gear-pair` kind: involute teeth, as a cutter generates them."""

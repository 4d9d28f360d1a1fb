"""The `curve` kind: the involute and the cycloids, as they are generated."""

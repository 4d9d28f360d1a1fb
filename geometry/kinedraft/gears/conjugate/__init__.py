"""The `conjugate-profile` kind: the mate of any tooth curve."""

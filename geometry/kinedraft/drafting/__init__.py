"""Drawing by hand on any sheet: instruments, snaps, and the marks that they leave in a design."""

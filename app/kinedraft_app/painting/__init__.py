"""One painter for the screen, SVG, PDF and PNG."""

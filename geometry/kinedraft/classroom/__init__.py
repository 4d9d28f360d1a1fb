"""Teaching with any sheet: practice, the order of its strokes, and versions of a problem."""

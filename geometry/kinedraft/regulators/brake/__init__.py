"""Block, band, pump and fan brakes."""

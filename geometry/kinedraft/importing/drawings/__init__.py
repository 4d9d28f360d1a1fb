"""Reading a DXF file: its edges, the contours that they make, and which of those is the cam."""

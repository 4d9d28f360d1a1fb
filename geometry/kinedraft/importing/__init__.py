"""Working back from a part: a DXF or a table of numbers becomes a design."""

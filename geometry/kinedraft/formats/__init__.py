"""Files for other programs: DXF and tables."""

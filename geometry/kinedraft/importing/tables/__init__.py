"""Reading a table of numbers: its cells, what its columns mean, and the cam that they describe."""

"""What all kinds share: designs and their fields, units, results, checks, reading and saving."""

"""A design with found fields, posed as a problem. No kind has any code for this.

The kind words the design as found, and again with other values in the found fields (`stand_ins`). The numbers that
follow a field are then known, and become its symbol (`masking`). `nouns` names the fields, `conditions` words what must
be met, `unknowns` gives the data with their symbols, and `posed` puts these together.

A design that has no `[[find]]` rows never loads this package.
"""

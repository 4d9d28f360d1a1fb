"""What can be said of a design in which some numbers are "any". No kind has any code for this.

The design is worked with a stand-in for each (`stand_ins`), and again with other values (`variants`). Only what comes
out the same is given: `comparing` sifts the numbers and the checks, and `wording` the problem and the working.

A design that has no such number never loads this package.
"""

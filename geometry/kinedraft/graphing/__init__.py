"""Results graphed against a field, for any kind.

`choices` lists what can be graphed, and `sampling` takes the readings of a `graph`, with the help of `found_fields`.
`sheet` draws it, and `table` writes it as CSV.
"""

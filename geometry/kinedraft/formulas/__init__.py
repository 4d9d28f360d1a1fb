"""Formulas as people type them. No text is ever run as code.

    text ─ parsing → a tree of terms ─┬ terms        its values
                                      ├ derivatives  its exact derivative, as another tree
                                      ├ powers       its integral, if it is a sum of powers
                                      └ writing      text again, for a problem and its working

`formula` puts those together for a function of one variable, and `breaks` finds where one is not smooth.
"""

"""The sheets of engines. Each `…_draft.py` is one method, and the other files draw what they share."""

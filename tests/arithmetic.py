"""Doing the arithmetic of a line of working, as a person reads it."""

import math
import re

SIGNS = str.maketrans(
    {"×": "*", "−": "-", "²": "**2", "³": "**3", "⁴": "**4", "⁶": "**6", "^": "**", "[": "(", "]": ")"}
)
FUNCTIONS = {
    **{name: getattr(math, name) for name in ("sin", "cos", "tan", "sqrt", "exp", "pi", "e")},
    **{f"arc{name}": lambda x, name=name: math.degrees(getattr(math, f"a{name}")(x)) for name in ("sin", "cos", "tan")},
    "ln": math.log,
    "abs": abs,
    "degree": math.pi / 180,
}


def evaluated(numbers):
    """Angles with a degree sign are made radians, and the inverse functions give degrees."""
    text = numbers.translate(SIGNS).replace("π", "pi").replace("√", "sqrt").replace("°", "*degree")
    text = re.sub(r"\|([^|]*)\|", r"abs(\1)", text)
    return eval(text, {"__builtins__": {}}, FUNCTIONS)


def number_in(answer):
    return float(re.match(r"-?[\d.]+", answer.replace("−", "-"))[0])

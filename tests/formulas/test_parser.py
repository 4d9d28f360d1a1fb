"""The parser against Python's own arithmetic, and the derivatives against the complex step."""

import cmath
import math
import os
import random
from contextlib import suppress
from itertools import pairwise

import numpy as np
import pytest

from kinedraft import DesignError
from kinedraft.formulas.breaks import Fault, first_break
from kinedraft.formulas.formula import Formula, read_formula
from kinedraft.formulas.parsing import MOST_CHARACTERS, MOST_DEPTH
from kinedraft.formulas.powers import integral_of, powers_of
from kinedraft.formulas.terms import Sort, Term
from kinedraft.units.dimensions import Dimension
from kinedraft.units.reading import read_quantity

ROUNDS = int(os.environ.get("KINEDRAFT_ROUNDS", "1"))
NAMES = ("sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "exp", "sqrt", "log10", "ln")
PIECES = (*NAMES, *"tttπe√°²³½()[]+-−*×/^=.,; |_'\"\\\n\x00٣θ", "2", "10", "0", ".5", "1e308", "1e-400", "9" * 30)
PIECES += ("mm", "in", "ft", "lb", "s", "%", "rad", "/min", "__import__", "1/2")


def formula(text):
    return read_formula(text, {"t": "t"})[1]


def at(function, t):
    return float(function(np.array([t]))[0])


def by_python(text, t, library=math):
    names = {name: getattr(library, name.replace("ln", "log")) for name in NAMES}
    return eval(text, {"__builtins__": {}}, names | {"t": t, "pi": math.pi})


def random_text(chance, depth):
    """Return a formula that Python reads too, with few brackets, so that the order of operations is tried."""
    if not depth:
        return chance.choice(("t", "t", "pi", f"{chance.uniform(0.2, 4):.2f}"))
    left, right = (random_text(chance, chance.randrange(depth)) for _ in range(2))
    forms = ["{} + {}", "{} - {}", "{} * {}", "{} / {}", "({})", "(-{})", "({})**2", "({})**-3", "({})**({})"]
    return chance.choice([*forms, *(f"{name}({{}})" for name in chance.sample(NAMES, 3))]).format(left, right)


@pytest.mark.parametrize(
    ("text", "python"),
    [
        ("2t³ + t²", "2*t**3 + t**2"),
        ("3 sin 2t", "3*sin(2*t)"),
        ("2πt − √t × 4 ÷ 5", "2*pi*t - sqrt(t)*4/5"),
        ("sin t cos t", "sin(t)*cos(t)"),
        ("sin²t + cos(t)²", "1"),
        ("t²(3 − 2t)", "t**2*(3 - 2*t)"),
        ("-t^2", "-(t**2)"),
        ("½t² + 1½", "t*t/2 + 1.5"),
        ("5e^-t sin 3t", "5*exp(-t)*sin(3*t)"),
        ("[1 − cos(180° t)]/2", "(1 - cos(pi*t))/2"),
        ("S(T) = 2·T⁻¹ + 1.5e-3", "2/t + 0.0015"),
        ("(t + 1)(t − 1)", "t*t - 1"),
    ],
)
def test_a_textbook_s_forms(text, python):
    assert at(formula(text), 0.7) == pytest.approx(by_python(python, 0.7), rel=1e-14)


@pytest.mark.parametrize(
    "text",
    [
        "1/2t",
        "1/2 t",
        "sin(t)/2π",
        "sin 2t/3",
        "sin 2*t",
        "sin t (1 - t)",
        "√2t",
        "e^2t",
        "e^-2 t",
        "t^1/2",
        "2^3^t",
        "log t",
        "sin⁻¹ t",
        "t +- 1",
    ],
)
def test_a_form_with_two_meanings_is_refused(text):
    with pytest.raises(DesignError, match="is ambiguous"):
        formula(text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("2t + * 3", 'missing after "2t +"'),
        ("(2t + 3", '")" is missing'),
        ("2t) + 3", "closes no bracket"),
        ("t2", 'is missing after "t"'),
        ("2 sin t + k", '"k" is no function'),
        ("1,5t", "decimal point"),
        ("t^101", "too large"),
        ("1e999", "too large"),
        ("t+" * MOST_CHARACTERS + "t", "Shorten it"),
        ("(" * (MOST_DEPTH + 1) + "t" + ")" * (MOST_DEPTH + 1), "deep"),
        ("", "missing at the start"),
    ],
)
def test_an_error_points_at_its_cause(text, words):
    with pytest.raises(DesignError) as error:
        formula(text)
    assert words in error.value.reason


def test_the_longest_product_has_its_derivatives():
    *_, third = formula("t" * MOST_CHARACTERS).derivatives(3)
    assert at(third, 1.0) == pytest.approx(200 * 199 * 198)


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_random_formulas_agree_with_python(seed):
    chance = random.Random(seed)
    compared = 0
    for _ in range(400):
        text = random_text(chance, 4)
        t = chance.uniform(0.1, 0.9)
        try:
            value = by_python(text, t)
            slope = complex(by_python(text, t + 1e-30j, cmath)).imag / 1e-30
            read = formula(text)
        except (ArithmeticError, ValueError, TypeError):
            continue
        if isinstance(value, complex) or not abs(value) + abs(slope) < 1e3:
            continue
        compared += 1
        assert at(read, t) == pytest.approx(value, rel=1e-8, abs=1e-9), text
        assert at(formula(read.text("t")), t) == pytest.approx(value, rel=1e-6, abs=1e-7), (text, read.text())
        if math.isfinite(at(read.rate, t)):
            assert at(read.rate, t) == pytest.approx(slope, rel=1e-6, abs=1e-7), text
        if (powers := powers_of(read.term)) is not None:
            integral = Formula(integral_of(powers, Term(Sort.VARIABLE)))
            assert at(integral.rate, t) == pytest.approx(value, rel=1e-6, abs=1e-7), text
    assert compared > 200


def test_the_higher_derivatives_agree_with_differences():
    rates = formula("e^(-t) sin(3t) / (1 + t²) + t^t + atan(√t)").derivatives(3)
    for lower, higher in pairwise(rates):
        assert at(higher, 0.6) == pytest.approx((at(lower, 0.6 + 1e-6) - at(lower, 0.6 - 1e-6)) / 2e-6, rel=1e-7)


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_any_text_is_read_or_refused(seed):
    chance = random.Random(seed)
    read = 0
    for _ in range(2000):
        text = "".join(chance.choices(PIECES, k=chance.randrange(1, 8)))
        with suppress(DesignError):
            assert math.isfinite(read_quantity(text, chance.choice(list(Dimension)))), text
        try:
            parsed = formula(text)
        except DesignError:
            continue
        read += 1
        first_break(parsed.rate, 0, 1)
        powers_of(parsed.term)
    assert read > 20


@pytest.mark.parametrize(
    ("text", "place", "fault"),
    [
        ("1/(t - 0.3001)", 0.3001, Fault.NO_BOUND),
        ("1/(t - 0.3001)²", 0.3001, Fault.NO_BOUND),
        ("tan 2t", math.pi / 4, Fault.NO_BOUND),
        ("√(0.7 - t)", 0.7, Fault.NO_VALUE),
        ("abs(t - 0.4321)/(t - 0.4321)", 0.4321, Fault.JUMP),
    ],
)
def test_a_break_is_found_between_samples(text, place, fault):
    assert first_break(formula(text), 0, 1) == (pytest.approx(place, abs=1e-5), fault)


@pytest.mark.parametrize("text", ["tanh(5000(t - 0.3))", "√t", "abs(t - 0.3)", "sin(400t)", "sin²t + cos²t - 1"])
def test_a_steep_formula_has_no_break(text):
    assert first_break(formula(text), 0, 1) is None


@pytest.mark.parametrize(("typed", "shown"), [("t^1.5", "t¹·⁵"), ("t^(-0.25)", "t⁻⁰·²⁵"), ("t^(2^2)", "t^(2²)")])
def test_a_power_is_raised_if_it_is_a_plain_number(typed, shown):
    assert formula(typed).text("t") == shown
    assert at(formula(shown), 1.7) == pytest.approx(at(formula(typed), 1.7))

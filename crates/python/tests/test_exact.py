import math
import operator
import pickle
import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy
from maxtimes import Exact, InputError, LimitError, evaluate

ORDERS = [operator.lt, operator.le, operator.eq, operator.ne, operator.ge, operator.gt]


def test_agrees_with_fractions():
    rng = random.Random(1)
    for _ in range(2000):
        size = 10 ** rng.choice([1, 1, 19, 40])
        a, b = (Fraction(rng.randint(-size, size), rng.randint(1, size)) for _ in "ab")
        x, y, k = Exact(a), Exact(b), rng.randint(0, 3)
        assert (str(x), float(x), hash(x), bool(x)) == (str(a), float(a), hash(a), bool(a))
        assert (int(x), round(x), round(x, 2)) == (int(a), round(a), float(round(a, 2)))
        assert x.as_integer_ratio() == a.as_integer_ratio()
        assert x * y == a * b == x * b == a * y
        assert x**k == a**k and -x == -a and abs(x) == abs(a)
        assert b == 0 or x / y == a / b == a / y
        for holds in ORDERS:
            assert holds(x, y) == holds(a, b) == holds(a, y)
            assert holds(x, float(a)) == holds(a, float(a))


def test_roots():
    root = Exact(2) ** Fraction(1, 2)
    assert root * root == 2 == root**2 and 2 ** Exact("1/2") == root
    assert float(root) == math.sqrt(2) and root != math.sqrt(2)
    assert Decimal("1.41421356237309504880") < root < Decimal("1.41421356237309504881")
    assert len({root, Exact("8^(1/6)"), 2 / root, -root}) == 2
    assert sympy.sympify(root) == sympy.sqrt(2) and sympy.sqrt(8) * root == 4
    assert root * 0.5 == math.sqrt(2) / 2 and root * np.int64(2) == Exact("8^(1/2)")


@pytest.mark.parametrize("text", ["3/2*2^(1/2)", "-1/3*18^(1/3)", "(2/5)^(1/7)", "-7/2", "-inf"])
def test_sympy_gives_the_same_number_back(text):
    assert Exact(sympy.sympify(Exact(text))) == Exact(text)


def test_infinities_and_nan():
    low, high = (evaluate("zeros(1, 1)", algebra=it) for it in ("max-plus", "min-plus"))
    assert low == -math.inf < Exact(-(10**400)) < 0 < high == math.inf
    assert (hash(low), sympy.sympify(low)) == (hash(-math.inf), -sympy.oo)
    assert [holds(Exact(1), math.nan) for holds in ORDERS] == [
        holds(1, math.nan) for holds in ORDERS
    ]


@pytest.mark.parametrize("text", ["0", "-5/2", "1/3*18^(1/3)", "-inf", "1e5000"])
def test_text_and_pickles_read_back(text):
    x = Exact(text)
    assert pickle.loads(pickle.dumps(x)) == x == eval(repr(x))


def test_formats_round_once():
    just_above_a_tie = Exact(Fraction(1, 8) + Fraction(1, 10**30))
    assert f"{just_above_a_tie:.2f} {Exact('1/8'):.2f}" == "0.13 0.12"
    x = Exact("-2/3")
    assert f"{x:8.3f}|{x:.1%}|{x:.2e}|{x:.3g}|{x:>6}" == "  -0.667|-66.7%|-6.67e-1|-0.667|  -2/3"


def test_what_has_no_exact_result_is_refused():
    for error, work in [
        (ZeroDivisionError, lambda: 1 / Exact(0)),
        (ZeroDivisionError, lambda: Exact(0) ** -1),
        (InputError, lambda: Exact(-2) ** Fraction(1, 2)),
        (InputError, lambda: Exact(2) ** Exact("2^(1/2)")),
        (InputError, lambda: Exact("nan")),
        (LimitError, lambda: Exact(3) ** 10**12),
        (TypeError, lambda: Exact(1) + 1),
        (TypeError, lambda: Exact(1) < "2"),
    ]:
        with pytest.raises(error):
            work()

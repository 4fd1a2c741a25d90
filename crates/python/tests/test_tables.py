from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import sympy
from maxtimes import Exact, InputError, LimitError, Note, evaluate, rate, solve

ROWS = [[1, 2, 3], [4, 5, 6]]
NAMES = ["Oak", "Elm", "Ash"]
JUDGMENTS = [[1, 2, 8], [0.5, 1, 2], [0.125, 0.5, 1]]


def read(value, algebra="max-plus"):
    return evaluate("A", algebra=algebra, A=value)


@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize("kind", [*"efdg", "i1", "u1", "i2", "u4", "i8", "u8", "U3", "S3", "O"])
def test_arrays_mean_what_they_show(kind, order):
    array = np.array(ROWS).astype(np.dtype(kind).newbyteorder(order) if kind != "g" else kind)
    backwards = array[::-1, ::-1].copy()[::-1, ::-1]
    for view in (array, np.asfortranarray(array), array.repeat(2, 1)[:, ::2], backwards):
        assert read(view) == ((1, 2, 3), (4, 5, 6))


@pytest.mark.parametrize("kind", "efdg")
def test_a_float_is_its_shortest_decimal(kind):
    tenth = np.array(["0.1"]).astype(kind)
    assert read(tenth) == read(tenth[0]) == read([[tenth[0]]]) == Fraction(1, 10)


def test_other_numbers_are_exact():
    row = [10**5000, Fraction(1, 3), Decimal("1E-30"), "1/7", Exact("2^(1/2)"), sympy.cbrt(2), True]
    roots = [Exact("2^(1/2)"), Exact("2^(1/3)")]
    exact = (10**5000, Fraction(1, 3), Fraction(1, 10**30), Fraction(1, 7), *roots, 1)
    assert read(row, "max-times") == exact
    assert read(np.array([2**64 - 1], "u8")) == 2**64 - 1
    assert read("-1/3") == Fraction(-1, 3) and read("[1 2]") == ((1, 2),)


def test_each_algebra_has_its_own_zero():
    assert read(np.array([np.inf, 1]), "min-plus") == (np.inf, 1)
    with pytest.warns(Note, match="missing cells as -inf"):
        assert read(np.ma.array([7.0, 1], mask=[True, False])) == (-np.inf, 1)
    with pytest.raises(InputError, match="column 1"):
        read(np.array([np.inf, 1]))


@pytest.mark.filterwarnings("ignore::maxtimes.Note")
def test_a_frame_keeps_its_names():
    frame = pd.DataFrame(JUDGMENTS, index=NAMES, columns=NAMES)
    expected = rate(frame).to_dict()
    assert expected["labels"] == NAMES and expected["lambda"] == "2^(1/3)"
    pairs = {("Oak", "Elm"): 2, ("Oak", "Ash"): 8, ("Elm", "Ash"): 2}
    for same in [
        frame[NAMES[::-1]],
        frame.astype("Float32").where(np.triu(np.ones((3, 3), bool))),
        frame.reset_index(drop=True),
        frame.reset_index(),
        pairs,
        pd.DataFrame([(*pair, x) for pair, x in pairs.items()], columns=["a", "b", "ratio"]),
    ]:
        assert rate(same).to_dict() == expected
    years = [2020, 2021, 2022]
    assert rate(pd.DataFrame(JUDGMENTS, years, years)).labels == ("2020", "2021", "2022")


def test_pandas_own_numbers_are_refused_once_they_are_shuffled():
    frame = pd.DataFrame(JUDGMENTS)
    for shuffled in [frame[[2, 0, 1]], frame.loc[[2, 0, 1]], frame[0].sort_values()]:
        with pytest.raises(InputError, match="out of order"):
            read(shuffled)


@pytest.mark.parametrize("columns", [["0", "1", "2"], ["2019", "2020", "2021"], ["NA", "#1", "3"]])
def test_the_names_of_columns_are_no_row(columns):
    assert read(pd.DataFrame(ROWS, columns=columns)) == ((1, 2, 3), (4, 5, 6))


@pytest.mark.parametrize("first", ["1/3x", sympy.pi, sympy.sqrt(2) + 1])
def test_an_unreadable_entry_is_no_name(first):
    for value in ([first, 1, 2], [[first, 1], [f"{first}y", 2]]):
        with pytest.raises(InputError, match="column 1"):
            read(value, "max-times")


def test_sorted_records_and_numbered_pairs():
    arcs = pd.DataFrame({"from": [0, 1, 2], "to": [1, 2, 0], "weight": [5, 7, 9]})
    assert solve("radius", arcs.iloc[::-1], algebra="max-plus").value == 7
    assert read({(1, 0): 1, (0, 1): 5, (0, 0): 0, (1, 1): 0}) == ((0, 5), (1, 0))
    with pytest.raises(InputError, match="algebr="):
        evaluate("1", algebr="max-plus")


def test_givens_are_matched_by_name():
    frame, x = pd.DataFrame(JUDGMENTS, NAMES, NAMES), pd.Series([1, 0, 0], NAMES)
    assert evaluate("A * x", A=frame, x=x[::-1]) == (1, 0.5, 0.125)


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (np.ones((2, 2), complex), "complex"),
        ([[1, 2j], [1, 1]], "row 1, column 2: 2j is complex"),
        ([[1, 2], [1]], "ragged.*row 2"),
        ([[1, 2], 1], "ragged.*row 2"),
        (np.ones((2, 2, 2)), "3 dimensions"),
        ([[[1]]], "more than two dimensions"),
        (np.zeros((2, 2), "M8[s]"), "datetime64"),
        ([[1, object()], [1, 1]], "not a number"),
        ({"Oak": 1}, "not a pair"),
        ([], "table"),
        (np.ones((0, 0)), "table"),
        ([[1, 4], [0.4, 1]], "not reciprocal.*as_typed=True"),
    ],
)
def test_bad_input_names_its_cause(value, cause):
    with pytest.raises(InputError, match=cause):
        rate(value)


def test_settings_and_limits():
    with pytest.warns(Note):
        assert rate([[1, 4], [1, 1]], as_typed=True).lambda_ == 2
    with pytest.raises(LimitError, match="max_alternatives") as raised:
        rate(JUDGMENTS, limits={"max_alternatives": 2})
    assert not isinstance(raised.value, ValueError)
    with pytest.raises(InputError, match="layout"):
        rate(JUDGMENTS, layout="diagonal")
    with pytest.raises(InputError, match="max_size"):
        rate(JUDGMENTS, limits={"max_size": 2})
    with pytest.raises(TypeError, match="sheets"):
        rate(JUDGMENTS, sheets=1)


def test_a_note_is_a_warning_from_the_callers_line():
    with pytest.warns(Note, match="reciprocal") as caught:
        assert rate([[1, 3], [0.33, 1]]).least.contrast == 3
    assert caught[0].filename == __file__

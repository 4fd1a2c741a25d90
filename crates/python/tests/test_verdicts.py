import numpy as np
import pandas as pd
import pytest
from maxtimes import InputError, Note, audit, check, reproduce
from maxtimes.testing import assert_exact, assert_optimal


def product(A, B):
    return (A[:, :, None] + B).max(axis=1)


def test_assert_exact_gives_the_place_and_the_mix_up():
    a, b = np.random.default_rng(1).normal(size=(2, 3, 3))
    given = {"algebra": "max-plus", "A": a, "B": b}
    assert_exact(product(a, b), "A * B", **given)
    assert_exact(product(a.astype("f"), b.astype("f")), "A * B", **given)
    with pytest.raises(AssertionError, match="transpose"):
        assert_exact(product(a, b).T, "A * B", **given)
    off = product(a, b)
    off[1, 2] += 1e-6
    with pytest.raises(AssertionError, match=r"(?s)2, (column )?3.*ULP"):
        assert_exact(off, "A * B", **given)
    assert_exact(off, "A * B", tolerance=1e-3, **given)
    for wrong in [off[:2], np.full((3, 3), np.nan), 0.0]:
        with pytest.raises(AssertionError):
            assert_exact(wrong, "A * B", **given)


def test_a_name_that_is_not_used_sets_no_tolerance():
    a = np.array([[0.1, 2], [1.5, 0.3]])
    given = {"algebra": "max-plus", "A": a}
    with pytest.raises(InputError, match="no rtol; .* tolerance"):
        assert_exact(product(a, a), "A * A", rtol=1e-15, **given)
    with pytest.raises(AssertionError):
        assert_exact(product(a, a) + 1e-6, "A * A", other=np.ones(2, "f"), **given)


def test_rounding_alone_is_no_mix_up():
    with pytest.raises(AssertionError, match="1/10") as failure:
        assert_exact([[0.1]], "A", A=[[0.1]], tolerance=0, f32=0)
    assert "looks like" not in str(failure.value)


def test_lambda_is_judged_in_either_spelling():
    table = [[1, 4], [0.25, 1]]
    assert check(table, {"scores": [0.8, 0.2], "lambda_": 1})
    assert not check(table, {"scores": [0.8, 0.2], "lambda_": 3})
    assert not audit(lambda matrix: {"scores": matrix[:, 0], "lambda_": 3}, tag="consistent")


def test_a_pass_says_what_it_covers():
    sizes = []

    def shy(matrix):
        sizes.append(len(matrix))
        return {"lambda": 1.0} | ({"scores": matrix[:, 0]} if len(matrix) < 4 else {})

    report = audit(shy, tag="consistent", cases=20, max_size=6)
    judged = report.to_dict()["keys"]["scores"]["run"]
    assert report and 0 < judged < 20
    assert f"20 cases of sizes up to {max(sizes)}; scores judged in only {judged}\n" in repr(report)


def test_mistakes_in_the_call_of_an_audit_are_named():
    with pytest.raises(InputError, match=r"keywords A, B, not \(X, Y\)"):
        audit(lambda X, Y: product(X, Y), "product", algebra="max-plus")
    with pytest.raises(InputError, match="skip cannot be"):
        audit(product, "product", skip="nope")
    with pytest.warns(Note, match="f32=True"):
        assert not audit(
            lambda A, B: product(A, B).astype("f"), "product", algebra="max-plus", cases=2
        )


def test_scores_are_matched_by_name(root):
    path = root / "fixtures/wood.csv"
    assert_optimal(path, [1, 4, 2, 2])
    assert_optimal(path, pd.Series({"Elm": 4, "Oak": 1, "Ash": 2, "Fir": 2}))
    with pytest.raises(AssertionError, match="Oak"):
        assert_optimal(path, {"Elm": 1, "Oak": 4, "Ash": 2, "Fir": 2})
    with pytest.raises(InputError, match="Yew"):
        assert_optimal(path, {"Yew": 1, "Elm": 4, "Ash": 2, "Fir": 2})


def test_check_is_what_the_command_prints(root, command):
    path = root / "fixtures/wood.csv"
    with pytest.warns(Note, match="score"):
        report = check(path, {"lambda": 2.1, "score": [1]})
    assert not report and report.to_dict() == command("check", path, "--lambda", 2.1, "--json")


def test_arrays_come_in_each_layout():
    seen = set()

    def watched(A, B):
        if min(A.shape) > 1:
            seen.add((A.flags.c_contiguous, A.flags.f_contiguous))
        return {"C": product(A, B)}

    assert audit(watched, "product", algebra="max-plus")
    assert seen == {(True, False), (False, True), (False, False)}


@pytest.mark.parametrize("f32", [False, True])
def test_a_failure_of_one_layout_shrinks_and_replays(f32):
    def by_memory(A, B):
        return product(A.ravel("K").reshape(A.shape), B)

    report = audit(by_memory, "product", algebra="max-plus", f32=f32)
    failure = report.to_dict()["failures"][0]
    assert not report and failure["replay"] in repr(report)
    assert failure["replay"].endswith("# passes on contiguous arrays in C order")
    given = eval(failure["replay"], {"numpy": np, "by_memory": dict})
    assert given["A"].shape == (2, 2) and given["A"].dtype == ("f" if f32 else "d")
    assert not np.array_equal(by_memory(**given), product(**given))


def test_an_exception_fails_its_case_and_keeps_its_traceback():
    def fragile(A, B):
        if len(A) == 2:
            raise KeyError("two rows")
        return product(A, B)

    report = audit(fragile, "product", algebra="max-plus", cases=50)
    assert 0 < report.to_dict()["failed"] < report.to_dict()["cases"] == 50
    assert "in fragile" in repr(report) and "KeyError: 'two rows'" in repr(report)


@pytest.mark.parametrize("reply", [None, "text", {}, {"D": 1}, 1j, [[1], [1, 2]], {"C": None}])
def test_what_is_no_answer_does_not_pass(reply):
    assert not audit(lambda A, B: reply, "product", algebra="max-plus", cases=5)


def test_specs_as_text_and_the_rating():
    spec = "algebra min-plus; given x: vector(n); given c: scalar; answer y = c * x"
    assert audit(lambda x, c: x + c, spec) and not audit(lambda x, c: x * c, spec)
    assert audit(lambda matrix: {"lambda": 1.0}, tag="consistent", cases=20)
    assert not audit(lambda matrix: {"lambda": 1.0}, cases=20)
    with pytest.raises(InputError, match="the shipped specs are product"):
        audit(product, "produce")


def test_reproduce_is_what_the_command_prints(root, command):
    report = reproduce(root / "paper-examples")
    assert report and report.to_dict() == command("reproduce", root / "paper-examples", "--json")
    assert not reproduce(root / "fixtures/first.claims")


def test_pytest_collects_claims(pytester, root):
    pytester.makefile(".claims", first=(root / "fixtures/first.claims").read_text())
    result = pytester.runpytest()
    result.assert_outcomes(passed=2, failed=1)
    result.stdout.fnmatch_lines(
        ["*likely slip: the digits were cut*", "*first.claims::a misprint*"]
    )
    pytester.makefile(".claims", first='claim "broken": radius(')
    result = pytester.runpytest()
    result.assert_outcomes(errors=1)
    result.stdout.fnmatch_lines(["*first.claims:1:*"])


def test_pytest_shows_the_whole_report(pytester):
    pytester.makepyfile("""
        import maxtimes

        def test_it():
            assert maxtimes.audit(lambda A: A, "star", algebra="min-plus", cases=9)
    """)
    pytester.runpytest_subprocess().stdout.fnmatch_lines(["  replay: function(A=numpy.array(*"])

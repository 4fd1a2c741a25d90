import html.parser
import json
import pickle
import warnings

import maxtimes
import numpy as np
import pandas as pd
import pytest
from maxtimes import Cones, Exact, InputError, Note, decide, evaluate, rate, solve, verify
from scipy import sparse


def test_a_rating_is_what_the_command_prints(root, command):
    path = root / "fixtures/drinks.csv"
    rating, printed = rate(path), command("rate", path, "--json")
    assert rating.to_dict() == printed
    assert rating.to_dict(full=True, float=True) == command("rate", path, "--full", "--float")
    assert list(map(str, rating.most.scores)) == printed["most"]["scores"]
    assert [list(map(str, ends)) for ends in rating.ranges] == printed["ranges"]
    assert (list(rating.labels), str(rating.lambda_)) == (printed["labels"], printed["lambda"])
    assert list(rating.critical_cycle) == printed["critical_cycle"]
    assert "water comes first" in str(rating)
    classical = rate(path, classical=True, random_index="saaty-2005").to_dict()
    assert classical == command("rate", path, "--json", "--classical", "--random-index=saaty-2005")


def test_bounds(root):
    path = root / "fixtures/wood.csv"
    for bounds in ["Oak >= 2*Ash", ["Oak >= 2*Ash"], {("Oak", "Ash"): 2}, np.diag([2, 0], 2)]:
        assert rate(path, bounds=bounds).lambda_ == 4
    with pytest.raises(InputError, match="contradict"):
        rate(path, bounds=["Oak >= 2*Ash", "Ash >= Oak"])


def test_every_matrix_of_a_file(tmp_path, command):
    path = tmp_path / "three.csv"
    path.write_text(
        ",a,b\na,1,2\nb,1/2,1\n\n,a,b\na,1,3\nb,1/3,1\n\n,a,b,c\na,1,4,2\nb,1/4,1,2\nc,1/2,5,1\n"
    )
    with pytest.raises(InputError, match="each=True"):
        rate(path)
    with pytest.warns(Note, match="not reciprocal"):
        first, second, faulty = rate(path, each=True)
    assert [first.to_dict(), second.to_dict()] == command("rate", path, "--each", "--json")[:2]
    assert isinstance(faulty, InputError)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", Note)
        assert rate(path, range=second.source["range"]) == second


def test_a_rating_survives_pickling(tmp_path):
    path = tmp_path / "two.csv"
    path.write_text(",a,b\na,1,2\nb,1/2,1\n\n,a,b\na,1,3\nb,1/3,1\n")
    ratings = rate(path, each=True, classical=True, bounds=["b >= 1/2*a"])
    pickled = pickle.dumps(ratings)
    path.unlink()
    for rating, copy in zip(ratings, pickle.loads(pickled), strict=True):
        assert copy == rating and str(copy) == str(rating)
        assert copy.to_dict(full=True) == rating.to_dict(full=True)


def test_reports_name_no_flags(root):
    path = root / "fixtures/drinks.csv"
    assert "see classical=True" in " ".join(str(rate(path)).split())
    ring = {(i, (i + 1) % 20): i for i in range(20)}
    reports = [rate(path), rate(np.ones((16, 16)), classical=True)]
    for text in [*map(str, reports), repr(solve("radius", ring, algebra="max-plus"))]:
        assert "to_dict()" in text and "--" not in text


def test_a_graph_is_not_solved_in_another_sense_without_a_note():
    with pytest.warns(Note, match="weights are multiplied"):
        assert solve("radius", [("a", "b", 2), ("b", "a", 8)]).value == 4
    timed = [("a", "b", 3, 0), ("b", "a", 5, 1)]
    with pytest.warns(Note, match="only the problem `ratio`"):
        assert solve("cycle-times", timed, algebra="max-plus").value == (4, 4)
    assert solve("ratio", timed, algebra="max-plus").value == 8


def test_a_rounded_fraction_with_nothing_opposite_gets_a_note():
    with pytest.warns(Note) as notes:
        assert rate({("Oak", "Elm"): 0.33}).least.scores[0] == Exact("0.33")
    assert any("type 1/3" in str(note.message) for note in notes)


def test_a_survey():
    survey = pd.DataFrame({"A_B": [2, -8], "A_C": [2, 2], "B_C": [1, 1]})
    assert len(rate(survey, each=True, negative="first")) == 2
    assert rate(survey, group="geometric-mean", negative="first").labels == ("A", "B", "C")


@pytest.mark.parametrize("method", ["weighted", "max-ordering", "lexicographic", "pareto"])
def test_a_decision_is_what_the_command_prints(root, command, method):
    name = "two-criteria.toml" if method == "pareto" else "stored/problem-v1.toml"
    path = root / "fixtures" / name
    printed = command("decide", path, "--json", "--method", method)
    assert decide(path, method=method).to_dict() == printed


@pytest.mark.filterwarnings("ignore::maxtimes.Note")
def test_a_problem_takes_any_table():
    names, rows = ["Oak", "Elm"], [[1, 4], [0.25, 1]]
    frame = pd.DataFrame(rows, names, names)

    def outcome(table, weights):
        tables = {"strength": table, "price": {("Elm", "Oak"): 2}}
        return decide({"labels": names, "criteria": weights, "alternatives": tables}).to_dict()

    expected = outcome(rows, [3, 1])
    assert expected == outcome(np.array(rows), np.array([3.0, 1.0]))
    assert expected == outcome(frame[names[::-1]], pd.Series({"price": 1, "strength": 3}))


def test_certificates(root):
    certificate = rate(root / "fixtures/drinks.csv").certificate()
    assert verify(certificate) and verify(root / "fixtures/stored/certificate-v1.json")
    forged = json.loads(certificate)
    forged["result"]["lambda"] = "3/2"
    assert not verify(forged) and verify(forged).to_dict()["verdict"] == "fail"
    with pytest.raises(InputError):
        verify("{}")


def test_values_of_each_kind():
    a = [[3, 7], [2, 4]]
    assert evaluate("A * A", algebra="min-plus", A=a) == ((6, 10), (5, 8))
    assert evaluate("algebra max-plus; eigenvectors(A)", A=a) == Cones((((0, Exact("-5/2")),),))
    assert evaluate("critical_classes(A)", algebra="max-plus", A=a) == [[1, 2]]
    assert evaluate("radius(A) == 5", A=a) is False
    assert evaluate("perron_root(A)", A=a) == pytest.approx((7 + 57**0.5) / 2, rel=1e-15)
    assert np.asarray(evaluate("[2^(1/2), 1/3]"), float).tolist() == [[2**0.5, 1 / 3]]
    with pytest.raises(InputError, match="expression:1:1: .*did you mean `radius`"):
        evaluate("radios(A)", A=a)


def test_graphs_stay_sparse(tmp_path):
    n = 100_000
    nodes = np.arange(n)
    ring = sparse.csr_array((nodes % 7, (nodes, (nodes + 1) % n)))
    solution = solve("radius", ring, algebra="max-plus")
    assert solution.value * n == int((nodes % 7).sum())
    assert verify(solution.certificate()) and len(repr(solution).splitlines()) < 30
    path = tmp_path / "pair.mtx"
    path.write_text("%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 5\n2 1 7\n")
    pair = sparse.lil_array([[0, 5], [7, 0]])
    for graph in [path, pair, {(1, 2): 5, (2, 1): 7}, [[-np.inf, 5], [7, -np.inf]]]:
        assert solve("radius", graph, algebra="max-plus").value == 6
    assert solve("cycle-times", path, algebra="min-plus").value == (6, 6, np.inf)


def test_a_sparse_matrix_whose_arcs_are_in_doubt_is_refused():
    repeated = sparse.coo_array(([2, 3, 7], ([0, 0, 1], [1, 1, 0])))
    with pytest.raises(InputError, match="stored twice"):
        solve("radius", repeated, algebra="min-plus")
    for padded in [repeated.tobsr(blocksize=(2, 2)), repeated.todia()]:
        with pytest.raises(InputError, match="padded with zeros"):
            solve("radius", padded, algebra="min-plus")


def test_three_arcs_are_not_taken_for_a_matrix():
    arcs = [(1, 2, 5), (2, 1, 7), (3, 3, 1)]
    with pytest.raises(InputError, match="layout='arcs'"):
        solve("radius", arcs, algebra="max-plus")
    assert solve("radius", arcs, algebra="max-plus", layout="arcs").value == 6
    assert solve("radius", arcs, algebra="max-plus", layout="matrix").value == 5


def test_the_page_keeps_to_its_frame_and_names_stay_text():
    def elements(page):
        found, parser = [], html.parser.HTMLParser()
        parser.handle_starttag = lambda tag, attributes: found.append((tag, dict(attributes)))
        parser.feed(page)
        return found

    [(tag, frame)] = elements(rate({('"><script>x()</script>', "Elm"): 3})._repr_html_())
    inner = {tag for tag, _ in elements(frame["srcdoc"])}
    assert tag == "iframe" and "sandbox" in frame
    assert "svg" in inner and "script" not in inner


def test_the_rating_stays_the_same(snapshot):
    rating = maxtimes.rate([[1, 2, 2], ["1/2", 1, 2], ["1/2", "1/2", 1]])
    assert rating.lambda_**3 == 2
    assert rating.to_dict() == snapshot
    assert repr(rating) == snapshot

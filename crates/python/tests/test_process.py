import doctest
import multiprocessing
import os
import pkgutil
import re
import signal
import threading
import time
from importlib import import_module

import maxtimes
import numpy as np
import pytest


def large(n):
    return np.triu(np.random.default_rng(1).uniform(0.1, 9, (n, n)), 1) + np.eye(n)


def spin(A):
    while True:
        pass


@pytest.mark.parametrize(
    "work",
    [
        lambda a: maxtimes.rate(a).to_dict(full=True),
        lambda a: maxtimes.evaluate("(A + A')^1000", algebra="max-plus", A=a),
        lambda a: maxtimes.evaluate("6^9000000/15^6000000 < 1"),
        lambda a: maxtimes.audit(spin, "star"),
    ],
)
@pytest.mark.filterwarnings("ignore::maxtimes.Note")
def test_ctrl_c_stops_long_work(work):
    matrix, sent = large(1500), []

    def interrupt():
        # This thread could not run if the work held the interpreter's lock.
        sent.append(time.monotonic())
        os.kill(os.getpid(), signal.SIGINT)

    threading.Timer(0.3, interrupt).start()
    with pytest.raises(KeyboardInterrupt):
        work(matrix)
    assert time.monotonic() - sent[0] < 1
    deadline = time.monotonic() + 20
    while busy():
        assert time.monotonic() < deadline, "the work goes on in the background"


def busy():
    start = time.process_time()
    time.sleep(0.2)
    return time.process_time() - start > 0.02


def use_all_cores(_):
    return maxtimes.rate(large(200)).lambda_, maxtimes.evaluate("radius(A)", A=large(200))


@pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore::maxtimes.Note")
def test_a_forked_process_has_threads_of_its_own():
    expected = use_all_cores(None)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(use_all_cores, [None]).get(60) == expected


@pytest.mark.parametrize("name", [it.name for it in pkgutil.iter_modules(maxtimes.__path__)])
def test_docstrings(name):
    module = import_module(f"maxtimes.{name}")
    assert doctest.testmod(module).failed == 0


def test_the_docstring_of_exact():
    test = doctest.DocTestParser().get_doctest(
        maxtimes.Exact.__doc__, vars(maxtimes).copy(), "", "", 0
    )
    assert doctest.DocTestRunner().run(test) == (0, 3)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manual(root, page, monkeypatch):
    monkeypatch.chdir(root)
    text, names = (root / page).read_text(), {}
    blocks = re.findall(r"```(python|pycon)\n(.*?)```", text, re.DOTALL)
    assert blocks
    for language, code in blocks:
        if language == "python":
            exec(code, names)  # noqa: S102 - the project's own manual
        else:
            test = doctest.DocTestParser().get_doctest(code, names, page, page, 0)
            runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
            assert runner.run(test, clear_globs=False).failed == 0
            names = test.globs

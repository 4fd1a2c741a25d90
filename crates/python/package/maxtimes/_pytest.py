"""The pytest plugin: a test for each claim of a `*.claims` file, and whole reports on failure."""

from collections.abc import Generator, Iterator
from pathlib import Path
from typing import Any

import pytest

from . import _verdicts
from ._errors import InputError, LimitError


def pytest_collect_file(parent: pytest.Collector, file_path: Path) -> pytest.Collector | None:
    if file_path.suffix.lower() == ".claims":
        return ClaimsFile.from_parent(parent, path=file_path)
    return None


class ClaimsFile(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        try:
            _, claims = _verdicts.judged(self.path, None, None, {})
        except (InputError, LimitError) as error:
            raise self.CollectError(str(error)) from None
        titles = [title for title, _, _ in claims]
        for title, line, failure in claims:
            name = title if title and titles.count(title) == 1 else f"{title} (line {line})"
            yield Claim.from_parent(self, name=name.lstrip(), line=line, failure=failure)


class Claim(pytest.Item):
    def __init__(self, *, line: int, failure: str | None, **node: Any) -> None:
        super().__init__(**node)
        self.line, self.failure = line, failure

    def runtest(self) -> None:
        if self.failure:
            pytest.fail(self.failure, pytrace=False)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, self.line - 1, self.name


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(call: pytest.CallInfo[None]) -> Generator[None, Any, None]:
    """pytest cuts the `repr` in `assert audit(...)` to one short line, so add the whole report."""
    failed, _verdicts.LAST.failed = getattr(_verdicts.LAST, "failed", None), None
    outcome = yield
    if failed is not None and call.excinfo and call.excinfo.errisinstance(AssertionError):
        longrepr = outcome.get_result().longrepr
        if hasattr(longrepr, "addsection"):
            longrepr.addsection("last maxtimes report that was false", repr(failed).rstrip())

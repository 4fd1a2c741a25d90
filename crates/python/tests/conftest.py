import json
import subprocess
import sys
from pathlib import Path

import pytest

pytest_plugins = ["pytester"]


@pytest.fixture
def root():
    return Path(__file__).resolve().parents[3]


@pytest.fixture
def command():
    """Runs the command that the package installs, and parses the lines of JSON that it prints."""

    def run(*arguments):
        script = Path(sys.executable).with_name("maxtimes")
        printed = subprocess.run([script, *map(str, arguments)], capture_output=True, check=False)
        lines = [json.loads(line) for line in printed.stdout.splitlines()]
        return lines[0] if len(lines) == 1 else lines

    return run

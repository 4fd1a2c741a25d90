"""Building programs, timing them and printing Markdown tables."""

import json
import math
import subprocess
import sys
import tempfile
import time
import timeit
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
RUNS = 5
# A run that takes longer than this is not repeated.
LONG_SECONDS = 1.5


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    printed: str

    def __str__(self) -> str:
        return f"{ms(self.seconds)}, {self.megabytes:.0f} MB"


def output(*command: str | Path, timeout: float | None = None) -> str:
    return subprocess.check_output(command, text=True, timeout=timeout)


def quickest(work: Callable[[], object], runs: int) -> float:
    return min(timeit.repeat(work, number=1, repeat=runs))


def seconds(*command: str | Path, runs: int = RUNS) -> float:
    """The quickest of several runs of the whole process."""
    return quickest(lambda: subprocess.run(command, check=True, stdout=subprocess.DEVNULL), runs)


def build(*flags: str | Path) -> dict[str, str]:
    """The executables of a release build, by name."""
    manifest = ["--manifest-path", str(ROOT / "Cargo.toml"), "--message-format=json"]
    lines = output("cargo", "build", "--release", "--quiet", *manifest, *flags).splitlines()
    built = [message for message in map(json.loads, lines) if message.get("executable")]
    return {message["target"]["name"]: message["executable"] for message in built}


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def table(*headings: str) -> None:
    print()
    row(*headings)
    print("|---" * len(headings) + "|")


def ms(duration: float) -> str:
    return f"{duration * 1000:.1f} ms" if duration < 0.1 else f"{duration * 1000:.0f} ms"


def expect_close(exact: float, approximate: float, what: str) -> None:
    if not math.isclose(exact, approximate, rel_tol=1e-6):
        sys.exit(f"{what}: maxtimes gives {exact}, the floating-point code {approximate}")


def compiled(source: str, target: Path, *flags: str) -> Path:
    """A C++ program of this folder, built for this machine."""
    output("g++", "-O3", "-march=native", ROOT / "scripts" / source, "-o", target, *flags)
    return target


def cost(*command: str | Path, runs: int = 3) -> Cost:
    """The quickest of several runs of the whole process, with its peak resident memory."""
    costs: list[Cost] = []
    with tempfile.NamedTemporaryFile("r") as report, tempfile.NamedTemporaryFile("r") as printed:
        while len(costs) < runs and all(run.seconds < LONG_SECONDS for run in costs):
            with open(printed.name, "w") as out:
                start = time.perf_counter()
                subprocess.run(
                    ["time", "-f", "%M", "-o", report.name, *command], check=True, stdout=out
                )
                spent = time.perf_counter() - start
            kilobytes, text = (Path(file.name).read_text() for file in (report, printed))
            costs.append(Cost(spent, int(kilobytes) * 1024 / 1e6, text))
    return min(costs)

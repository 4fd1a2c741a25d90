#!/usr/bin/env python3
"""Measures maxtimes beside floating-point code, on fresh seeds, and prints Markdown tables.

Needs NumPy, SciPy, g++, LEMON (Debian: liblemon-dev) and GNU time; `gmp` also needs m4.
"""

import argparse
import json
import math
import random
import shutil
import subprocess
import sys
import tempfile
import timeit
from collections.abc import Callable
from pathlib import Path

import float_baseline
import numpy as np
import workloads

ROOT = Path(__file__).resolve().parent.parent
RUNS = 5
# Rounding can keep LEMON switching between policies for ever.
LEMON_TIMEOUT = 30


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


def ms(time: float) -> str:
    return f"{time * 1000:.1f} ms" if time < 0.1 else f"{time * 1000:.0f} ms"


def expect_close(exact: float, approximate: float, what: str) -> None:
    if not math.isclose(exact, approximate, rel_tol=1e-6):
        sys.exit(f"{what}: maxtimes gives {exact}, the floating-point code {approximate}")


class Bench:
    def __init__(self, folder: Path, seed: int, families: list[str]) -> None:
        self.folder, self.seed, self.families = folder, seed, families
        built = build("--bin", "maxtimes", "--example", "time_radius")
        self.maxtimes = self.kept(built["maxtimes"], "maxtimes")
        self.time_radius = built["time_radius"]

    def kept(self, executable: str, name: str) -> str:
        """A copy, which the next build does not replace."""
        return str(shutil.copy(executable, self.folder / name))

    def matrix(self, family: str, n: int) -> Path:
        path = self.folder / f"{family}-{n}.csv"
        if not path.exists():
            rows = workloads.matrix(family, n, self.seed)
            path.write_text("".join(",".join(cells) + "\n" for cells in rows))
        return path

    def rating(self, family: str, n: int) -> list[str | Path]:
        return [self.maxtimes, "rate", self.matrix(family, n), "--json", "--float"]

    def megabytes(self, *command: str | Path) -> float:
        report = self.folder / "memory"
        output("time", "-f", "%M", "-o", report, *command)
        return int(report.read_text()) * 1024 / 1e6

    def rate(self) -> None:
        table("n = 1000", "`rate`, whole process", "NumPy and SciPy, computing", "ratio", "memory")
        for family in self.families:
            script, command = float_baseline.__file__, self.rating(family, 1000)
            runs = [json.loads(output(sys.executable, script, command[2])) for _ in range(3)]
            theirs = min(run["lambda_seconds"] + run["star_seconds"] for run in runs)
            rating = json.loads(output(*command))
            expect_close(rating["lambda"], runs[0]["lambda"], family)
            for key in ("least", "most"):
                expect_close(rating[key]["contrast"], runs[0][key], family)
            ours, memory = seconds(*command), self.megabytes(*command)
            row(f"`{family}`", ms(ours), ms(theirs), f"{ours / theirs:.2f}", f"{memory:.0f} MB")

    def radius(self) -> None:
        lemon = self.folder / "lemon_howard"
        output(
            "g++", "-O3", "-march=native", ROOT / "scripts/lemon_howard.cpp", "-o", lemon, "-llemon"
        )
        table("n = 1000", "exact λ", "LEMON's `HowardMmc`", "ratio")
        for family in self.families:
            task: list[str | Path] = [self.matrix(family, 1000), str(RUNS)]
            exact, ours = map(float, output(self.time_radius, *task).split())
            try:
                printed = output(lemon, *task, timeout=LEMON_TIMEOUT)
            except subprocess.TimeoutExpired:
                row(f"`{family}`", ms(ours), f"no answer in {LEMON_TIMEOUT} s", "")
                continue
            approximate, theirs = map(float, printed.split())
            expect_close(exact, approximate, family)
            row(f"`{family}`", ms(ours), ms(theirs), f"{ours / theirs:.2f}")

    def batch(self) -> None:
        count, path = 100_000, self.folder / "batch.jsonl"
        matrices = [workloads.matrix("saaty", 7, self.seed * count + k) for k in range(count)]
        path.write_text("".join(json.dumps(matrix) + "\n" for matrix in matrices))
        logs = np.log(np.vectorize(float_baseline.cell)(matrices))

        def loop() -> None:
            for w in logs:
                float_baseline.star(w, float_baseline.cycle_mean(w))

        theirs = count / quickest(loop, 3)
        table("100,000 `saaty` matrices, n = 7", "a second", "NumPy and SciPy", "ratio")
        for flags in (["--batch"], ["--batch", "--float"]):
            ours = count / seconds(self.maxtimes, "rate", path, *flags, runs=3)
            row(
                f"`rate {' '.join(flags)}`",
                f"{ours:,.0f}",
                f"{theirs:,.0f}",
                f"{ours / theirs:.1f}",
            )

    def growth(self) -> None:
        table("`rate`", "n = 200", "n = 2000", "time grows as", "memory grows as")
        for family in self.families:
            commands = [self.rating(family, n) for n in (200, 2000)]
            costs = [(seconds(*command, runs=3), self.megabytes(*command)) for command in commands]
            powers = (f"n^{math.log10(large / small):.1f}" for small, large in zip(*costs))
            row(f"`{family}`", *(f"{ms(time)}, {size:.0f} MB" for time, size in costs), *powers)

    def verify(self) -> None:
        table("n = 200", "`verify`", "`rate --json`", "ratio")
        certificate = self.folder / "certificate.json"
        for family in self.families:
            rate: list[str | Path] = [self.maxtimes, "rate", self.matrix(family, 200), "--json"]
            output(*rate, "--certificate", certificate)
            checking, rating = seconds(self.maxtimes, "verify", certificate), seconds(*rate)
            row(f"`{family}`", ms(checking), ms(rating), f"{checking / rating:.1f}")

    def gmp(self) -> None:
        with_gmp = self.kept(build("--features", "gmp")["maxtimes"], "maxtimes-gmp")
        work: dict[str, list[str | Path]] = {
            "`rate --json`, `decimal`, n = 1000": ["rate", self.matrix("decimal", 1000), "--json"],
            "`rate --json`, `long`, n = 1000": ["rate", self.matrix("long", 1000), "--json"],
            "`rate --full`, `long`, n = 200": ["rate", self.matrix("long", 200), "--full"],
            "`eval 3^1000000`": ["eval", "3^1000000"],
            "`eval` of a gcd of 300,000 bits": ["eval", "6^120000/15^80000 < 1"],
        }
        table("work", "default", "`gmp`", "speed-up")
        for name, arguments in work.items():
            if output(self.maxtimes, *arguments) != output(with_gmp, *arguments):
                sys.exit(f"{name}: the two builds print different results")
            plain, fast = (seconds(build, *arguments) for build in (self.maxtimes, with_gmp))
            row(name, ms(plain), ms(fast), f"{plain / fast:.1f}")


PARTS: dict[str, Callable[[Bench], None]] = {
    part.__name__: part
    for part in (Bench.rate, Bench.radius, Bench.batch, Bench.growth, Bench.verify, Bench.gmp)
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS))
    parser.add_argument(
        "--families", nargs="+", choices=workloads.FAMILIES, default=workloads.FAMILIES
    )
    parser.add_argument("--seed", type=int, default=random.randrange(10**6))
    arguments = parser.parse_args()
    print(f"Seed {arguments.seed}.")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), arguments.seed, arguments.families)
        for name in arguments.only:
            PARTS[name](bench)


if __name__ == "__main__":
    main()

"""Times whole commands. A timing is taken once, however many suites use it."""

import json
import math
import shutil
import statistics
import sys
import tempfile
from argparse import Namespace
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import pandas as pd

from harness.process import ALLOT, Failed, note, run
from harness.workloads import Workloads

LIMIT_REACHED = 4


@dataclass(frozen=True)
class Timing:
    solver: str
    seconds: float
    objective: float | None
    bound: float | None = field(default=None, kw_only=True)


@dataclass(frozen=True)
class Solved(Timing):
    out: Path
    block_seconds: float
    blocks: int
    reused: int
    rounds: int


def agree(ours: Timing, theirs: Timing) -> None:
    if theirs.objective is not None and not math.isclose(ours.objective, theirs.objective, rel_tol=1e-7):
        raise Failed(f"{ours.solver} found {ours.objective!r}, and {theirs.solver} {theirs.objective!r}")


class Runner:
    def __init__(self, workloads: Workloads, scratch: Path, options: Namespace):
        self.workloads, self.scratch, self.repeats, self.skipped = workloads, scratch, options.repeats, options.skip
        self.baseline = options.baseline and options.baseline.resolve()
        self.highs_limit, self.time_limit = options.highs_limit, options.time_limit
        self._verify, self._checker = not options.no_verify, options.check
        self._taken: dict[tuple, Timing] = {}
        self._warm: set[Path] = set()

    def allot(self, folder: Path, memory: str = "4g", previous: Path | None = None, gap: float = 0, limit: int = 0) -> Solved:
        """With a `limit` in seconds, the best plan by then."""
        key = ("allot", folder, memory, previous, gap, limit)
        if key not in self._taken:
            self._warm_up(ALLOT)
            out = Path(tempfile.mkdtemp(dir=self.scratch)) / "plan"
            solved = self._repeat(folder, lambda: _solve(ALLOT, folder, out, memory, previous, gap, limit))
            if self._verify:
                _, seconds = run(ALLOT, "verify", folder / "problem.yaml", out, ALLOT_MEMORY=memory)
                note(f"{folder.name}: verified in {seconds:.3g} s")
            if self._checker:
                run(*self._checker, folder / "problem.yaml", out, gap)
            self._taken[key] = solved
        return self._taken[key]

    def command(self, name: str, folder: Path, *arguments: object) -> Timing:
        """Another command of Allot's on the problem in `folder`."""
        command = (ALLOT, name, folder / "problem.yaml", *arguments)
        return self._repeat(folder, lambda: Timing(name, run(*command, ALLOT_MEMORY="4g")[1], None))

    def beside_baseline(self, folder: Path) -> tuple[Solved, Solved]:
        """This checkout and the baseline, in turns, so that a drifting machine slows both alike."""
        launchers = (ALLOT, self.baseline / "bin" / "allot")
        for launcher in launchers:
            self._warm_up(launcher)
        out = self.scratch / "turn"
        turns = [[_solve(launcher, folder, out, "4g", None) for launcher in launchers] for _ in range(self.repeats)]
        ours, theirs = (_median(folder, list(timings)) for timings in zip(*turns))
        return ours, theirs

    def peer(self, name: str, path: Path, command: list | None = None, options: Sequence = ()) -> Timing | None:
        """The peer's own timing if it prints one, else that of its whole process; None if skipped."""
        if name in self.skipped:
            return None

        def once() -> Timing:
            printed, seconds = run(*(command or [sys.executable, "-m", f"peers.{name.replace('-', '_')}"]), path, *options)
            said = json.loads(printed.splitlines()[-1])
            return Timing(name, said.get("seconds", seconds), said.get("objective"), bound=said.get("bound"))

        if (name, path) not in self._taken:
            self._taken[name, path] = self._repeat(path, once)
        return self._taken[name, path]

    def _repeat(self, path: Path, once: Callable[[], Timing]) -> Timing:
        return _median(path, [once() for _ in range(self.repeats)])

    def _warm_up(self, launcher: Path) -> None:
        """A launcher's first run builds the jar and the class-data archive, which is not timed."""
        if launcher not in self._warm:
            self._warm.add(launcher)
            run(launcher, "solve", "examples/bakery/problem.yaml", "--out", self.scratch / "warm-up", "--overwrite")


def _median(path: Path, timings: list[Timing]) -> Timing:
    medians = {
        name: statistics.median(getattr(timing, name) for timing in timings)
        for name in ("seconds", "block_seconds")
        if hasattr(timings[0], name)
    }
    note(f"{path.name}: {timings[0].solver} took {medians['seconds']:.3g} s")
    return replace(timings[0], **medians)


def _solve(launcher: Path, folder: Path, out: Path, memory: str, previous: Path | None, gap: float = 0, limit: int = 0) -> Solved:
    shutil.rmtree(out, ignore_errors=True)
    options = (["--previous", previous] if previous else []) + (["--gap", gap] if gap else [])
    options += ["--time-limit", f"{limit}s", "--allow-partial"] if limit else []
    exits = (0, LIMIT_REACHED) if limit else (0,)
    _, seconds = run(launcher, "solve", folder / "problem.yaml", "--out", out, *options, exits=exits, ALLOT_MEMORY=memory)
    summary = json.loads((out / "summary.json").read_text())
    if summary.get("objective") is None:
        raise Failed(f"Allot found no plan for {folder.name} in {limit} s")
    blocks = pd.read_parquet(out / "blocks", columns=["seconds", "reused"])
    reused, rounds = int(blocks.reused.sum()), summary.get("rounds", 0)
    objective, bound = summary["objective"], summary.get("bound")
    return Solved("Allot", seconds, objective, out, blocks.seconds.sum(), len(blocks), reused, rounds, bound=bound)

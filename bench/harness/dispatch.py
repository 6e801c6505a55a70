"""The suites of lots, `stay_near` and `why`. Each docstring is a line in --help."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from harness.figures import Figure, duration, ratio
from harness.process import Failed
from harness.runner import Runner, Timing
from harness.workloads import NATIONAL, with_changed_demand

# From OR-Library (Beasley, 1988).
CAPA_OPTIMUM = 19_240_822.449
STAY_PENALTY = 2

# Within this share, two objectives are the same.
TOLERANCE = 1e-7


def _percent_above(value: float, base: float) -> float:
    share = value / base - 1
    return 100 * share if abs(share) > TOLERANCE else 0


def _ending(name: str, timing: Timing) -> Figure:
    plan, bound = ("none" if value is None else f"{value:,.2f}" for value in (timing.objective, timing.bound))
    gap = None if None in (timing.objective, timing.bound) else abs(_percent_above(timing.bound, timing.objective))
    return Figure(f"`{name}`: {timing.solver}'s gap, %", f"plan {plan}, bound {bound}, in {duration(timing.seconds)}", gap)


def _check_bound(timing: Timing, objective: float | None) -> None:
    if None not in (timing.bound, objective) and _percent_above(timing.bound, objective) > 0:
        raise Failed(f"{timing.solver}'s bound is {timing.bound!r}, but there is a plan of {objective!r}")


def _against_highs(runner: Runner, name: str, folder: Path, at_most: float | None) -> Iterator[Figure]:
    ours = runner.allot(folder, limit=runner.time_limit)
    yield _ending(name, ours)
    highs = runner.peer("highs-mip", folder, options=[runner.time_limit])
    if highs:
        _check_bound(ours, highs.objective)
        _check_bound(highs, ours.objective)
        yield _ending(name, highs)
        above = None if highs.objective is None else _percent_above(ours.objective, highs.objective)
        measured = f"both at {runner.time_limit} s" + (", and HiGHS has no plan" if above is None else "")
        yield Figure(f"`{name}`: Allot's cost above HiGHS', %", measured, above, at_most=None if above is None else at_most)


def _trucks(runner: Runner, workload: str) -> Iterator[Figure]:
    return _against_highs(runner, runner.workloads.name(workload), runner.workloads.folder(workload), at_most=0)


def trucks(runner: Runner) -> Iterator[Figure]:
    """twenty products that share whole trucks, against HiGHS in the same time"""
    yield from _trucks(runner, "trucks 20")


def trucks_200(runner: Runner) -> Iterator[Figure]:
    """the same with ten times the products"""
    yield from _trucks(runner, "trucks 200")


def capa_8000(runner: Runner) -> Iterator[Figure]:
    """OR-Library's depots with fixed charges against their optimum and HiGHS; needs --public"""
    what, folder = "`capa-8000`: Allot's cost above the optimum, %", runner.workloads.public("capa-8000")
    if folder is None:
        yield Figure(what, "needs --public", at_most=0.5)
        return
    ours = runner.allot(folder, limit=runner.time_limit)
    _check_bound(ours, CAPA_OPTIMUM)
    yield Figure(what, f"at {runner.time_limit} s", _percent_above(ours.objective, CAPA_OPTIMUM), at_most=0.5)
    yield from _against_highs(runner, "capa-8000", folder, at_most=None)


def stay_near(runner: Runner) -> Iterator[Figure]:
    """national 100 with stay_near against a plain run, with 2% of the demands changed"""
    national = runner.workloads.folder(NATIONAL)
    charge = {"result": str(runner.allot(national).out), "penalty": STAY_PENALTY}
    plain = runner.allot(with_changed_demand(national, runner.scratch / "free-to-move", every_block=True))
    near = runner.allot(with_changed_demand(national, runner.scratch / "stay-near", every_block=True, stay_near=charge))
    what = f"`{runner.workloads.name(NATIONAL)}`, demands changed: with `stay_near` / plain"
    yield ratio(what, near.seconds, plain.seconds, at_most=1.5)


def why(runner: Runner) -> Iterator[Figure]:
    """why on one store of national 100 against the solve"""
    national = runner.workloads.folder(NATIONAL)
    solved = runner.allot(national)
    row = pd.read_parquet(national / "demand.parquet").iloc[-1]
    answer = runner.command("why", national, solved.out, *(f"{index}={row[index]}" for index in ("product", "week", "store")))
    yield ratio(f"`{runner.workloads.name(NATIONAL)}`: `why` / `solve`", answer.seconds, solved.seconds, at_most=1)


DISPATCH = [trucks, trucks_200, capa_8000, stay_near, why]

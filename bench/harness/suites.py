"""The suites: each yields its figures, and its docstring is its line in --help."""

from collections.abc import Iterator

from harness.catalog import CATALOG, SPARK_SUBMIT
from harness.dispatch import DISPATCH
from harness.figures import Figure, duration, ratio
from harness.giants import GIANTS
from harness.kernel import kernel
from harness.linked import LINKED, echelon_200, fleet_1000
from harness.process import ROOT
from harness.runner import Runner, agree
from harness.sparse import SPARSE
from harness.workloads import NATIONAL, as_delta, with_changed_demand


def _against_peer(runner: Runner, workload: str, peer: str, at_least: float, memory: str = "4g") -> Figure:
    folder = runner.workloads.folder(workload)
    ours, theirs = runner.allot(folder, memory), runner.peer(peer, folder)
    if theirs:
        agree(ours, theirs)
    what = f"`{runner.workloads.name(workload)}`: {peer} / Allot in {memory}"
    return ratio(what, theirs and theirs.seconds, ours.seconds, at_least=at_least)


def _against_itself(runner: Runner, workload: str, base: str, at_most: float, memory=("4g", "4g")) -> Figure:
    workloads = runner.workloads
    above, below = (runner.allot(workloads.folder(w), heap).seconds for w, heap in zip((workload, base), memory))
    what = f"`{workloads.name(workload)}` in {memory[0]} / `{workloads.name(base)}` in {memory[1]}"
    return ratio(what, above, below, at_most=at_most)


def start_up(runner: Runner) -> Iterator[Figure]:
    """a tiny CSV problem against a Spark scan of national 2"""
    ours = runner.allot(ROOT / "examples" / "bakery")
    scan = runner.peer("spark-scan", runner.workloads.folder("national 2"))
    yield ratio("`examples/bakery` / spark-scan of `national 2`", ours.seconds, scan and scan.seconds, at_most=0.7)


def pyspark(runner: Runner) -> Iterator[Figure]:
    """national 100 against PySpark with POT"""
    yield _against_peer(runner, NATIONAL, "pyspark-pot", 8)


def duckdb(runner: Runner) -> Iterator[Figure]:
    """national 100 against DuckDB with POT, its best peer"""
    yield _against_peer(runner, NATIONAL, "duckdb-pot", 1.3)


def national_1000(runner: Runner) -> Iterator[Figure]:
    """national 1000 against DuckDB with POT, and against national 100"""
    yield _against_peer(runner, "national 1000", "duckdb-pot", 1.3)
    yield _against_itself(runner, "national 1000", NATIONAL, 10)


def by_mode(runner: Runner) -> Iterator[Figure]:
    """national 100 with one file a mode"""
    yield _against_itself(runner, "by-mode 100", NATIONAL, 1.5)


def delta(runner: Runner) -> Iterator[Figure]:
    """national 100 as a Delta table"""
    national = runner.workloads.folder(NATIONAL)
    logged, plain = runner.allot(as_delta(national, runner.scratch / "delta")), runner.allot(national)
    agree(logged, plain)
    what = f"`{runner.workloads.name(NATIONAL)}`: as a Delta table / as a Parquet folder"
    yield ratio(what, logged.seconds, plain.seconds, at_most=1.5)


def tiny_blocks(runner: Runner) -> Iterator[Figure]:
    """a million blocks of 5 by 8"""
    yield _against_itself(runner, "euclid 5 8 1000000", NATIONAL, 3)


def echelon(runner: Runner) -> Iterator[Figure]:
    """a hundred products that pass through depots for 13 weeks"""
    yield _against_itself(runner, "echelon 100 13", NATIONAL, 5)


def irreducible(runner: Runner) -> Iterator[Figure]:
    """axial, shared-lane and planar blocks against HiGHS on the whole LP"""
    for workload, target in (("axial 100", 10), ("shared-lanes 30 300 20", 3), ("planar 30", 1)):
        folder = runner.workloads.folder(workload)
        ours, highs = runner.allot(folder), runner.peer("highs", folder)
        if highs:
            agree(ours, highs)
        what = f"`{runner.workloads.name(workload)}`: HiGHS / Allot's block seconds"
        yield ratio(what, highs and highs.seconds, ours.block_seconds, at_least=target)


def _finishes(runner: Runner, workload: str, memory: str) -> Figure:
    solved = runner.allot(runner.workloads.folder(workload), memory)
    return Figure(f"`{runner.workloads.name(workload)}` in {memory}", f"optimal in {duration(solved.seconds)}")


def large_lp(runner: Runner) -> Iterator[Figure]:
    """a million cells that share lanes"""
    yield _finishes(runner, "shared-lanes 50 1000 20", "4g")


def giant(runner: Runner) -> Iterator[Figure]:
    """one block of 400 million cells against POT, which needs 16 GB"""
    yield _against_peer(runner, "giant 20000 20000", "pot-giant", 1, "3g")


def giant_14000(runner: Runner) -> Iterator[Figure]:
    """the same at half the size, for a smaller machine; run only when named"""
    yield _against_peer(runner, "giant 14000 14000", "pot-giant", 1, "3g")


def giant_50000(runner: Runner) -> Iterator[Figure]:
    """one block of 2.5 billion cells"""
    yield _against_itself(runner, "giant 50000 50000", "giant 20000 20000", 12, ("6g", "3g"))


def small_heap(runner: Runner) -> Iterator[Figure]:
    """100 million random costs in one block, in a heap of 1 GB"""
    yield _finishes(runner, "uniform 10000 10000", "1g")


def _next_night(runner: Runner, name: str, every_block: bool):
    national = runner.workloads.folder(NATIONAL)
    tonight = with_changed_demand(national, runner.scratch / name, every_block)
    cold, warm = runner.allot(tonight), runner.allot(tonight, previous=runner.allot(national).out)
    agree(warm, cold)
    return cold, warm


def warm_start(runner: Runner) -> Iterator[Figure]:
    """--previous on national 100, with 2% of the demands changed in every block"""
    cold, warm = _next_night(runner, "all-changed", every_block=True)
    what = f"`{runner.workloads.name(NATIONAL)}`, every block changed: block seconds, warm / cold"
    yield ratio(what, warm.block_seconds, cold.block_seconds, at_most=1 / 3)


def reuse(runner: Runner) -> Iterator[Figure]:
    """--previous on national 100, with one block changed"""
    _, warm = _next_night(runner, "one-changed", every_block=False)
    what = f"`{runner.workloads.name(NATIONAL)}`, one block changed: blocks reused"
    yield Figure(what, f"{warm.reused} of {warm.blocks}", warm.reused, at_least=warm.blocks - 1)


def regression(runner: Runner) -> Iterator[Figure]:
    """each solver and the pipeline against the checkout of --baseline; run only when named"""
    commands = (NATIONAL, "euclid 5 8 1000000", "giant 10000 10000")
    for workload in (*commands, "euclid 2000 2000", "euclid 50 200 100", "axial 100", "shared-lanes 30 300 20"):
        ours, theirs = runner.beside_baseline(runner.workloads.folder(workload))
        agree(ours, theirs)
        field = "seconds" if workload in commands else "block_seconds"
        what = f"`{runner.workloads.name(workload)}`, {field.replace('_', ' ')}: this checkout / the baseline"
        yield ratio(what, getattr(ours, field), getattr(theirs, field), at_most=1.15)


GROUPS = {
    "pipeline": [pyspark, duckdb, national_1000, by_mode, delta, tiny_blocks, echelon],
    "catalog": CATALOG,
    "spark-submit": SPARK_SUBMIT,
    "nightly": [warm_start, reuse],
    "linked": LINKED,
    "dispatch": DISPATCH,
    "sparse": SPARSE,
    "giants": GIANTS,
}
DEFAULT = [kernel, start_up, *GROUPS["pipeline"], irreducible, large_lp, giant, giant_50000, small_heap, *GROUPS["nightly"]]
DEFAULT += [*SPARSE, *CATALOG, *SPARK_SUBMIT]
# Each kind of work once, at the sizes that take Allot under a minute.
GROUPS["brief"] = [suite for suite in (*DEFAULT, *LINKED) if suite not in (national_1000, fleet_1000, echelon_200)]
SUITES = {suite.__name__.replace("_", "-"): suite for suite in (*DEFAULT, *LINKED, *DISPATCH, *GIANTS, giant_14000, regression)}

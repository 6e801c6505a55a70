"""The commands. Each takes the options of its namesake on the command line.

A problem is a problem file's path, or that file's keys as a dict or as keywords. A Spark or pandas
DataFrame may stand wherever the file has a table. `settings` fill ${name}. The work is done in
`spark`, or else in the DataFrames' session, in the running one or in a new local one.
"""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from pyspark.sql import SparkSession

from allot._jar import pairs, run
from allot._problem import Problem, ProblemSource
from allot._result import Findings, Result, stored_result
from allot._session import Location, Session


def solve(
    problem: ProblemSource | None = None,
    *,
    out: Location | None = None,
    overwrite: bool = False,
    previous: Result | Location | None = None,
    resume: bool = False,
    time_limit: float | str | timedelta | None = None,
    gap: float | None = None,
    allow_partial: bool = False,
    block_cells: int | None = None,
    settings: Mapping[str, object] | None = None,
    spark: SparkSession | None = None,
    **keys: Any,
) -> Result:
    """Solves, proves and publishes. An infeasible problem is a result, not an exception.

    `keys` are those of a problem file: indices, cost, constraints and so on. Beside a file they are
    a scenario of it. A local Spark needs no `out`: the result then lasts until Python ends.
    """
    stated = Problem(problem, keys, settings, spark)
    session = stated.session
    reply = run(
        "solve",
        stated,
        out=session.scratch_folder() if out is None else session.locate(out),
        overwrite=overwrite,
        previous=None if previous is None else session.locate(previous),
        resume=resume,
        time_limit=time_limit,
        gap=gap,
        allow_partial=allow_partial,
        block_cells=block_cells,
    )
    return Result(session, stated, reply)


def explain(
    problem: ProblemSource | None = None,
    *,
    block_cells: int | None = None,
    settings: Mapping[str, object] | None = None,
    spark: SparkSession | None = None,
    **keys: Any,
) -> Findings:
    """Tells the reductions, blocks, methods and memory, and solves nothing."""
    stated = Problem(problem, keys, settings, spark)
    return Findings(run("explain", stated, block_cells=block_cells))


def verify(
    problem: ProblemSource,
    result: Result | Location,
    *,
    settings: Mapping[str, object] | None = None,
    spark: SparkSession | None = None,
    **keys: Any,
) -> Findings:
    """Checks a result's proof against this problem's tables. The answer is true if it holds."""
    stated = Problem(problem, keys, settings, spark)
    return Findings(run("verify", stated, stated.session.locate(result)))


def export(
    problem: ProblemSource | None = None,
    *,
    mps: Location,
    block: Mapping[str, object] | None = None,
    overwrite: bool = False,
    settings: Mapping[str, object] | None = None,
    spark: SparkSession | None = None,
    **keys: Any,
) -> Findings:
    """Writes the LP, or the block with these labels, as a free MPS file."""
    stated = Problem(problem, keys, settings, spark)
    file = stated.session.locate(mps)
    labels = ",".join(pairs(block)) or None
    return Findings(run("export", stated, mps=file, block=labels, overwrite=overwrite))


def generate(
    kind: str,
    folder: Location,
    *sizes: int,
    seed: int | None = None,
    spark: SparkSession | None = None,
) -> str:
    """Writes an example problem into a new or empty folder, and gives its problem file."""
    session = Session(spark)
    reply = run("generate", session, kind, session.locate(folder), *map(str, sizes), seed=seed)
    return str(reply.data["problem"])


def load(
    folder: Location,
    problem: ProblemSource | None = None,
    *,
    settings: Mapping[str, object] | None = None,
    spark: SparkSession | None = None,
    **keys: Any,
) -> Result:
    """The result that an earlier run left in a folder. `verify` and `why` need its problem too."""
    stated = Problem(problem, keys, settings, spark) if problem is not None or keys else None
    session = stated.session if stated else Session(spark)
    return stored_result(session, stated, session.locate(folder))

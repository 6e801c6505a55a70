"""Runs Allot and its peers side by side, checks that they agree, and prints the ratios as Markdown."""

import argparse
import os
import shlex
import sys
import tempfile
from pathlib import Path

from harness.figures import print_table
from harness.process import Failed, note
from harness.runner import Runner
from harness.suites import DEFAULT, GROUPS, SUITES
from harness.workloads import Workloads

PEERS = ["lemon", "pot", "or-tools", "duckdb-pot", "pyspark-pot", "spark-scan", "pot-giant", "highs", "highs-mip"]


def ready_workload(text: str) -> tuple[str, Path]:
    name, _, folder = text.partition("=")
    if not (Path(folder) / "problem.yaml").is_file():
        raise argparse.ArgumentTypeError(f"'{folder}' has no problem.yaml; give, say, 'national 100=/data/n100'")
    return name, Path(folder).resolve()


def arguments() -> argparse.Namespace:
    lines = [f"  {name:17} {suite.__doc__}" for name, suite in SUITES.items()]
    lines += [f"  {name:17} {', '.join(n for n, s in SUITES.items() if s in group)}" for name, group in GROUPS.items()]
    parser = argparse.ArgumentParser(
        "bench/run",
        description=__doc__,
        epilog="suites:\n" + "\n".join(lines),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("suites", nargs="*", metavar="SUITE", choices=[*SUITES, *GROUPS], help="default: most")
    add("--small", action="store_true", help="try the suites at toy sizes")
    add("--repeats", type=int, default=1, metavar="N", help="take the median of N runs; JMH takes the mean of N forks")
    add("--skip", action="append", default=[], choices=PEERS, metavar="PEER", help=f"leave out one of: {', '.join(PEERS)}")
    add("--no-peers", action="store_const", dest="skip", const=PEERS, help="leave out all: only Allot is timed")
    add("--no-verify", action="store_true", help="do not run allot verify on each result")
    add("--use", action="append", default=[], type=ready_workload, metavar="'KIND SIZE=DIR'", help="take a ready workload")
    add("--public", type=Path, metavar="DIR", help="the folder of the published instances, such as DIR/pds-20/problem.yaml")
    add("--highs-limit", type=float, metavar="SECONDS", help="when the linked suites stop each method of HiGHS")
    add("--time-limit", type=int, default=60, metavar="SECONDS", help="for Allot and HiGHS on the problems with lots")
    add("--check", type=shlex.split, metavar="COMMAND", help="also run COMMAND PROBLEM RESULT GAP on each result")
    add("--baseline", type=Path, metavar="DIR", help="another checkout of Allot, for the regression suite and two of the giants")
    options = parser.parse_args()
    if "regression" in options.suites and not (options.baseline and (options.baseline / "bin" / "allot").is_file()):
        parser.error("the regression suite needs --baseline, a checkout of Allot")
    return options


def main() -> int:
    options = arguments()
    suites = [suite for name in options.suites for suite in GROUPS.get(name) or [SUITES[name]]] or DEFAULT
    cache = Path(os.environ["ALLOT_BENCH_CACHE"]).resolve()
    cache.mkdir(parents=True, exist_ok=True)
    workloads = Workloads(cache / "workloads", dict(options.use), options.small, options.public)
    rows, failures = [], 0
    with tempfile.TemporaryDirectory(dir=cache, prefix="run-") as scratch:
        runner = Runner(workloads, Path(scratch), options)
        for suite in dict.fromkeys(suites):
            try:
                for figure in suite(runner):
                    rows.append(figure.row())
                    note(" | ".join(rows[-1]))
            except Failed as failure:
                failures += 1
                rows.append([suite.__doc__, "", "", "", "**failed**"])
                note(str(failure))
    print_table(["Figure", "Measured", "Value", "Target", ""], rows)
    return 1 if failures else 0


sys.exit(main())

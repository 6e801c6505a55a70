"""What the commands give back."""

import html
import math
from collections.abc import Mapping
from typing import Any

from py4j.protocol import Py4JJavaError
from pyspark.errors import IllegalArgumentException
from pyspark.sql import DataFrame

from allot._errors import InputError, reworded
from allot._jar import Reply, run
from allot._problem import Problem
from allot._session import Session


class _Shown:
    """Shows as its text, at a prompt and in a notebook."""

    def __init__(self, text: str) -> None:
        self._text = text

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        headline, line_break, rest = html.escape(self._text).partition("\n")
        # Notebooks take text between dollar signs for a formula, except in a <pre>.
        return f'<pre style="white-space: pre-wrap"><b>{headline}</b>{line_break}{rest}</pre>'


class Findings(_Shown):
    """A command's answer. It is false only if `verify` found a fault in the result."""

    def __init__(self, reply: Reply) -> None:
        super().__init__(reply.text)
        self._holds = reply.exit_code == 0
        self.data: Mapping[str, Any] = reply.data
        """What the command prints with --json."""

    def __bool__(self) -> bool:
        return self._holds


class Result(_Shown):
    """A run's outcome. Its DataFrames read its folder, so they are good until that is replaced."""

    def __init__(self, session: Session, problem: Problem | None, reply: Reply) -> None:
        super().__init__(reply.text)
        self._session = session
        self._problem = problem
        self.folder: str = reply.folder
        """Where the result is, as a Hadoop URI."""
        self.summary: Mapping[str, Any] = reply.data
        """The content of summary.json."""

    @property
    def status(self) -> str:
        """optimal, infeasible, unbounded or limit."""
        return str(self.summary["status"])

    @property
    def objective(self) -> float:
        """The plan's objective, penalties included; NaN if there is no plan."""
        objective = self.summary.get("objective")
        return math.nan if objective is None else float(objective)

    @property
    def flows(self) -> DataFrame:
        """The indices, flow and unit_cost of each positive flow."""
        return self._table("flows")

    @property
    def blocks(self) -> DataFrame:
        """A row for each block: its key, status, objective, method and size."""
        return self._table("blocks")

    def prices(self, constraint: str) -> DataFrame:
        """The indices, target, total and price of a constraint's rows."""
        return self._table("prices", constraint)

    def conflicts(self, constraint: str) -> DataFrame:
        """The indices, target and weight of a constraint's rows that cannot all hold."""
        return self._table("conflicts", constraint)

    def verify(self) -> Findings:
        """Checks the proof against the problem's tables, with none of the solver's code."""
        return Findings(run("verify", self._known_problem(), self.folder))

    def _known_problem(self) -> Problem:
        if self._problem is None:
            raise InputError("This needs the problem's tables. Use allot.load(folder, problem).")
        return self._problem

    def _table(self, method: str, *arguments: str) -> DataFrame:
        stored = open_stored(self._session, self.folder)
        try:
            return DataFrame(getattr(stored, method)(*arguments), self._session.spark)
        except Py4JJavaError as absent:
            raise InputError(absent.java_exception.getMessage()) from None


def open_stored(session: Session, folder: str) -> Any:
    """The Java API's Result for a folder."""
    try:
        return session.jobs.Result.open(session.java, folder)
    except IllegalArgumentException as refusal:
        raise InputError(reworded(str(refusal).partition("\n\nJVM stacktrace")[0])) from None

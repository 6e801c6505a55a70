"""What the commands give back."""

import html
import json
import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, TypedDict

from py4j.protocol import Py4JJavaError
from pyspark.errors import IllegalArgumentException
from pyspark.sql import DataFrame

from allot._errors import AllotError, InputError, reworded
from allot._jar import Reply, pairs, run, texts
from allot._problem import Problem
from allot._session import Location, Session
from allot._values import InFolder, listed

if TYPE_CHECKING:
    from typing_extensions import Unpack


class ViewOptions(TypedDict, total=False):
    """The options of `show` and `diff`. An index of `where` has a label, or a list of them."""

    where: Mapping[str, object]
    by: str | Sequence[str]
    top: int
    to: Location
    to_table: str
    table_format: str
    overwrite: bool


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


class Result(_Shown, InFolder):
    """A run's outcome. Its DataFrames read its folder, so they are good until that is replaced."""

    def __init__(self, session: Session, problem: Problem | None, reply: Reply) -> None:
        super().__init__(reply.text)
        self._session = session
        self._problem = problem
        self.folder = reply.folder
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
    def held(self) -> bool:
        """Whether the plan failed publish_if, and waits for `publish`."""
        with _opened(self._session, self.folder) as stored:
            return bool(stored.isHeld())

    @property
    def flows(self) -> DataFrame:
        """The indices, flow and unit_cost of each positive flow."""
        return self._stored_table("flows")

    @property
    def blocks(self) -> DataFrame:
        """A row for each block: its key, status, objective, method and size."""
        return self._stored_table("blocks")

    def prices(self, constraint: str) -> DataFrame:
        """The indices, target, total and price of a constraint's rows."""
        return self._stored_table("prices", constraint)

    def conflicts(self, constraint: str) -> DataFrame:
        """The indices, target and weight of a constraint's rows that cannot all hold."""
        return self._stored_table("conflicts", constraint)

    def table(
        self,
        name: str,
        *,
        where: Mapping[str, object] | None = None,
        by: str | Sequence[str] | None = None,
    ) -> DataFrame:
        """All rows of a table that `show` knows, such as shortages, filtered and summed."""
        with _opened(self._session, self.folder) as stored:
            view = stored.show(name)
            for index, labels in (where or {}).items():
                view.where(index, texts(index, labels))
            if by is not None:
                view.by(listed(by))
            return DataFrame(view.frame(), self._session.spark)

    def show(self, table: str | None = None, **options: "Unpack[ViewOptions]") -> Findings:
        """A table, filtered and summed, as text or into a file. With no table, the whole result."""
        tables = [] if table is None else [table]
        return Findings(run("show", self._session, self.folder, *tables, **self._view(options)))

    def diff(self, later: "Result | Location", **options: "Unpack[ViewOptions]") -> Findings:
        """What moved from this result to a later one, shortages too."""
        other = self._session.locate(later)
        return Findings(run("diff", self._session, self.folder, other, **self._view(options)))

    def why(self, /, **labels: object) -> Findings:
        """Why the rows with these labels are served as they are, or go short."""
        return Findings(run("why", self._known_problem(), self.folder, *pairs(labels)))

    def publish(self) -> "Result":
        """Lets a held plan through. Read the result that this gives, in place of this one."""
        folder = run("publish", self._session, self.folder).data["published"]
        return stored_result(self._session, self._problem, folder)

    def verify(self) -> Findings:
        """Checks the proof against the problem's tables, with none of the solver's code."""
        return Findings(run("verify", self._known_problem(), self.folder))

    def _known_problem(self) -> Problem:
        if self._problem is None:
            raise InputError("This needs the problem's tables. Use allot.load(folder, problem).")
        return self._problem

    def _view(self, options: ViewOptions) -> dict[str, object]:
        flags: dict[str, object] = {**options, "where": pairs(options.get("where"))}
        if (by := options.get("by")) is not None:
            flags["by"] = ",".join(listed(by))
        if (file := options.get("to")) is not None:
            flags["to"] = self._session.locate(file)
        return flags

    def _stored_table(self, method: str, *arguments: str) -> DataFrame:
        with _opened(self._session, self.folder) as stored:
            return DataFrame(getattr(stored, method)(*arguments), self._session.spark)


def stored_result(session: Session, problem: Problem | None, folder: str) -> Result:
    with _opened(session, folder) as stored:
        summary = json.loads(stored.summaryJson())
        return Result(session, problem, Reply(0, stored.toString(), summary, stored.folder()))


@contextmanager
def _opened(session: Session, folder: str) -> Iterator[Any]:
    """The Java API's Result, with its exceptions turned into ours."""
    try:
        yield session.jobs.Result.open(session.java, folder)
    except IllegalArgumentException as refusal:
        raise InputError(reworded(str(refusal).partition("\n\nJVM stacktrace")[0])) from None
    except Py4JJavaError as failure:
        cause = failure.java_exception
        lacks_table = cause.getClass().getName() == "java.lang.IllegalStateException"
        raise (InputError if lacks_table else AllotError)(cause.getMessage()) from None

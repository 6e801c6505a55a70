"""A problem as the jar takes it: a file's name, or keywords written out as a problem file."""

import json
import re
from collections.abc import Iterator, Mapping
from numbers import Number
from typing import Any

import pandas as pd
from pyspark.sql import DataFrame, SparkSession

from allot._errors import InputError
from allot._frames import to_spark
from allot._session import Location, Session
from allot._values import is_list, text_of

ProblemSource = Location | Mapping[str, Any]

_NO_FILE = "(keywords)"


class Problem:
    """It knows no key but `table` and `extends`: the jar alone says what a problem may hold."""

    def __init__(
        self,
        source: ProblemSource | None,
        keys: Mapping[str, Any],
        settings: Mapping[str, object] | None,
        spark: SparkSession | None,
    ) -> None:
        self._tables: list[DataFrame | pd.DataFrame] = []
        self._places: list[str] = []
        file, keys = _file_and_keys(source, keys)
        lines = list(self._lines("", keys, "")) if keys else []
        own = (table.sparkSession for table in self._tables if isinstance(table, DataFrame))
        self.session = Session(spark or next(own, None))
        self.frames = [
            table if isinstance(table, DataFrame) else to_spark(table, self.session.spark)
            for table in self._tables
        ]
        self.file = self.session.locate(file)
        self.options = [f"--set={name}={text_of(to)}" for name, to in (settings or {}).items()]
        if lines:
            self._places = [place for place, _ in lines]
            self.options.append("--problem-text=" + "\n".join(text for _, text in lines))

    def with_places(self, message: str) -> str:
        """Names the keyword, such as constraints[1]['sense'], where the jar names a line."""

        def place(line: re.Match[str]) -> str:
            name = self._places[int(line[1]) - 1]
            return name + line[2] if name else ""

        return re.sub(re.escape(_NO_FILE) + r" line (\d+)(: |)", place, message)

    def _lines(self, key: str, value: Any, place: str) -> Iterator[tuple[str, str]]:
        """YAML with a line for each value, and beside each line the value's place in the call."""
        start = f"{_quoted(key)}: " if key else ""
        end = "," if place else ""
        if isinstance(value, DataFrame | pd.DataFrame):
            self._tables.append(value)
            table = f"!dataframe {len(self._tables) - 1}"
            yield place, start + (table if key == "table" else f"{{table: {table}}}") + end
        elif isinstance(value, Mapping):
            yield place, start + "{"
            for name, item in value.items():
                if item is not None:
                    yield from self._lines(str(name), item, f"{place}[{name!r}]" if place else name)
            yield place, "}" + end
        elif is_list(value):
            yield place, start + "["
            for at, item in enumerate(value):
                yield from self._lines("", item, f"{place}[{at}]")
            yield place, "]" + end
        elif value is None:
            yield place, "null,"
        else:
            text = text_of(value)
            yield place, start + (text if isinstance(value, Number) else _quoted(text)) + end


def _file_and_keys(
    source: ProblemSource | None, keys: Mapping[str, Any]
) -> tuple[Location, Mapping[str, Any]]:
    """Keywords beside a file are a scenario that extends it."""
    if isinstance(source, DataFrame | pd.DataFrame):
        raise InputError("Give the DataFrame as cost=..., beside indices and constraints.")
    if isinstance(source, Mapping):
        keys = {**source, **keys}
    elif source is not None:
        if not keys:
            return source, keys
        keys = {"extends": source, **keys}
    if not keys:
        raise InputError("Give a problem file, or the keywords indices, cost and constraints.")
    return _NO_FILE, keys


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)

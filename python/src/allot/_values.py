"""Python's values as the text that the jar reads."""

import os
from collections.abc import Iterable
from datetime import datetime, time, timedelta
from typing import Any

import numpy as np


class InFolder:
    """A result, which stands for its folder wherever one is asked for."""

    folder: str
    """Where the result is, as a Hadoop URI."""


def text_of(value: object) -> str:
    """Labels meet by their text: 7.0 is 7, and midnight is a date."""
    if isinstance(value, np.datetime64):
        value = value.astype("datetime64[us]").item()
    if isinstance(value, bool | np.bool_):
        return str(value).lower()
    if isinstance(value, float | np.floating):
        return str(value).removesuffix(".0")
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    if isinstance(value, timedelta):
        return f"{value.total_seconds():f}"
    if isinstance(value, InFolder):
        return value.folder
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    return str(value)


def is_list(value: object) -> bool:
    """True for a tuple, a Series or an array too."""
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def listed(value: Any) -> list[Any]:
    """A lone value is a list of one, as in a problem file."""
    return list(value) if is_list(value) else [value]

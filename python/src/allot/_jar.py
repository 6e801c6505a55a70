"""Runs one of the command line's commands in the session's driver."""

import json
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from allot._errors import AllotWarning, InputError, error_for, reworded
from allot._problem import Problem
from allot._session import Session
from allot._values import listed, text_of


@dataclass(frozen=True)
class Reply:
    """What a command prints, without and with --json, and where it published a result."""

    exit_code: int
    text: str
    data: dict[str, Any]
    folder: str


def run(command: str, on: Problem | Session, *arguments: str, **options: object) -> Reply:
    """Each option is the flag of its name. A list repeats the flag."""
    flags = [flag for name, value in options.items() for flag in _flags(name, value)]
    if isinstance(on, Problem):
        session, frames = on.session, [frame._jdf for frame in on.frames]
        words = [command, *flags, *on.options, "--", on.file, *arguments]
    else:
        session, frames = on, []
        words = [command, *flags, "--", *arguments]
    reply = json.loads(session.jobs.internal.cli.PythonEntry.run(session.java, words, frames))
    for warning in reply["warnings"]:
        warnings.warn(reworded(warning), AllotWarning, stacklevel=3)
    text = reworded(reply["text"]).rstrip()
    if reply["is_error"]:
        message = on.with_places(text) if isinstance(on, Problem) else text
        raise error_for(reply["exit_code"], message)
    return Reply(reply["exit_code"], text, json.loads(reply["json"]), reply.get("folder", ""))


def pairs(labels: Mapping[str, object] | None) -> Sequence[str]:
    """INDEX=LABEL for each label; an index may have a list of them."""
    return [
        f"{index}={label}" for index, some in (labels or {}).items() for label in texts(index, some)
    ]


def texts(index: str, labels: object) -> list[str]:
    """An empty list is refused: with no flag for it, the command would take every row."""
    found = [text_of(label) for label in listed(labels)]
    if not found:
        raise InputError(f"The list of labels for {index} is empty. Give one, or leave it out.")
    return found


def _flags(name: str, value: object) -> list[str]:
    flag = "--" + name.replace("_", "-")
    if value is None or value is False:
        return []
    return [flag] if value is True else [f"{flag}={text_of(item)}" for item in listed(value)]

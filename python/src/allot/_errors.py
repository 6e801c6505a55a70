"""The package's exceptions, and the jar's messages in Python's words."""

import re


class AllotError(Exception):
    """Spark or the storage failed, or Allot has a fault. `details` then has Java's account."""

    details: str = ""


class InputError(AllotError, ValueError):
    """The problem, a table or an argument was refused, and nothing was written."""


class LimitError(AllotError):
    """The run as a whole ran out of memory or disk, or passed a limit of size."""


class AllotWarning(UserWarning):
    """The run went on, but its input deserves a look."""


_SWITCHES = "allow-partial|overwrite|resume"
_OPTIONS = (
    "block-cells|block|by|gap|mps|out|previous|seed|table-format|time-limit|to|to-table|top|where"
)
_START = r"(?<![^\s(`])"
_END = r"(?![\w-])"
_REWORDINGS = [
    (r"Invalid value for option '(--[a-z-]+)'[^:]*:", r"\1:"),
    (r" See `allot \w+ --help`\.", ""),
    (r"--set (\S+)=VALUE", r'settings={"\1": ...}'),
    (r"run: allot publish .*", "call its publish()."),
    (r" A run whose plan is held ends with exit code 5\.", ""),
    (r"must hold keys with their values, each written as key: value", "must be a dict"),
    (r"the --set value", "the setting"),
    (r"--(block|where) INDEX=LABEL", r"\1={INDEX: LABEL}"),
    (r"--(driver|executor)-(memory|cores) (?=\d)", r"spark.\1.\2="),
    (r"--(driver|executor)-(memory|cores)", r"spark.\1.\2"),
    (r"ALLOT_CLASSPATH or spark-submit's --packages", "the setting spark.jars.packages"),
    (rf"{_START}--({_SWITCHES}){_END}", r"--\1=True"),
]
_FLAG = re.compile(rf"{_START}--({_SWITCHES}|{_OPTIONS}){_END}")


def reworded(message: str) -> str:
    """The message with keywords in place of the command line's flags."""
    for pattern, replacement in _REWORDINGS:
        message = re.sub(pattern, replacement, message)
    return _FLAG.sub(lambda flag: flag[1].replace("-", "_"), message)


def error_for(exit_code: int, message: str) -> AllotError:
    """The exception that stands for a command's exit code."""
    if message.startswith("Internal fault."):
        trace = message.partition("\n")[2]
        fault = AllotError("The run failed: " + re.split(r"\n\s+at |\nDriver stack", trace)[0])
        fault.details = trace
        return fault
    return {2: InputError, 4: LimitError}.get(exit_code, AllotError)(message)

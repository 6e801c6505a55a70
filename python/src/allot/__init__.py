"""An exact solver for huge multi-index transportation problems, on Apache Spark.

>>> result = allot.solve("problem.yaml")
>>> result.flows.toPandas()
"""

from allot._commands import explain, export, generate, load, solve, verify
from allot._errors import AllotError, AllotWarning, InputError, LimitError
from allot._result import Findings, Result

__all__ = [
    "AllotError",
    "AllotWarning",
    "Findings",
    "InputError",
    "LimitError",
    "Result",
    "explain",
    "export",
    "generate",
    "load",
    "solve",
    "verify",
]

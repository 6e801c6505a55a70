"""Runs and times other programs."""

import os
import subprocess
import sys
import time
from collections.abc import Container
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
ALLOT = ROOT / "bin" / "allot"


class Failed(Exception):
    """A program failed, or two of them disagree: the suite has no figure to give."""


def note(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def run(*command: object, exits: Container[int] = (0,), **environment: str) -> tuple[str, float]:
    """The standard output and the wall-clock seconds of a command that must end with one of `exits`."""
    words = [str(word) for word in command]
    start = time.perf_counter()
    done = subprocess.run(words, capture_output=True, text=True, cwd=ROOT, env=os.environ | environment)
    seconds = time.perf_counter() - start
    if done.returncode not in exits:
        raise Failed(f"{' '.join(words)} exited with {done.returncode}:\n{(done.stdout + done.stderr)[-2000:]}")
    return done.stdout, seconds

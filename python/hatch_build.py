"""Puts allot.jar into the wheel. As bin/allot does, it builds the jar first if there is none."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        build_data["force_include"][str(jar_in(Path(self.root).parent))] = "allot/allot.jar"


def jar_in(home: Path) -> Path:
    """The jar of a release archive, or of a checkout."""
    if (released := home / "lib" / "allot.jar").is_file():
        return released
    jar = home / "jobs" / "target" / "allot.jar"
    if not jar.is_file():
        maven = shutil.which("mvn")
        if maven is None:
            raise SystemExit("Building Allot needs Maven. Install it, or use the release archive.")
        options = ["-B", "-q", "-Dmaven.test.skip=true", "-pl", "jobs", "-am"]
        subprocess.run([maven, *options, "package"], cwd=home, check=True)
    return jar

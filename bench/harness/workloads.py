"""The problems, named by the arguments of `allot generate`, and kept between runs."""

import json
import shutil
import uuid
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow.parquet as pq
import yaml

from harness.process import ALLOT, note, run

NATIONAL = "national 100"

SMALL = {
    "uniform 1000 1000": "uniform 100 100",
    "uniform 4000 4000": "uniform 200 200",
    "euclid 2000 2000": "euclid 200 200",
    "euclid 100 20000": "euclid 10 2000",
    "image 4096 4096": "image 256 256",
    "assign 2000 2000": "assign 200 200",
    "national 100": "national 2",
    "national 1000": "national 3",
    "by-mode 100": "by-mode 2",
    "euclid 5 8 1000000": "euclid 5 8 1000",
    "echelon 100 13": "echelon 2 3",
    "echelon 1 26": "echelon 1 3",
    "last-mile 100000": "last-mile 5000",
    "last-mile 1000000": "last-mile 50000",
    "fleet 100": "fleet 2",
    "fleet 1000": "fleet 3",
    "plant-hours 100": "plant-hours 2",
    "long-tail 100000": "long-tail 1000",
    "echelon-shared 20 8": "echelon-shared 2 2",
    "echelon-shared 200 8": "echelon-shared 3 2",
    "trucks 20": "trucks 1",
    "trucks 200": "trucks 2",
    "axial 100": "axial 10",
    "planar 30": "planar 6",
    "shared-lanes 30 300 20": "shared-lanes 8 20 3",
    "shared-lanes 50 1000 20": "shared-lanes 10 30 4",
    "giant 20000 20000": "giant 400 400",
    "giant 14000 14000": "giant 300 300",
    "giant 10000 10000": "giant 200 200",
    "giant 50000 50000": "giant 1000 1000",
    "giant 100000 100000": "giant 2000 2000",
    "uniform 10000 10000": "uniform 200 200",
}


class Workloads:
    def __init__(self, cache: Path, ready: dict[str, Path], small: bool, public: Path | None):
        self._cache, self._ready, self._small, self._public = cache, ready, small, public

    def public(self, name: str) -> Path | None:
        """A published instance, which cannot be generated; None without --public."""
        return self._public and self._public.resolve() / name

    def name(self, workload: str) -> str:
        """What is really run in place of `workload`."""
        return SMALL.get(workload, workload) if self._small else workload

    def folder(self, workload: str) -> Path:
        name = self.name(workload)
        if name in self._ready:
            return self._ready[name]
        folder = self._cache / name.replace(" ", "-")
        if not (folder / "problem.yaml").exists():
            note(f"generating {name}")
            shutil.rmtree(folder, ignore_errors=True)
            kind, *sizes = name.split()
            run(ALLOT, "generate", kind, folder, *sizes)
        return folder


def as_delta(national: Path, out: Path) -> Path:
    """The same problem, with a Delta log of one commit over its cost files."""
    shutil.copytree(national, out)
    cost = out / "cost.parquet"
    files = sorted(cost.glob("*.parquet"))
    types = {"int8": "byte", "int16": "short", "int32": "integer", "int64": "long", "date32[day]": "date"}
    fields = [
        {"name": field.name, "type": types.get(str(field.type), str(field.type)), "nullable": True, "metadata": {}}
        for field in pq.read_schema(files[0])
    ]
    table = {
        "id": str(uuid.uuid4()),
        "format": {"provider": "parquet", "options": {}},
        "schemaString": json.dumps({"type": "struct", "fields": fields}),
        "partitionColumns": [],
        "configuration": {},
    }
    actions = [{"protocol": {"minReaderVersion": 1, "minWriterVersion": 2}}, {"metaData": table}]
    for file in files:
        add = {"path": file.name, "size": file.stat().st_size, "modificationTime": 0}
        actions.append({"add": {**add, "partitionValues": {}, "dataChange": True}})
    (cost / "_delta_log").mkdir()
    (cost / "_delta_log" / f"{0:020}.json").write_text("".join(json.dumps(action) + "\n" for action in actions))
    return out


def with_changed_demand(national: Path, out: Path, every_block: bool, **more: dict) -> Path:
    """The same problem and `more` keys, with 2% of the demands changed by up to 10%, in every block or in the first."""
    random = np.random.default_rng(1)
    demand = pd.read_parquet(national / "demand.parquet")
    changed = demand.groupby(["product", "week"], sort=False).sample(frac=0.02, random_state=random)
    if not every_block:
        changed = changed[(changed["product"] == demand["product"].iloc[0]) & (changed.week == demand.week.iloc[0])]
    demand.loc[changed.index, "amount"] = (changed.amount * random.uniform(0.9, 1.1, len(changed))).round()
    out.mkdir()
    demand.to_parquet(out / "demand.parquet", index=False)

    problem = yaml.safe_load((national / "problem.yaml").read_text())
    weights = [constraint["weight"] for constraint in problem["constraints"] if isinstance(constraint.get("weight"), dict)]
    for table in (problem["cost"], *problem["constraints"], *weights):
        if "path" in table and table.get("name") != "demand":
            table["path"] = str(national / table["path"])
    (out / "problem.yaml").write_text(yaml.safe_dump(problem | more))
    return out

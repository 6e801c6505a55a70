"""One Spark session for all tests. Like a notebook's, it starts without the jar."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd
import pytest
from pyspark.sql import SparkSession

import allot

HOME = Path(__file__).parents[2]
BAKERY = HOME / "examples" / "bakery" / "problem.yaml"


@pytest.fixture(scope="session", autouse=True)
def spark(tmp_path_factory: pytest.TempPathFactory) -> Iterator[SparkSession]:
    session = (
        SparkSession.Builder()
        .config(
            map={
                "spark.master": "local[2]",
                "spark.driver.host": "127.0.0.1",
                "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
                "spark.ui.enabled": "false",
                "spark.sql.shuffle.partitions": "2",
                "spark.sql.warehouse.dir": str(tmp_path_factory.mktemp("warehouse")),
                # Far from UTC, where a date that passes through a timestamp changes its day.
                "spark.sql.session.timeZone": "Pacific/Auckland",
            }
        )
        .getOrCreate()
    )
    yield session
    session.stop()


@pytest.fixture(autouse=True)
def elsewhere(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    """Python's working folder is not the one that the JVM started in."""
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def bakery(spark: SparkSession) -> allot.Result:
    return allot.solve(BAKERY)


def two_plants(**demand: Any) -> dict[str, Any]:
    """Reno has 12 units at 4 and Waco 20 at 6, for one order of 15."""
    plants = pd.DataFrame({"plant": ["Reno", "Waco"], "cost": [4, 6], "amount": [12, 20]})
    return {
        "indices": ["plant"],
        "cost": plants,
        "constraints": [
            {"name": "supply", "by": ["plant"], "sense": "<=", "table": plants},
            {"name": "demand", "by": [], "amount": 15, **demand},
        ],
    }

from datetime import date, datetime
from decimal import Decimal
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import two_plants
from pyspark.sql import SparkSession

import allot

DAYS = ["2027-01-04", "2027-01-11"]
DATES = [date(2027, 1, 4), date(2027, 1, 11)]


def test_labels_stay_as_they_are() -> None:
    given_and_expected = {
        "zip": (["02134", "NA"], ["02134", "NA"]),
        "day": (pd.to_datetime(DAYS), DATES),
        "zoned": (pd.to_datetime(DAYS).tz_localize("Asia/Tokyo"), DATES),
        "dated": (DATES, DATES),
        "shift": (
            [datetime(2027, 1, 4, 6), datetime(2027, 1, 4, 14)],
            ["2027-01-04 06:00:00", "2027-01-04 14:00:00"],
        ),
        "month": (pd.period_range("2027-01", periods=2, freq="M"), ["2027-01", "2027-02"]),
        "kind": (pd.Categorical(["007", "b"]), ["007", "b"]),
        "mixed": ([7, "7a"], ["7", "7a"]),
        "small": (np.array([1, 200], dtype="uint8"), [1, 200]),
        "huge": (np.array([1, 2**63], dtype="uint64"), ["1", str(2**63)]),
        "nullable": (pd.array([1, 2**53 + 1], dtype="Int64"), [1, 2**53 + 1]),
    }
    cost = pd.DataFrame({name: given for name, (given, _) in given_and_expected.items()})
    cost["cost"] = pd.Series([Decimal("1.5"), Decimal(2)])
    cost["unused"] = pd.Series([[1, 2], {"a": 1}])
    cost[2027] = pd.to_timedelta([1, None], unit="D")
    Path("orders.csv").write_text("zip,day,amount\n02134,2027-01-04,1\nNA,2027-01-11,2\n")

    result = allot.solve(
        indices=list(given_and_expected),
        cost=cost,
        constraints=[{"name": "orders", "by": ["zip", "day"], "path": "orders.csv"}],
    )

    flows = result.flows.orderBy("flow").collect()
    assert result.objective == 1.5 + 2 * 2
    for name, (_, expected) in given_and_expected.items():
        assert [flow[name] for flow in flows] == expected, name


@pytest.mark.filterwarnings("ignore:Cells that are forbidden because their cost is empty")
def test_nan_is_empty_and_a_named_index_is_a_column() -> None:
    cost = pd.DataFrame(
        {"plant": ["A", "B", "C"], "rate": [np.nan, 2, 3], "most": [9, 4, np.nan], "least": None}
    )
    orders = pd.DataFrame({"plant": ["A", "B", "B", "C"], "amount": [9, 3, 3, 9]})

    result = allot.solve(
        indices=["plant"],
        cost={"table": cost, "value": "rate", "capacity": "most", "minimum": "least"},
        constraints=[
            {"name": "most", "by": "plant", "sense": "<=", "table": orders.groupby("plant").sum()},
            {"name": "all", "by": (), "amount": np.int64(10), "penalty": None},
        ],
    )

    assert result.objective == 4 * 2 + 6 * 3


def test_a_frame_stands_wherever_a_table_does(spark: SparkSession) -> None:
    problem = two_plants()
    hours = {
        "name": "hours",
        "by": ["plant"],
        "sense": "<=",
        "amount": 10,
        "weight": spark.sql("select * from values ('Reno', 2), ('Waco', 5) t(plant, weight)"),
        "only": pd.DataFrame({"plant": ["Reno"]}),
    }

    result = allot.solve(
        problem,
        cost={"sql": 'select plant,\n 2 * cost as cost from plants -- "a" # b: c'},
        tables={"plants": problem["cost"]},
        constraints=[*problem["constraints"], hours],
    )

    assert result.objective == 5 * 8 + 10 * 12
    assert spark.catalog.listTables() == []

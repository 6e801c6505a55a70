from pathlib import Path
from typing import Any

import pandas as pd
import pytest
from conftest import BAKERY, two_plants
from pyspark.sql import SparkSession

import allot


@pytest.mark.parametrize(
    ("arguments", "start"),
    [
        ({}, "Give a problem file, or the keywords"),
        ({"problem": pd.DataFrame()}, "Give the DataFrame as cost="),
        ({"problem": "absent.yaml"}, "The problem file "),
        ({"problem": BAKERY, "time_limit": "soon"}, "time_limit: 'soon' is not a length of time."),
        ({"problem": BAKERY, "gap": 5}, "gap: '5' is not a share"),
        ({"problem": BAKERY, "out": ""}, "out: the path is empty."),
        (two_plants(sense="<"), "constraints[1]['sense']: sense is '<'."),
        (two_plants(penalt=5), "constraints[1]['penalt']: a constraint has the unknown key"),
        (two_plants() | {"cost": "cost.csv"}, "cost: cost must be a dict. Its keys are:"),
        (two_plants() | {"indices": None}, "the problem lacks the key indices."),
        (
            two_plants(amount="${n}"),
            """constraints[1]['amount']: ${n} has no value. Give one with settings={"n": ...}.""",
        ),
        (two_plants() | {"indices": ["plant", "week"]}, "the DataFrame of cost has no column"),
    ],
)
def test_a_refusal_is_worded_for_python(arguments: dict[str, Any], start: str) -> None:
    with pytest.raises(allot.InputError) as refusal:
        allot.solve(**arguments)

    assert str(refusal.value).startswith(start)
    assert "--" not in str(refusal.value)


def test_a_plan_is_replaced_only_when_asked(bakery: allot.Result) -> None:
    with pytest.raises(
        ValueError, match=r"Add overwrite=True to replace it, or give another out\."
    ):
        allot.solve(BAKERY, out=bakery.folder)


def test_no_labels_are_not_all_labels(bakery: allot.Result) -> None:
    with pytest.raises(allot.InputError, match="labels for bread is empty"):
        bakery.show("flows", where={"bread": []})


def test_a_folder_with_no_result() -> None:
    with pytest.raises(allot.InputError, match=r"Give a folder that solve wrote with out\.$"):
        allot.load("absent")


def test_a_frame_that_fails_shows_no_java_stack(spark: SparkSession) -> None:
    cost = spark.sql(
        "select 'Reno' plant, if(id = 0, raise_error('no rate'), 1) cost from range(1)"
    )

    with pytest.raises(allot.AllotError, match="no rate") as failure:
        allot.solve(two_plants(), cost=cost)

    assert "\tat " not in str(failure.value)


def test_a_warning_is_pythons_and_points_at_the_call() -> None:
    allot.solve(two_plants(), out="other")

    with pytest.warns(allot.AllotWarning, match="^previous .* has the indices plant") as caught:
        allot.solve(BAKERY, previous="other", out="plan")

    assert [Path(warning.filename).name for warning in caught] == ["test_errors.py"]


def test_a_cluster_needs_a_folder(spark: SparkSession, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(spark.sparkContext, "master", "yarn")

    with pytest.raises(allot.InputError, match=r"cluster \(yarn\).* such as out="):
        allot.solve(BAKERY)

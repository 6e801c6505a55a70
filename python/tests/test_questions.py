"""What a planner asks after the solve."""

import zipfile
from datetime import date

import pandas as pd
import pytest
from conftest import BAKERY, two_plants

import allot


def test_keywords_beside_a_file_are_a_scenario(bakery: allot.Result) -> None:
    more = pd.DataFrame(
        {"bread": ["rye"], "bakery": "Mill", "shop": "Market", "vehicle": "cart", "cost": 1.0}
    )
    changes = [
        {"in": "cost", "append": more},
        {"in": "ovens", "where": {"bread": "rye", "bakery": ["Mill"]}, "times": 2},
    ]

    cart = allot.solve(BAKERY, changes=changes, previous=bakery)

    assert cart.objective == pytest.approx(580.25 - 70 * (1.2 - 1))
    assert "cart" in repr(bakery.diff(cart, by="vehicle"))


def test_show_filters_sums_and_writes(bakery: allot.Result) -> None:
    rye = bakery.table("flows", where={"bread": "rye", "bakery": ["Mill", "Harbour"]}, by="bakery")
    assert {row.bakery: row.flow for row in rye.collect()} == {"Harbour": 70, "Mill": 90}

    assert "205" in repr(bakery.show("flows", where={"bread": "rye"}, by=[]))
    bakery.show(to="plan.xlsx")
    assert zipfile.is_zipfile("plan.xlsx")
    with pytest.raises(allot.InputError, match=r"^by names 'bakry'"):
        bakery.table("flows", by="bakry")


def test_why_takes_labels_as_python_has_them() -> None:
    problem = two_plants(by=["day"])
    problem["indices"].append("day")
    problem["cost"]["day"] = pd.Timestamp("2027-01-04")

    answer = repr(allot.solve(problem).why(day=date(2027, 1, 4)))

    assert "Reno" in answer
    assert "Waco" in answer


def test_a_held_plan_stays_near_another_and_is_published() -> None:
    monday = allot.solve(two_plants(), out="plan")

    tuesday = allot.solve(
        two_plants(amount=40, penalty=100),
        stay_near={"result": monday, "penalty": 1},
        publish_if={"short": "2%"},
        out="plan",
        overwrite=True,
    )

    assert tuesday.held
    assert repr(tuesday).endswith("call its publish().")
    assert allot.load("plan").objective == monday.objective
    assert not tuesday.publish().held
    assert allot.load("plan").objective == 12 * 4 + 20 * 6 + 8 * 100 + 17 * 1

import math
import runpy
import sys
import zipfile
from datetime import timedelta
from importlib import metadata, resources
from pathlib import Path
from typing import Any

import pytest
from conftest import BAKERY, HOME, two_plants
from pyspark.sql import SparkSession

import allot


def test_the_installed_wheel_holds_the_jar_of_its_version_and_is_typed() -> None:
    package = Path(str(resources.files("allot")))
    with zipfile.ZipFile(package / "allot.jar") as jar:
        manifest = jar.read("META-INF/MANIFEST.MF").decode()

    assert package.parent.name == "site-packages"
    assert f"Implementation-Version: {metadata.version('allot')}" in manifest.splitlines()
    assert (package / "py.typed").exists()


def test_a_problem_file_needs_no_folder(bakery: allot.Result) -> None:
    assert (bakery.status, bakery.objective) == ("optimal", 580.25)
    assert sum(row.flow for row in bakery.flows.collect()) == 565
    assert sum(row.total for row in bakery.prices("orders").collect()) == 565
    assert bakery.blocks.count() == 2
    assert bakery.verify()
    assert repr(bakery).startswith("Optimal: the prices prove")


def test_the_manuals_example(
    monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture[str]
) -> None:
    monkeypatch.setattr(sys, "argv", ["plan.py", "-plan [1]"])

    runpy.run_path(str(HOME / "examples" / "pyspark" / "plan.py"))

    assert capsys.readouterr().out.startswith(f"optimal {7 * 4 + 5 * 5 + 3 * 6}.0\n")
    assert allot.load("-plan [1]").flows.count() == 3


def test_the_options_reach_the_run(bakery: allot.Result) -> None:
    limit = timedelta(hours=1)

    again = allot.solve(BAKERY, out="plan", previous=bakery, time_limit=limit, resume=True)
    assert [block.reused for block in again.blocks.collect()] == [True, True]

    spread = allot.solve(BAKERY, out=Path("plan"), overwrite=True, block_cells=4, gap=0)
    assert {block.method for block in spread.blocks.collect()} == {"sifting"}
    assert allot.load("plan", BAKERY).verify().data["proved"]


def test_no_plan_is_a_result_beside_the_earlier_one() -> None:
    plan = allot.solve(two_plants(), out="plan")
    too_much = two_plants(amount="${units}")

    failed = allot.solve(too_much, settings={"units": 33}, out="plan", overwrite=True)

    assert failed.status == "infeasible"
    assert math.isnan(failed.objective)
    assert failed.conflicts("supply").count() == 2
    with pytest.raises(allot.InputError, match=r"has no flows\. Its status is infeasible\.$"):
        failed.flows.count()
    assert allot.load("plan").objective == 12 * 4 + 3 * 6
    assert not allot.verify(too_much, plan, settings={"units": 16})


def test_explain_export_and_generate() -> None:
    problem = allot.generate("uniform", "made", 2, 3, 1, seed=7)

    assert "6 cells" in repr(allot.explain(problem))
    assert allot.export(BAKERY, mps="rye.mps", block={"bread": "rye"}).data["cells"] == 16
    assert "ENDATA" in Path("rye.mps").read_text()


def test_a_notebook_shows_labels_as_text() -> None:
    problem = two_plants(amount=33)
    problem["cost"]["plant"] = ["<script>alert(1)</script>", "A & B"]

    page = allot.solve(problem)._repr_html_()

    assert "<b>Infeasible" in page
    assert "&lt;script&gt;alert(1)" in page
    assert "<script" not in page


def test_the_java_api_takes_pythons_ints(spark: SparkSession, bakery: allot.Result) -> None:
    jvm: Any = spark._jvm
    jobs = jvm.dev.allot.jobs
    cost = spark.sql("select 'Reno' plant, 4.0 cost")._jdf
    demand = jobs.Constraint.exactly("demand", 15, []).penaltyUnder(50)
    problem = jobs.Allot.minimise(cost, ["plant"]).capacity(12).subjectTo(demand).timeLimit(600)

    assert problem.solve(str(Path("plan").absolute())).objective() == 12 * 4 + 3 * 50

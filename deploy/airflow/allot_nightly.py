"""Allot every night at 02:00, for Airflow 2.4 to 3.

Change the four constants, and copy this to the DAGs.
"""

import os
import subprocess
from datetime import datetime, timedelta, timezone

try:
    from airflow.sdk import dag, task
except ImportError:  # Airflow 2
    from airflow.decorators import dag, task
try:
    from airflow.sdk.exceptions import AirflowFailException
except ImportError:  # Before Airflow 3.2
    from airflow.exceptions import AirflowFailException

ALLOT_HOME = "/opt/allot"
RUNNER = f"{ALLOT_HOME}/deploy/submit-yarn"
PROBLEM = "hdfs:///allot/problem.yaml"
PLANS = "hdfs:///allot/plans"

# The same input would end the same way, so these are not retried.
VERDICTS = {
    2: "bad input",
    3: "a block is infeasible or unbounded",
    4: "a limit of time or size was reached",
    5: "the plan failed publish_if, and is held until `allot publish` lets it through",
}


@dag(
    schedule="0 2 * * *",
    start_date=datetime(2025, 1, 1, tzinfo=timezone.utc),
    catchup=False,
    max_active_runs=1,
)
def allot_nightly():
    @task(retries=2, retry_delay=timedelta(minutes=2), execution_timeout=timedelta(hours=3))
    def solve(dag_run=None):
        # Airflow 2 dates a run by its interval's start, a day earlier. The end is the same in both.
        night = (dag_run.data_interval_end or dag_run.run_after).strftime("%Y-%m-%d")
        # Airflow does the retrying. Each try resumes the one before.
        settings = {"ALLOT_RUNNER": RUNNER, "ALLOT_TRIES": "1", "ALLOT_KEEP": "14"}
        command = [f"{ALLOT_HOME}/deploy/nightly", PROBLEM, PLANS, night, "--time-limit", "2h"]
        run = subprocess.Popen(command, env=os.environ | settings)
        try:
            code = run.wait()
        finally:
            # On a timeout subprocess.run would send SIGKILL, which leaves the application running.
            run.terminate()
            run.wait(timeout=120)
        if code in VERDICTS:
            raise AirflowFailException(f"Allot: {VERDICTS[code]}. See {PLANS}/{night}.json")
        if code != 0:
            raise subprocess.CalledProcessError(code, command)

    solve()


allot_nightly()

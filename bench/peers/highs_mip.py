"""HiGHS alone on the whole MIP of a workload, for the seconds of a second argument: its best plan and bound."""

import json
import math
import sys
from pathlib import Path

import highspy

from peers.whole_lp import whole_lp

highs = highspy.Highs()
highs.setOptionValue("output_flag", False)
highs.setOptionValue("mip_rel_gap", 0.0)
highs.setOptionValue("time_limit", float(sys.argv[2]))
highs.passModel(whole_lp(Path(sys.argv[1])))
highs.run()
if highs.getModelStatus() not in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kTimeLimit):
    sys.exit(f"HiGHS ended with {highs.getModelStatus().name}")
info = highs.getInfo()
has_plan = info.primal_solution_status == highspy.kSolutionStatusFeasible
objective = info.objective_function_value if has_plan else None
bound = info.mip_dual_bound if math.isfinite(info.mip_dual_bound) else None
print(json.dumps({"objective": objective, "bound": bound, "seconds": highs.getRunTime()}))

"""Solves an LP file on two threads: peer.py highs|cp-sat FILE SECONDS.

Prints whether the optimum was proved, the best objective, and the seconds spent solving.
The two solvers' libraries clash, so each is imported only in a process of its own.
"""

import json
import subprocess
import sys
import time

THREADS = 2

Outcome = tuple[bool, float | None, float]


def highs(path: str, limit: float) -> Outcome:
    import highspy

    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("threads", THREADS)
    solver.setOptionValue("time_limit", limit)
    solver.setOptionValue("mip_rel_gap", 0.0)
    solver.readModel(path)
    began = time.perf_counter()
    solver.run()
    seconds = time.perf_counter() - began
    info = solver.getInfo()
    proved = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return (
        proved,
        info.objective_function_value if info.primal_solution_status == 2 else None,
        seconds,
    )


def write_mps(path: str) -> None:
    import highspy

    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.readModel(path)
    solver.writeModel(path + ".mps")


def cp_sat(path: str, limit: float) -> Outcome:
    from ortools.linear_solver.python import model_builder

    subprocess.run([sys.executable, __file__, "mps", path], check=True)
    model = model_builder.Model()
    model.import_from_mps_file(path + ".mps")
    # CP-SAT is an integer solver, and the flows of a tree are whole numbers.
    for index in range(model.num_variables):
        variable = model.var_from_index(index)
        variable.is_integral = True
        variable.upper_bound = min(variable.upper_bound, model.num_variables)
    solver = model_builder.Solver("sat")
    solver.set_solver_specific_parameters(f"num_workers:{THREADS}")
    solver.set_time_limit_in_seconds(limit)
    began = time.perf_counter()
    status = solver.solve(model)
    seconds = time.perf_counter() - began
    proved = status == model_builder.SolveStatus.OPTIMAL
    found = proved or status == model_builder.SolveStatus.FEASIBLE
    return proved, solver.objective_value if found else None, seconds


if __name__ == "__main__":
    if sys.argv[1] == "mps":
        write_mps(sys.argv[2])
    else:
        peer = {"highs": highs, "cp-sat": cp_sat}[sys.argv[1]]
        print(json.dumps(peer(sys.argv[2], float(sys.argv[3]))))

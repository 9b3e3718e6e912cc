"""Solves a light-path case with CP-SAT: light_tree_peer.py FILE OPTIONS SECONDS.

Prints whether the answer was proved, the best cost, and the seconds spent solving.
One arc enters each site of the tree, and implies that its head lies farther out than its tail.
Each site's distance and depth start at those of its shortest paths.
"""

import heapq
import json
import sys
import time
from pathlib import Path
from typing import Any

from ortools.sat.python import cp_model

# CP-SAT runs its full portfolio only from eight workers on.
WORKERS = 8

Arc = tuple[int, int]


def shortest_paths(root: int, amounts: dict[Arc, int]) -> dict[int, int]:
    distances: dict[int, int] = {}
    queue = [(0, root)]
    while queue:
        distance, site = heapq.heappop(queue)
        if site not in distances:
            distances[site] = distance
            for (tail, head), amount in amounts.items():
                if tail == site:
                    heapq.heappush(queue, (distance + amount, head))
    return distances


def limit_paths(
    model: cp_model.CpModel,
    chosen: dict[Arc, cp_model.IntVar],
    root: int,
    amounts: dict[Arc, int],
    most: int,
) -> None:
    least = shortest_paths(root, amounts)
    far = {site: model.new_int_var(min(low, most), most, "") for site, low in least.items()}
    model.add(far[root] == 0)
    for (tail, head), arc in chosen.items():
        if least[tail] + amounts[tail, head] > most:
            model.add(arc == 0)
        else:
            model.add(far[head] >= far[tail] + amounts[tail, head]).only_enforce_if(arc)


def build(network: Any, options: Any) -> cp_model.CpModel:
    sites: list[int] = [node["id"] for node in network["nodes"]]
    root = options.get("source", sites[0])
    terminals = {root, *options.get("destinations", sites)}
    lengths = {arc: km for u, v, km in network["edges"] for arc in [(u, v), (v, u)]}
    model = cp_model.CpModel()
    chosen = {arc: model.new_bool_var("") for arc in lengths if arc[1] != root}
    for (tail, head), arc in chosen.items():
        if tail < head and (head, tail) in chosen:
            model.add_at_most_one(arc, chosen[head, tail])
    costs = []
    for site in sites:
        ways_in = [arc for (_, head), arc in chosen.items() if head == site]
        ways_out = [arc for (tail, _), arc in chosen.items() if tail == site]
        if site not in terminals:
            held = model.new_bool_var("")
            model.add_exactly_one(*ways_in, ~held)
            model.add_bool_or(*ways_out, ~held)
            for arc in ways_out:
                model.add_implication(arc, held)
        elif site != root:
            model.add_exactly_one(ways_in)
        degree = cp_model.LinearExpr.sum(ways_out) + int(site != root)
        branches = model.new_bool_var("")
        model.add(degree <= 2).only_enforce_if(~branches)
        if "max_degree" in options:
            model.add(degree <= options["max_degree"])
        if options.get("objective") == "degree-sum":
            paid = model.new_int_var(0, len(ways_out) + 1, "")
            model.add(paid >= degree - 2 + 2 * branches)
            model.add(paid >= 3 * branches)
            costs.append(paid)
        else:
            costs.append(branches)
    # Lengths are positive, so a limit on them rules out cycles as well.
    if "max_reach" in options:
        limit_paths(model, chosen, root, lengths, options["max_reach"])
    if "max_hops" in options or "max_reach" not in options:
        hops = options.get("max_hops", len(sites) - 1)
        limit_paths(model, chosen, root, dict.fromkeys(lengths, 1), hops)
    model.minimize(cp_model.LinearExpr.sum(costs))
    return model


def solve(model: cp_model.CpModel, limit: float) -> tuple[bool, float | None, float]:
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = WORKERS
    solver.parameters.max_time_in_seconds = limit
    began = time.perf_counter()
    status = solver.solve(model)
    seconds = time.perf_counter() - began
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    proved = status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
    return proved, solver.objective_value if found else None, seconds


if __name__ == "__main__":
    case = build(json.loads(Path(sys.argv[1]).read_bytes()), json.loads(sys.argv[2]))
    print(json.dumps(solve(case, float(sys.argv[3]))))

"""What a call from Python adds to the solver's own time on germany50, as a Markdown table."""

import json
import statistics
import time
from pathlib import Path
from typing import Any

import mbv_solver as mbv
import networkx as nx

FILE = Path(__file__).parents[2] / "shared/data/geographic/germany50.json"
ROUNDS, CALLS = 100, 100


def overhead_ms(graph: Any) -> float:
    started = time.perf_counter()
    plan = mbv.solve(graph)
    return 1000 * (time.perf_counter() - started) - plan.runtime_ms


def main() -> None:
    document = json.loads(FILE.read_bytes())
    graph: nx.Graph[int] = nx.Graph()
    graph.add_nodes_from((node.pop("id"), node) for node in document["nodes"])
    graph.add_weighted_edges_from(document["edges"], weight="km")
    forms = {
        "A NetworkX graph, with lengths, names and places": graph,
        "Triples": document["edges"],
        "A path": FILE,
        "A DataFrame": nx.to_pandas_edgelist(graph),
    }
    print("| germany50 as | median | 95th percentile |\n|---|---|---|")
    times: dict[str, list[float]] = {name: [] for name in forms}
    # The forms take turns, so that a slow spell of the machine falls on them all.
    for _ in range(ROUNDS):
        for name, form in forms.items():
            times[name] += [overhead_ms(form) for _ in range(CALLS)]
    for name in forms:
        ranks = statistics.quantiles(times[name], n=20)
        print(f"| {name} | {ranks[9]:.2f} ms | {ranks[18]:.2f} ms |")


if __name__ == "__main__":
    main()

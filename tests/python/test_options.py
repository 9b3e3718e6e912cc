"""Options, errors and warnings, by the service's names."""

import inspect
import math
import pickle
from pathlib import Path

import mbv_solver as mbv
import networkx as nx
import numpy as np
import pandas as pd
import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"
GRID = nx.grid_2d_graph(3, 3)
STAR = nx.star_graph(3)


def test_options_take_nodes_in_any_iterable():
    plan = mbv.solve(
        GRID,
        source=(1, 1),
        destinations={(0, 1), (2, 1), (1, 0)},
        forbidden=(node for node in GRID if node != (1, 1)),
        installed=[(1, 1)],
        required_edges=GRID.subgraph([(1, 1), (1, 0)]).edges,
        excluded_edges=[((1, 1), (1, 2))],
        max_hops=np.int64(1),
        time_limit=np.float32(5),
        seed=None,
    )
    assert (plan.branch_vertices, plan.new_splitters, plan.cost) == ([(1, 1)], [], 0)
    assert mbv.solve(STAR, costs=pd.Series({0: 4})).cost == 4


def test_a_plan_starts_another():
    first = mbv.solve(GRID, algorithm="nch")
    assert mbv.solve(GRID, initial_tree=first.tree).cost <= first.cost


@pytest.mark.parametrize("form", [Path, str, Path.read_bytes, pd.read_csv])
def test_scenarios_come_from_a_table(form):
    groups = form(EXAMPLES / "groups.csv")
    plan = mbv.solve(EXAMPLES / "europe.json", scenarios=groups, transmitters=1)
    assert [entry.scenario for entry in plan.trees] == ["news", "sport", "markets"]


def test_a_blank_cell_leaves_a_columns_other_sites_whole():
    groups = pd.DataFrame({"name": ["x", "y"], "source": [2, None], "destinations": ["1;3", "2"]})
    assert [entry.hops for entry in mbv.solve(STAR, source=0, scenarios=groups).trees] == [2, 1]


def test_scenarios_and_cuts_speak_of_nodes():
    graph = nx.Graph([*GRID.edges, ((0, 0), ("spur",))])
    group = {
        "name": "tv",
        "source": (2, 2),
        "transmitters": 2,
        "destinations": [("spur",), (0, 2), (2, 0)],
    }
    with pytest.warns(mbv.SolverWarning, match="leaves sites dark"):
        plan = mbv.solve(graph, scenarios=[group | {"max_hops": 7}], survive_cuts=True)
    [cut] = plan.unprotected
    assert (cut.scenario, set(cut.link), cut.sites) == ("tv", {(0, 0), ("spur",)}, [("spur",)])
    covered = [link for entry in plan.trees for link in entry.covers]
    assert nx.utils.edges_equal(covered, GRID.edges)
    assert [entry.site for entry in plan.splitters] == plan.new_splitters != []


@pytest.mark.parametrize(
    ("graph", "options", "kind", "code", "words"),
    [
        (STAR, {"timelimit": 1}, mbv.InvalidOptionError, "invalid_option", "`time_limit`"),
        (STAR, {"max_reach": math.inf}, mbv.InvalidOptionError, "invalid_option", "`max_reach`"),
        (STAR, {"installed": "01"}, mbv.InvalidOptionError, "invalid_option", "a list"),
        (STAR, {"installed": np.zeros(4) > 1}, mbv.InvalidOptionError, "invalid_option", "False"),
        (STAR, {"source": (9, 9)}, mbv.InvalidOptionError, "invalid_option", r"\(9, 9\)"),
        (STAR, {"scenarios": [{"to": 1}]}, mbv.InvalidOptionError, "invalid_option", "`to`"),
        (STAR, {"scenarios": [{}] * 1001}, mbv.TooLargeError, "too_large", "1000"),
        (STAR, {"forbidden": [0]}, mbv.InfeasibleError, "infeasible", "0"),
        ([(1, 2), (3, 4)], {}, mbv.DisconnectedGraphError, "disconnected_graph", "`forest`"),
        (b"p edge 2 1\ne 1 x\n", {}, mbv.InvalidGraphError, "invalid_graph", "line 2"),
        (
            nx.complete_bipartite_graph(20, 30),
            {"forbidden": range(50), "work_limit": 0},
            mbv.NoTreeFoundError,
            "no_tree_found",
            "no tree",
        ),
    ],
)
def test_an_error_has_its_type_and_code(graph, options, kind, code, words):
    with pytest.raises(kind, match=words) as caught:
        mbv.solve(graph, **options)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.code, copy.detail) == (code, str(caught.value))
    assert copy.line == (2 if kind is mbv.InvalidGraphError else None)


@pytest.mark.parametrize("function", [mbv.solve, mbv.inspect])
def test_a_warning_comes_once_and_points_at_the_caller(function):
    with pytest.warns(mbv.SolverWarning) as caught:
        found = function([(1, 2), (2, 2)])
    [warning] = caught
    assert (warning.message.code, warning.filename) == ("loops_dropped", __file__)
    assert found.warnings == [mbv.WarningEntry(code="loops_dropped", detail=str(warning.message))]


def test_inspect_takes_a_disconnected_graph():
    found = mbv.inspect([((0, 1), "b", 2.5), ("c", "d", 1)])
    assert found.graph.components == 2
    assert found.reading.first_links[0] == mbv.LinkAsRead(source=(0, 1), target="b", length=2.5)
    assert [link.id for link in found.reading.first_links] == [1, 2]


def test_the_solver_knows_every_option_that_help_shows():
    names = list(mbv.Options.__annotations__)
    assert list(inspect.signature(mbv.solve).parameters) == ["graph", "weight", "progress", *names]
    assert all(f"\n{name}\n" in mbv.solve.__doc__ for name in names)
    assert mbv.solve(STAR, **dict.fromkeys(names)).cost == 1


def test_an_error_has_a_reason_in_the_callers_nodes():
    links = [((0, 0), "near", 1), ("near", (5, 5), 4), ("near", 7, 2)]
    with pytest.raises(mbv.InfeasibleError) as caught:
        mbv.solve(links, source=(0, 0), max_reach=2)
    reason = pickle.loads(pickle.dumps(caught.value)).reason
    assert isinstance(reason, mbv.Reason)
    assert (reason.kind, reason.sites, reason.needed) == ("too_far", [(5, 5), 7], 5)
    assert reason.path == [(0, 0), "near", (5, 5)]

    with pytest.raises(mbv.InfeasibleError) as caught:
        mbv.solve([*links, ((5, 5), 7, 1)], forbidden=["near"], survive_cuts=True)
    assert caught.value.reason.failure.links == [4]

    with pytest.raises(mbv.InvalidOptionError) as caught:
        mbv.solve(links, sourse="near")
    assert caught.value.reason.suggestion == "source"

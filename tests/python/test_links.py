"""Parallel links, shared risks and failures."""

import mbv_solver as mbv
import networkx as nx
import pandas as pd
import pytest

pytestmark = pytest.mark.filterwarnings("ignore::mbv_solver.SolverWarning")


def test_a_multigraphs_links_are_parallel_and_its_own_keys_are_their_ids():
    graph = nx.MultiGraph([(1, 2), (1, 2), (2, 3)])
    plan = mbv.solve(graph, source=1, survive_cuts=True)
    assert (plan.graph.links, [outage.failure.links for outage in plan.unprotected]) == (3, [[3]])

    graph = nx.MultiGraph([(1, 2, "north", {"km": 4}), (1, 2, "south", {"km": 6})])
    plan = mbv.solve(graph, weight="km", excluded_edges=["north"])
    assert (plan.tree_links, plan.to_networkx().size(weight="length")) == (["south"], 6)


def test_a_links_id_is_not_taken_for_a_node():
    graph = nx.Graph([("1", (0, 0), {"id": 1}), ((0, 0), "x", {"id": "(0, 0)"})])
    failures = [{"name": "dig", "links": [((0, 0), "x")]}, {"links": [1], "sites": [(0, 0)]}]
    plan = mbv.solve(graph, source="1", failures=failures, required_edges=[1, ((0, 0), "x")])
    assert set(plan.tree_links) == {1, "(0, 0)"}
    first, second = (outage.failure for outage in plan.unprotected)
    assert (first.links, second.links, second.sites) == (["(0, 0)"], [1], [(0, 0)])
    assert [outage.link for outage in plan.unprotected] == [None, None]


def test_shared_risks_may_be_any_collection_beside_a_weight():
    graph = nx.Graph()
    graph.add_edge("s", "a", fibre=1, srlgs={"duct", 7})
    graph.add_edge("s", "b", fibre=1, srlgs=("duct",))
    graph.add_edge("a", "b", fibre=1)
    [outage] = mbv.solve(graph, weight="fibre", source="s", survive_cuts=True).unprotected
    assert (outage.failure.kind, outage.failure.name, outage.sites) == ("srlg", "duct", ["a", "b"])


def test_failures_come_from_a_table_and_an_unknown_link_is_refused():
    links = pd.read_csv("examples/ducts.csv")
    for failures in ["examples/failures.csv", pd.read_csv("examples/failures.csv")]:
        plan = mbv.solve(links, source="Central", transmitters=1, failures=failures)
        assert [outage.failure.name for outage in plan.unprotected] == ["flood"]
    with pytest.raises(mbv.InvalidOptionError) as caught:
        mbv.solve(links, failures=[{"links": ["C77"]}])
    assert caught.value.reason.link_ids == ["C77"]

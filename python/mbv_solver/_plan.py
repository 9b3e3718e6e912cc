"""A result, and its other forms."""

import json
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ._drawing import MOST_SITES, svg
from ._nodes import ById, LinkId, Node
from ._schema import Report, TradeoffEntry, TreeEntry

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True)
class Network:
    """The graph as it was understood. It stays text, since most callers never need it."""

    text: str
    nodes: ById

    def links(self) -> dict[LinkId, tuple[Node, Node, float | None]]:
        return {
            link: (self.nodes[u], self.nodes[v], length)
            for link, u, v, length in json.loads(self.text)["links"]
        }

    def sites(self) -> list[Node]:
        return [self.nodes[site] for site in json.loads(self.text)["sites"]]


class Plan(Report):
    __doc__ = Report.__doc__

    _network: Network
    _is_spanning: bool
    _is_priced: bool

    def __repr__(self) -> str:
        return f"<Plan: {self._verdict()}>"

    def to_networkx(self, entry: TreeEntry | TradeoffEntry | None = None) -> "nx.Graph[Node]":
        """The tree, or that of an entry of `trees` or `tradeoff`, as a new NetworkX graph.

        Each node has `branch`. Where they are known, nodes have `label`, `lat` and `lon` or `x` and
        `y`, and links have the `length` that the solve took them to have. The plan's own tree also
        gives each node's `distance`.
        """
        import networkx as nx

        if not isinstance(entry, TreeEntry | TradeoffEntry | None):
            raise TypeError(f"expected an entry such as `plan.trees[1]`, not {entry!r:.60}")
        shown = entry or (self.trees[0] if self.trees else self)
        graph: nx.Graph[Node] = nx.Graph()
        graph.add_nodes_from(self._lone_sites() if entry is None else [])
        graph.add_edges_from(shown.tree)
        links = self._network.links()
        for u, v, length in (links[link] for link in shown.tree_links):
            if length is not None:
                graph.edges[u, v]["length"] = length
        branches = set(shown.branch_vertices)
        by_node: dict[str, Any] = {"label": self.labels}
        if entry is None:
            by_node["distance"] = self.distances
        for node, data in graph.nodes(data=True):
            data.update((self.coordinates or {}).get(node, {}), branch=node in branches)
            data.update((key, of[node]) for key, of in by_node.items() if of and node in of)
        return graph

    def _repr_svg_(self) -> str | None:
        if self.graph.vertices > MOST_SITES:
            return None
        links = [(u, v) for u, v, _ in self._network.links().values()]
        return svg(self, self._lone_sites(), links, self._verdict())

    def _lone_sites(self) -> list[Node]:
        """The sites that belong to the tree, even if it gives them no link."""
        if self._is_spanning:
            return self._network.sites()
        return [] if self.source is None else [self.source]

    def _verdict(self) -> str:
        parts = [_counted(self.branch_count, "splitter")]
        if self.trees and len(self.trees) > 1:
            parts[0] += f" for {len(self.trees)} trees"
        if self._is_priced or self.cost != self.branch_count:
            parts.append(f"cost {self.cost}")
        parts.append("proved optimal" if self.optimal else f"lower bound {self.lower_bound}")
        proofs = {
            "reach": self.reach_optimal,
            "length": self.length_optimal,
            "trade-off": self.tradeoff_optimal,
        }
        if unproved := [name for name, is_proved in proofs.items() if is_proved is False]:
            parts[-1] += f" in cost, {' and '.join(unproved)} not proved"
        return ", ".join([*parts, _counted(self.graph.vertices, "site")])


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"

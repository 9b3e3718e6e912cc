"""Whatever the caller has for a graph, as a file that the solver's readers know."""

from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

from ._codec import to_json
from ._errors import InvalidGraphError
from ._files import File, Table, contents, is_table
from ._native import node_link
from ._nodes import Id, Node, Nodes
from ._schema import Reading

#: A NetworkX graph and a list of links are both iterable.
Graph: TypeAlias = File | Iterable[Any]
Attributes: TypeAlias = dict[Any, Any]


def as_file(graph: Any, nodes: Nodes) -> tuple[bytes, dict[str, Any]]:
    """The file, and the options that it must be read with. Adds the graph's nodes to `nodes`."""
    if is_table(graph):
        if list(graph.columns) not in ([0, 1], [0, 1, 2]):
            return contents(graph) or b"", {"header": True}
        graph = graph.itertuples(index=False)
    if (file := contents(graph)) is not None:
        return file, {}
    if hasattr(graph, "is_multigraph"):
        ids = {node: nodes.add(node) for node in graph}
        sites = [(ids[node], data) for node, data in graph.nodes(data=True)]
        return _node_link(sites, [(ids[u], ids[v], data) for u, v, data in graph.edges(data=True)])
    if not isinstance(graph, Iterable):
        raise TypeError(
            "expected a NetworkX graph, pairs or triples, a DataFrame, a path or bytes, "
            f"not {type(graph).__name__}"
        )
    if isinstance(graph, dict):
        return to_json(graph).encode(), {}
    links: list[Any] = list(graph)
    if links and isinstance(links[0], Mapping):
        return to_json({"edges": links}).encode(), {}
    links = [_link(link, nodes) for link in links]
    if any(issubclass(kind, Mapping) for kind in {type(link[-1]) for link in links}):
        return _node_link([], [(u, v, _attributes(*rest)) for u, v, *rest in links])
    return to_json({"edges": links}).encode(), {}


def nodes_of_table(table: Table, reading: Reading) -> list[Node]:
    """The cells that were read as ends of links, or else a matrix's headings."""
    ends = {reading.source_column, reading.target_column}
    columns = (cells for heading, cells in table.items() if str(heading).strip() in ends)
    return list(dict.fromkeys(cell for cells in columns for cell in cells) or table.columns)


def _node_link(
    sites: list[tuple[Id, Attributes]], links: list[tuple[Id, Id, Attributes]]
) -> tuple[bytes, dict[str, Any]]:
    # A link's other attributes may have names such as `from`.
    ends = {"source_column": "source", "target_column": "target"} if links else {}
    return node_link(sites, links), {"format": "node-link"} | ends


def _link(link: Any, nodes: Nodes) -> tuple[Any, ...]:
    is_sequence = hasattr(link, "__iter__") and not isinstance(link, (str, bytes))
    items = tuple(link) if is_sequence else ()
    if len(items) not in (2, 3):
        raise InvalidGraphError(f"a link must be two nodes and perhaps a length, not {link!r:.60}")
    return _end(items[0], nodes), _end(items[1], nodes), *items[2:]


def _attributes(third: Any = None) -> Attributes:
    return dict(third) if isinstance(third, Mapping) else {"length": third}


def _end(node: Node, nodes: Nodes) -> Id:
    try:
        # NaN differs from itself, and stands for a missing value.
        if node is not None and node == node:  # noqa: PLR0124
            return nodes.add(node)
    except (TypeError, ValueError):
        pass
    raise InvalidGraphError(f"a link's end must be hashable and not missing, unlike {node!r:.60}")

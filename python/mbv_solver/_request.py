"""A graph and its options, read together."""

from collections.abc import Mapping
from numbers import Real
from typing import Any

from ._codec import decoder, encode, to_json
from ._errors import InvalidOptionError
from ._files import Table, contents
from ._graphs import Graph, as_upload
from ._native import Request
from ._nodes import ById, Node, Nodes
from ._schema import Inspection, Options, Reading

#: The options that a table can stand for.
TABLES = ("scenarios", "failures")


def read(graph: Graph, weight: str | None, given: Mapping[str, Any]) -> tuple[Request, ById]:
    options, nodes = dict(given), Nodes()
    if weight is not None:
        if options.get("length_column") is not None:
            raise InvalidOptionError("`weight` is another name for `length_column`: give one")
        options["length_column"] = weight
    file, defaults, table = as_upload(graph, options, nodes)
    options |= {name: value for name, value in defaults.items() if options.get(name) is None}
    tables = {name: data for name in TABLES if (data := contents(options.get(name))) is not None}
    options = {name: value for name, value in options.items() if name not in tables}
    if table is not None:
        # Only a first reading tells which cells are nodes, and by which ids options must name them.
        # The options for reading are among these, and an iterator must be left for the second.
        scalars = {name: value for name, value in options.items() if isinstance(value, str | Real)}
        first = Request(file, to_json(encode(scalars, Options, nodes)), {})
        nodes.match(_cells(table, inspection(first, nodes.by_id).reading), first.ids())
        if not tables and len(scalars) == len(options) and "source" not in options:
            return first, nodes.by_id
    return Request(file, to_json(encode(options, Options, nodes)), tables), nodes.by_id


def _cells(table: Table, reading: Reading) -> list[Node]:
    """Those that were read as ends of links, or else a matrix's headings."""
    ends = {reading.source_column, reading.target_column}
    columns = (cells.tolist() for heading, cells in table.items() if str(heading).strip() in ends)
    return list(dict.fromkeys(cell for cells in columns for cell in cells) or table.columns)


def inspection(request: Request, nodes: ById) -> Inspection:
    found: Inspection = decoder(Inspection)(request.inspection(), nodes)
    return found

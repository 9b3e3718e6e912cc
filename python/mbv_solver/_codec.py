"""Options to JSON, and plain data to results. The types in `_schema` say where the nodes are."""

import dataclasses
import json
import math
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from numbers import Real
from types import UnionType
from typing import Any, TypeAlias, Union, cast, get_args, get_origin, is_typeddict

from ._nodes import ById, LinkId, Node, Nodes

Decoder: TypeAlias = Callable[[Any, ById], Any]


def to_json(value: object) -> str:
    return _ENCODER.encode(value)


def encode(value: Any, kind: Any, nodes: Nodes) -> Any:
    """A value of the wrong shape is passed on as it is, for the solver to refuse by name."""
    kind, shape, arguments = _parts(kind)
    if value is None:
        return None
    if kind is Node:
        return nodes.id_of(value)
    if is_typeddict(kind) and isinstance(value, Mapping):
        kinds = kind.__annotations__
        return {str(name): encode(item, kinds.get(name), nodes) for name, item in value.items()}
    if shape is Mapping and hasattr(value, "items"):
        return {str(nodes.id_of(node)): encode(item, None, nodes) for node, item in value.items()}
    if shape in (Iterable, tuple) and isinstance(value, Iterable) and not isinstance(value, str):
        return [encode(item, arguments[0], nodes) for item in value]
    is_fraction = isinstance(value, Real) and not isinstance(value, int)
    return str(value) if is_fraction and not math.isfinite(value) else value


@cache
def decoder(kind: Any) -> Decoder:
    """It takes the plain value, and the node of each id."""
    kind, shape, arguments = _parts(kind)
    if kind is Node:
        return lambda site, nodes: nodes[site]
    if kind == list[tuple[Node, Node]]:
        return lambda links, nodes: [(nodes[u], nodes[v]) for u, v in links]
    if shape is tuple:
        return lambda ends, nodes: (nodes[ends[0]], nodes[ends[1]])
    if kind == list[LinkId]:
        return lambda ids, _: ids
    if shape is list:
        item = decoder(arguments[0])
        return lambda items, nodes: [item(value, nodes) for value in items]
    if shape is dict:
        return lambda by_site, nodes: {nodes[site]: value for site, value in by_site.items()}
    if isinstance(kind, type) and dataclasses.is_dataclass(kind):
        fields = {field.name: decoder(cast(Any, field.type)) for field in dataclasses.fields(kind)}
        return lambda given, nodes: kind(
            **{name: fields[name](item, nodes) for name, item in given.items() if item is not None}
        )
    return lambda value, _: value


@cache
def _parts(kind: Any) -> tuple[Any, Any, tuple[Any, ...]]:
    """Of `list[int] | None`, they are `list[int]`, `list` and `(int,)`."""
    kind = get_args(kind)[0] if get_origin(kind) in (Union, UnionType) else kind
    return kind, get_origin(kind), get_args(kind)


def _plain(value: Any) -> Any:
    """NumPy's values become Python's. The rest is text, which the solver reads or refuses."""
    if hasattr(value, "tolist"):
        return value.tolist()
    return float(value) if hasattr(value, "__float__") else str(value)


_ENCODER = json.JSONEncoder(separators=(",", ":"), default=_plain)

"""Prints what a Python program can rely on in the installed package, one fact a line.

A later package may add lines, and must print every line of a release's recording.

    python tests/compatibility/python_interface.py > tests/compatibility/e2ea92b-python.txt
"""

import dataclasses
import inspect
import pickle
import typing
import warnings
from pathlib import Path

import mbv_solver as mbv
import networkx as nx
import pandas as pd

FILES = Path(__file__).parent / "files"
#: These differ from run to run, or are prose.
VARYING = {"runtime_ms", "threads", "detail"}
#: The release gave this warning for a link's two directions too, though nothing was lost.
CORRECTED_WARNING = "links_merged"
LINKS = [(1, "b", 1.0), ("b", (3, 4), 2.0), (1, (3, 4), 4.0), ("b", "d", 8.0), ("b", "e", 16.0)]


def graph():
    weighted = nx.Graph()
    weighted.add_weighted_edges_from(LINKS, weight="km")
    return weighted


def reported():
    plans = []
    mbv.solve(LINKS, minimize_length=True, progress=plans.append)
    return plans[-1]


# Each has a single best answer.
CALLS = {
    "triples": lambda: mbv.solve(LINKS, minimize_length=True, costs={"b": 3}),
    "networkx": lambda: mbv.solve(graph(), weight="km", source=(3, 4), minimize_length=True),
    "table": lambda: mbv.solve(pd.read_csv(FILES / "fan.csv"), source="A", tradeoff=True),
    "path": lambda: mbv.solve(FILES / "rings.json", algorithm="ir", seed=3),
    "bytes": lambda: mbv.solve((FILES / "scenarios.json").read_bytes()),
    "groups": lambda: mbv.solve(
        FILES / "spur.csv", scenarios=FILES / "groups.csv", survive_cuts=True
    ),
    "progress": reported,
    "to_networkx": lambda: nx.to_dict_of_dicts(CALLS["networkx"]().to_networkx()),
    "nodes": lambda: dict(CALLS["networkx"]().to_networkx().nodes(data=True)),
    "inspect": lambda: mbv.inspect(FILES / "fan.csv"),
    "infeasible": lambda: mbv.solve(LINKS, forbidden=["b"]),
    "option": lambda: mbv.solve(LINKS, sead=1),
    "graph": lambda: mbv.solve(FILES / "broken.col"),
    "disconnected": lambda: mbv.solve([(1, 2), (3, 4)]),
    "large": lambda: mbv.solve(LINKS, scenarios=[{}] * 1001),
    "made": lambda: mbv.InvalidGraphError("cause", 7),
}


def declared(name):
    item = getattr(mbv, name)
    yield "exists"
    if inspect.isfunction(item):
        for parameter in inspect.signature(item).parameters.values():
            yield f"takes {parameter.name}, {parameter.kind.description}"
    elif inspect.isclass(item):
        yield from (f"is a {base.__name__}" for base in item.__mro__[1:])
        for field, kind in getattr(item, "__annotations__", {}).items():
            if not field.startswith("_"):
                yield f"has {field}"
                yield from (f"has {field}, which may be {word}" for word in choices(kind))


def choices(kind):
    literals = (each for each in typing.get_args(kind) if typing.get_origin(each) is typing.Literal)
    return [word for literal in literals for word in typing.get_args(literal)]


def facts(path, value):
    if isinstance(value, mbv.Error):
        copy = pickle.loads(pickle.dumps(value))
        yield f"{path}: {type(copy).__name__}, code {copy.code}, line {copy.line}"
        yield f"{path}: its detail is its text: {copy.detail == str(copy)}"
    elif path.endswith(".warnings"):
        # A later package may add warnings, so their places do not count.
        yield f"{path} is a {type(value).__name__}"
        for warning in value:
            if warning.code != CORRECTED_WARNING:
                yield from facts(f"{path}[{warning.code!r}]", warning)
    elif dataclasses.is_dataclass(value):
        for field in dataclasses.fields(value):
            item = getattr(value, field.name)
            yield from facts(f"{path}.{field.name}", type(item) if field.name in VARYING else item)
    elif isinstance(value, dict):
        for key, item in value.items():
            yield from facts(f"{path}[{key!r}]", item)
    elif isinstance(value, list) and any(map(dataclasses.is_dataclass, value)):
        yield from facts(path, dict(enumerate(value)))
    else:
        yield f"{path} = {value!r}"


def outcome(call):
    try:
        return call()
    except mbv.Error as error:
        return error


warnings.simplefilter("ignore", mbv.SolverWarning)
for name in mbv.__all__:
    print(*(f"{name} {fact}" for fact in declared(name)), sep="\n")
for name, call in CALLS.items():
    print(*facts(name, outcome(call)), sep="\n")

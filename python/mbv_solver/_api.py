"""`solve` and `inspect`."""

import warnings
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import cache
from inspect import Parameter, cleandoc, signature
from numbers import Real
from typing import Any, TypeVar, Unpack

from . import _native
from ._codec import decoder, encode, to_json
from ._errors import Error, InvalidOptionError, SolverWarning
from ._files import contents, is_table
from ._graphs import Graph, as_file, nodes_of_table
from ._nodes import Nodes
from ._plan import Network, Plan
from ._schema import Inspection, Options, WarningEntry

#: The seconds between two looks for Ctrl-C and for a better plan.
TICK = 0.05

Function = TypeVar("Function", bound=Callable[..., Any])


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a solve. `plan` is the best that it had found, if any."""

    plan: Plan | None = None


def _taking_options(function: Function) -> Function:
    """Shows each option to `help` and to a notebook's completion."""
    own = signature(function)
    named = [each for each in own.parameters.values() if each.kind != Parameter.VAR_KEYWORD]
    plain = [each.replace(annotation=Parameter.empty) for each in named]
    options = [
        Parameter(name, Parameter.KEYWORD_ONLY, default=None) for name in Options.__annotations__
    ]
    vars(function)["__signature__"] = own.replace(parameters=plain + options)
    function.__doc__ = "\n\n".join(cleandoc(each.__doc__ or "") for each in (function, Options))
    return function


@_taking_options
def solve(
    graph: Graph,
    *,
    weight: str | None = None,
    progress: Callable[[Plan], object] | None = None,
    **options: Unpack[Options],
) -> Plan:
    """Finds the tree with the fewest branch vertices, and proves it if time allows.

    `graph` is a NetworkX graph, pairs or triples, a pandas table of links, a path, an open file, or
    a file's bytes. `weight` is NetworkX's word for `length_column`.

    `progress` is called on this thread with each better plan or bound, and last with the result.
    If it raises `StopIteration`, the solve returns its best plan. Ctrl-C raises `Interrupted`.
    """
    request, nodes, inspection = _read(graph, weight, options)
    _warn(inspection.warnings)
    network = Network(request.network(), nodes.by_id)
    run = request.start()
    try:
        with suppress(StopIteration):
            while not run.wait(TICK):
                if progress is not None and (better := run.improvement()):
                    progress(_plan(better, network))
    except KeyboardInterrupt:
        interrupted = Interrupted()
        with suppress(Error):
            interrupted.plan = _plan(_stop(run), network)
        raise interrupted from None
    finally:
        run.cancel()
    plan = _plan(_stop(run), network)
    _warn(entry for entry in plan.warnings if entry not in inspection.warnings)
    if progress is not None:
        with suppress(StopIteration):
            progress(plan)
    return plan


@_taking_options
def inspect(graph: Graph, *, weight: str | None = None, **options: Unpack[Options]) -> Inspection:
    """Shows how `solve` would understand the graph, which may be disconnected."""
    _, _, inspection = _read(graph, weight, options)
    _warn(inspection.warnings)
    return inspection


def _read(
    graph: Graph, weight: str | None, given: Mapping[str, Any]
) -> tuple[_native.Request, Nodes, Inspection]:
    nodes = Nodes()
    file, options = as_file(graph, nodes)
    options |= {
        name: value for name, value in given.items() if value is not None or name not in options
    }
    if weight is not None:
        if options.get("length_column") is not None:
            raise InvalidOptionError("`weight` is another name for `length_column`: give one")
        options["length_column"] = weight
    if (table := contents(options.get("scenarios"))) is not None:
        del options["scenarios"]
    read = cache(lambda options_json: _native.Request(file, options_json, table))
    if is_table(graph) and not nodes.by_id:
        # Only a reading tells which cells are nodes, and by which ids the options must name them.
        scalars = {name: value for name, value in options.items() if isinstance(value, str | Real)}
        request = read(to_json(encode(scalars, Options, nodes)))
        cells = nodes_of_table(graph, _inspection(request, nodes).reading)
        nodes.match(cells, request.ids())
    request = read(to_json(encode(options, Options, nodes)))
    return request, nodes, _inspection(request, nodes)


def _inspection(request: _native.Request, nodes: Nodes) -> Inspection:
    found: Inspection = decoder(Inspection)(request.inspection(), nodes.by_id)
    return found


def _stop(run: _native.Run) -> tuple[dict[str, Any], bool]:
    run.cancel()
    while not run.wait(TICK):
        pass
    return run.result()


def _plan(answer: tuple[dict[str, Any], bool], network: Network) -> Plan:
    report, is_spanning = answer
    plan: Plan = decoder(Plan)(report, network.nodes)
    plan._network, plan._is_spanning = network, is_spanning
    return plan


def _warn(entries: Iterable[WarningEntry]) -> None:
    for entry in entries:
        warnings.warn(SolverWarning(entry.detail, entry.code), stacklevel=3)

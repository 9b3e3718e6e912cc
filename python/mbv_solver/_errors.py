"""The service's errors and warnings, as Python's."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from typing import Any, ClassVar

from ._codec import decoder
from ._nodes import ById
from ._schema import Reason


class Error(Exception):
    """Why there is no plan. `code` is the service's, and `line` that of the file at fault.

    `reason` has the cause as data, where the options or a disconnected graph are at fault.
    """

    code: ClassVar[str]

    def __init__(self, detail: str, line: int | None = None, reason: Reason | None = None) -> None:
        super().__init__(detail)
        self.detail = detail
        self.line = line
        self.reason = reason


class InvalidOptionError(Error, ValueError):
    """An option is unknown, out of range, or at odds with the graph or another option."""

    code = "invalid_option"


class InvalidGraphError(Error, ValueError):
    """The graph is malformed, ambiguous or empty."""

    code = "invalid_graph"


class DisconnectedGraphError(Error, ValueError):
    """No tree can span the graph. `forest=True` solves each of its components."""

    code = "disconnected_graph"


class TooLargeError(Error, ValueError):
    """The graph, the scenarios or the result would pass a limit."""

    code = "too_large"


class InfeasibleError(Error):
    """It is proved that no tree meets the options."""

    code = "infeasible"


class NoTreeFoundError(Error):
    """A limit came before a tree that meets the options, and before a proof that none does."""

    code = "no_tree_found"


class InternalError(Error):
    """A bug."""

    code = "internal_error"


class SolverWarning(UserWarning):
    """Something was changed, left out or assumed. `code` is the service's."""

    def __init__(self, detail: str, code: str = "") -> None:
        super().__init__(detail)
        self.detail = detail
        self.code = code


def for_code(code: str, detail: str, line: int | None, reason: dict[str, Any] | None) -> Error:
    """The reason names sites by the solver's ids, until `naming` gives it the caller's nodes."""
    decoded = None if reason is None else decoder(Reason)(reason, ById())
    return _BY_CODE[code](detail, line, decoded)


@contextmanager
def naming(nodes: ById) -> Iterator[None]:
    """Puts the caller's own nodes into the reason of an error that passes."""
    try:
        yield
    except Error as error:
        if error.reason is not None:
            error.reason = decoder(Reason)(asdict(error.reason), nodes)
        raise


_BY_CODE = {kind.code: kind for kind in Error.__subclasses__()}

"""The caller's nodes, and the ids by which the solver knows them."""

import unicodedata
from collections.abc import Iterable
from numbers import Real
from typing import Any, TypeAlias

#: Any hashable value. A file's nodes are integers and strings.
Node: TypeAlias = Any
Id: TypeAlias = int | str
#: A link's `id` attribute or its key in a multigraph, or else its place among the links, from 1.
LinkId: TypeAlias = int | str


class ById(dict[Id, Node]):
    """The node of each id. Ids match by their text, and a file's stand for themselves."""

    def __missing__(self, site: Id) -> Node:
        return self.get(str(site), site)


class Nodes:
    """An id looks like its node, since messages show it."""

    def __init__(self) -> None:
        self._ids: dict[Node, Id] = {}
        self.by_id = ById()

    def add(self, node: Node) -> Id:
        """Gives the node an id of its own, even if another one is written alike."""
        if node in self._ids:
            return self._ids[node]
        chosen = usual = _usual_id(node)
        while str(chosen) in self.by_id:
            chosen = f"{usual} #{len(self._ids)}" if chosen == usual else f"{chosen}'"
        self._ids[node] = chosen
        self.by_id[chosen] = self.by_id[str(chosen)] = node
        return chosen

    def match(self, cells: Iterable[Node], ids: Iterable[Id]) -> None:
        """Finds the id of each of a table's cells. Its reader trims them, and may read 7.0 as 7."""
        known = {str(site) for site in ids}
        for cell in cells:
            text = unicodedata.normalize("NFC", str(cell).strip())
            site = text if text in known else str(_usual_id(cell))
            # A blank row or a row of totals holds no site.
            if site in known:
                self._ids[cell], self.by_id[site] = site, cell

    def id_of(self, node: Node) -> Id:
        """What is no node may be a label, or a mistake for the solver to name."""
        try:
            site = self._ids[node]
        except (KeyError, TypeError):
            return _usual_id(node)
        # True equals 1, but a mask is no list of nodes.
        return site if _is_bool(node) == _is_bool(self.by_id[site]) else _usual_id(node)


def _is_bool(value: object) -> bool:
    """NumPy's own is no subclass of Python's."""
    return type(value).__name__ in ("bool", "bool_")


def _usual_id(node: Node) -> Id:
    if type(node) is int and node.bit_length() < 64:
        return node
    is_number = not isinstance(node, (str, bool)) and isinstance(node, Real)
    if is_number and abs(node) < 2**63 and node == int(node):
        return int(node)
    text = str(node)
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.encode(errors="backslashreplace").decode())
    return text if text.strip() else repr(text)

"""Where a drawing puts each site, with y running down the page."""

import math
from collections.abc import Iterable, Mapping
from typing import TypeAlias

from ._nodes import Node

Point: TypeAlias = tuple[float, float]


def on_map(coordinates: Mapping[Node, Mapping[str, float]]) -> dict[Node, Point]:
    places = coordinates.values()
    if not all("lat" in place for place in places):
        return {site: (place["x"], -place["y"]) for site, place in coordinates.items()}
    # The map is cut at the widest gap in longitude, and a degree shrinks towards the poles.
    east = sorted(place["lon"] for place in places)
    _, west = max(((b - a) % 360, b) for a, b in zip(east, east[1:] + east[:1], strict=True))
    squeeze = math.cos(math.radians(sum(place["lat"] for place in places) / len(places)))
    return {
        site: ((place["lon"] - west) % 360 * squeeze, -place["lat"])
        for site, place in coordinates.items()
    }


def as_tree(
    sites: Iterable[Node], links: Iterable[tuple[Node, Node]], root: Node
) -> dict[Node, Point]:
    """A path runs straight on, and each fork starts a new row. Without a root, a leaf is first."""
    neighbours: dict[Node, list[Node]] = {site: [] for site in sites}
    for u, v in links:
        neighbours.setdefault(u, []).append(v)
        neighbours.setdefault(v, []).append(u)
    stack = [(site, 0) for site in neighbours if len(neighbours[site]) < 2][::-1]
    stack += [] if root is None else [(root, 0)]
    points: dict[Node, Point] = {}
    row = 0
    while stack:
        site, depth = stack.pop()
        if site not in points:
            points[site] = (depth, row)
            onward = [(other, depth + 1) for other in neighbours[site] if other not in points]
            stack += onward
            row += not onward
    return points

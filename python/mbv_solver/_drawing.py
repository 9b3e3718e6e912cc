"""A plan as SVG, for a notebook."""

import html
from collections.abc import Iterable

from ._layout import Point, as_tree, on_map
from ._nodes import Node
from ._schema import Report

MOST_SITES = 5000
#: In a larger tree, only the splitters and the source are named, and only so many of them.
MOST_NAMES = 30
WIDTH, HEIGHT, MARGIN, LEAST_WIDTH = 640, 420, 60, 460
#: The most pixels between the columns or the rows of a tree that has no map.
STEP = 70
INK, UNUSED, NEW, INSTALLED = "#22313f", "#d5dbe1", "#f4a259", "#8ecae6"


def svg(plan: Report, sites: list[Node], links: list[tuple[Node, Node]], caption: str) -> str:
    """The `sites` are drawn even without a link of the tree. A map also has the other `links`."""
    lit = dict.fromkeys([*sites, *(end for link in plan.tree for end in link)])
    is_map = plan.coordinates is not None and lit.keys() <= plan.coordinates.keys()
    points = on_map(plan.coordinates or {}) if is_map else as_tree(lit, plan.tree, plan.source)
    points, (width, height) = _fitted(points, is_map)
    if plan.trees and len(plan.trees) > 1:
        caption += "; the first tree is shown"
    bought, splitters = set(plan.new_splitters), plan.branch_vertices
    fills = {site: NEW if site in bought else INSTALLED for site in splitters if site in points}
    notable = [*([] if plan.source is None else [plan.source]), *fills]
    radius = 3 if len(points) < 300 else 1
    shapes = [
        f'<rect width="{width}" height="{height}" fill="white"/>',
        _lines(links if is_map else [], points, f'stroke="{UNUSED}"'),
        _lines(plan.tree, points, f'stroke="{INK}" stroke-width="1.5"'),
    ]
    for site in lit | fills:
        (x, y), name = points[site], _name(plan, site)
        size = radius + 3 * (site in fills or site == plan.source)
        fill = fills.get(site, "white" if site == plan.source else INK)
        shapes.append(
            f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{size}" fill="{fill}" stroke="{INK}">'
            f"<title>{name}</title></circle>"
        )
    named = lit | fills if len(lit) <= MOST_NAMES else dict.fromkeys(notable[:MOST_NAMES])
    for site in named:
        x, y = points[site]
        turn = "" if is_map else " rotate(-35)"
        place = f"translate({x + 7:.1f} {y - 7:.1f}){turn}"
        shapes.append(f'<text transform="{place}">{_name(plan, site)}</text>')
    shapes.append(f'<text x="10" y="{height - 10}" font-size="13">{caption}</text>')
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{caption}" '
        f'width="{width}" height="{height}" viewBox="0 0 {width} {height}" '
        f'font-family="sans-serif" font-size="11" fill="{INK}">{"".join(shapes)}</svg>'
    )


def _fitted(points: dict[Node, Point], is_map: bool) -> tuple[dict[Node, Point], tuple[int, int]]:
    """In pixels, with the picture's size. A map keeps its proportions."""
    xs, ys = zip(*points.values() or [(0.0, 0.0)], strict=True)
    left, top = min(xs), min(ys)
    wide, high = max(xs) - left, max(ys) - top
    across, down = WIDTH / (wide or 1e-9), HEIGHT / (high or 1e-9)
    across, down = [min(across, down)] * 2 if is_map else [min(across, STEP), min(down, STEP)]
    moved = {
        site: (MARGIN + (x - left) * across, MARGIN + (y - top) * down)
        for site, (x, y) in points.items()
    }
    width = max(round(wide * across) + 2 * MARGIN, LEAST_WIDTH)
    return moved, (width, round(high * down) + 2 * MARGIN)


def _lines(links: Iterable[tuple[Node, Node]], points: dict[Node, Point], style: str) -> str:
    ends = ((*points[u], *points[v]) for u, v in links if u in points and v in points)
    path = "".join("M{:.1f} {:.1f}L{:.1f} {:.1f}".format(*line) for line in ends)
    return f'<path d="{path}" fill="none" {style}/>'


def _name(plan: Report, site: Node) -> str:
    name = str((plan.labels or {}).get(site, site))[:40]
    return html.escape("".join(letter if letter.isprintable() else " " for letter in name))

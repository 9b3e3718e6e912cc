"""Makes half of the valid uploads solvable, since a random graph and options almost never are."""

import zlib
from typing import Any

import schemathesis

GRAPH = {
    "nodes": [{"id": "a", "label": "Évry", "lat": 48.6, "lon": 2.4}],
    "edges": [["a", 1, 2.5], [1, "c", 1], [1, "d", 4], ["c", "d", 1], [1, "e", 3]],
}
FIT_ANY_GRAPH = {"algorithm", "seed", "work_limit", "target", "threads", "forest", "name", "output"}


@schemathesis.hook
def map_case(context: Any, case: Any) -> Any:
    is_upload = case.method == "POST" and case.path in ("/v1/jobs", "/v1/solve")
    is_valid = case.meta is not None and case.meta.generation.mode.is_positive
    if is_upload and is_valid and zlib.crc32(ascii(case.query).encode()) % 2 == 0:
        case.query = {name: value for name, value in case.query.items() if name in FIT_ANY_GRAPH}
        case.body, case.media_type = GRAPH, "application/json"
    return case

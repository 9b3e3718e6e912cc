"""Prints the table of docs/experiments.md: `mbv experiment` beside the figures of Silva (2011).

Arguments, such as `p-1`, choose graphs.
"""

import csv
import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
DATA = ROOT.parent / "shared" / "data"
MBV = Path(os.environ.get("MBV", ROOT / "target" / "release" / "mbv")).resolve()
ALGORITHMS = ["ews", "nch", "ir", "auto"]
HEADINGS = ["graph", "vertices", "EWS", "NCH", "IR, best", "IR, mean", "`auto`"]

Row = dict[str, str]


def rows(path: Path) -> list[Row]:
    return list(csv.DictReader(path.read_text().splitlines()))


def summaries(files: list[str]) -> dict[tuple[str, str], Row]:
    with tempfile.TemporaryDirectory() as out:
        flags = ["--algorithms", ",".join(ALGORITHMS), "--runs", "100", "--out", out]
        subprocess.run([str(MBV), "experiment", *files, *flags], cwd=DATA, check=True)
        return {(row["file"], row["algorithm"]): row for row in rows(Path(out, "summary.csv"))}


def main() -> None:
    published = rows(DATA / "silva2011.csv")
    if names := sys.argv[1:]:
        by_name = {Path(row["file"]).stem: row for row in published}
        published = [by_name[name] for name in names]
    ours = summaries([row["file"] for row in published])
    print(f"| {' | '.join(HEADINGS)} |\n|---|{'--:|' * (len(HEADINGS) - 1)}")
    for row in published:
        ews, nch, ir, auto = (ours[row["file"], name] for name in ALGORITHMS)
        cells = [
            Path(row["file"]).stem,
            ews["vertices"],
            f"{ews['branch_count_min']} ({row['published_ews']})",
            f"{nch['branch_count_min']} ({row['published_nch']})",
            f"{ir['branch_count_min']} ({row['published_ir_min']})",
            f"{float(ir['branch_count_mean']):.2f} ({row['published_ir_mean']})",
            auto["branch_count_max"],
        ]
        print(f"| {' | '.join(cells)} |")


if __name__ == "__main__":
    main()

"""The service and a browser, for the page's tests and its benchmark."""

import json
import os
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT.parent / "shared" / "data"
MBV = Path(os.environ.get("MBV", ROOT / "target" / "release" / "mbv"))
START_SECONDS = 30


@contextmanager
def serving(*flags: str) -> Iterator[str]:
    """Runs `mbv serve` on a free port, and gives the page's address."""
    command = [str(MBV), "serve", "--listen", "127.0.0.1:0", "--log-format", "json", *flags]
    with tempfile.NamedTemporaryFile() as log, subprocess.Popen(command, stderr=log) as server:
        try:
            yield logged_url(Path(log.name))
        finally:
            server.kill()


def logged_url(log: Path) -> str:
    deadline = time.monotonic() + START_SECONDS
    while time.monotonic() < deadline:
        for line in log.read_text().splitlines():
            if '"url"' in line and line.endswith("}"):
                return str(json.loads(line)["url"])
        time.sleep(0.02)
    raise TimeoutError(f"the service did not start: {log.read_text()}")


@contextmanager
def chromium() -> Iterator[Browser]:
    path = shutil.which(os.environ.get("CHROMIUM", "chromium"))
    if path is None:
        raise FileNotFoundError("install Chromium, or name it in CHROMIUM")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])

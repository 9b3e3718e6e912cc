"""What a planner does on the page."""

import json
from pathlib import Path
from typing import Any

from playwright.sync_api import Locator, Page, expect
from service import DATA, ROOT

EUROPE = ROOT / "examples" / "europe.json"
GROUPS = ROOT / "examples" / "groups.csv"
CORONET = DATA / "formats" / "gnpy-json" / "CORONET_Global_Topology.json"
WORLD = DATA / "networks" / "world.col"
PROVED = "Proved: no plan needs fewer."
STAR = "Dallas,Chicago\nDallas,Denver\nDallas,Houston\n"
# Either hub can be the one splitter. The link between them crosses the middle of the drawing.
HUBS = {
    "nodes": [
        {"id": name, "x": x, "y": y}
        for name, x, y in [
            ("Dallas", -2, 0),
            ("Chicago", 2, 0),
            ("Austin", 0, -3),
            ("Boston", 0, -1),
            ("Denver", 0, 1),
            ("Reno", 0, 3),
        ]
    ],
    "edges": [["Dallas", "Chicago"]]
    + [[hub, to] for hub in ("Dallas", "Chicago") for to in ("Austin", "Boston", "Denver", "Reno")],
}


class Planner:
    def __init__(self, page: Page) -> None:
        self.page = page
        self.sentence = page.locator("#sentence")
        self.problem = page.get_by_role("alert")
        self.inspector = page.locator("#inspector")

    def upload(self, content: Path | str | dict[str, Any], name: str = "network") -> None:
        if isinstance(content, Path):
            self.page.set_input_files("#file", content)
            return
        text = content if isinstance(content, str) else json.dumps(content)
        self.page.set_input_files("#file", {"name": name, "mimeType": "", "buffer": text.encode()})

    def solve(self, content: Path | str | dict[str, Any], name: str = "network") -> None:
        self.upload(content, name)
        self.await_tree()

    def await_tree(self) -> None:
        expect(self.page.locator("#outcome")).to_have_attribute("aria-busy", "false")
        expect(self.page.locator("#downloads")).to_be_visible()
        expect(self.page.locator("#map")).to_be_visible()

    def solve_again(self) -> None:
        with self.page.expect_response("**/v1/jobs"):
            self.page.click("#solve")
        expect(self.page.locator("#outcome")).to_have_attribute("aria-busy", "false")

    def press(self, button: str) -> None:
        self.page.get_by_role("button", name=button, exact=True).first.click()

    def reveal(self, selector: str) -> Locator:
        """A control, with its section opened."""
        control = self.page.locator(selector)
        closed = self.page.locator("details:not([open])").filter(has=control)
        while closed.count():
            closed.first.locator("> summary").click()
        return control

    def set(self, option: str, value: str | bool) -> None:
        field = self.reveal(f"[name={option}]")
        if isinstance(value, bool):
            field.set_checked(value)
        elif field.evaluate("field => field.tagName") == "SELECT":
            field.select_option(value)
        else:
            field.fill(value)

    def pick(self, role: str, *sites: str) -> None:
        self.reveal(f"#pick-{role}").click()
        for site in sites:
            self.find(site)
        if role == "destinations":
            self.press("Done")

    def load_groups(self, table: Path) -> None:
        self.reveal("#load-groups")
        self.page.set_input_files("#groups-file", table)
        expect(self.page.locator("#group-list li").first).to_be_visible()

    def figure(self, name: str) -> Locator:
        return self.page.locator(f"#figures dt:text-is('{name}') + dd")

    def rows(self, body: str) -> list[list[str]]:
        return [
            row.locator("th, td").all_inner_texts() for row in self.page.locator(f"{body} tr").all()
        ]

    def legend(self) -> list[str]:
        return self.page.locator("#legend .key:visible").all_inner_texts()

    def find(self, site: str) -> None:
        self.page.fill("#find", site)
        self.page.press("#find", "Enter")

    def mark(self, site: str, mark: str) -> None:
        self.find(site)
        self.inspector.get_by_label(mark, exact=True).check()

    def click_middle(self) -> None:
        self.page.click("#graph")

    def download(self, button: str) -> bytes:
        with self.page.expect_download() as started:
            self.press(button)
        return started.value.path().read_bytes()

    def result(self) -> Any:
        return json.loads(self.download("JSON"))

    def pixels(self, colour: str) -> int:
        """How many pixels of the drawing have this colour of the style sheet."""
        return int(self.page.evaluate(COUNT_PIXELS, colour))


COUNT_PIXELS = """async (name) => {
  for (let frame = 0; frame < 5; frame++) await new Promise(requestAnimationFrame);
  const wanted = getComputedStyle(document.body).getPropertyValue(`--${name}`);
  const rgb = [1, 3, 5].map((at) => parseInt(wanted.slice(at, at + 2), 16));
  let count = 0;
  for (const canvas of document.querySelectorAll("#map canvas")) {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    for (let at = 0; at < data.length; at += 4) {
      if (rgb.every((value, i) => Math.abs(data[at + i] - value) < 6)) count++;
    }
  }
  return count;
}"""

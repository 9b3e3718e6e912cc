"""Accessibility, the dark theme, and the report on paper."""

import re

import pytest
from planner import EUROPE, GROUPS, STAR, Planner
from playwright.sync_api import expect
from service import ROOT

AXE = ROOT / "web" / "node_modules" / "axe-core" / "axe.min.js"
VIOLATIONS = """async () => {
  const { violations } = await axe.run({ rules: { "target-size": { enabled: true } } });
  return violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`));
}"""


@pytest.mark.parametrize(("scheme", "width"), [("light", 1280), ("dark", 360)])
def test_no_state_has_an_accessibility_violation(planner: Planner, scheme, width) -> None:
    page = planner.page

    def check() -> None:
        assert page.evaluate(VIOLATIONS) == []
        assert page.evaluate("document.documentElement.scrollWidth") == width

    page.emulate_media(color_scheme=scheme)
    page.set_viewport_size({"width": width, "height": 800})
    page.evaluate(AXE.read_text())
    check()
    planner.solve(EUROPE)
    planner.pick("source", "Milan")
    planner.pick("destinations", "Oslo", "Lisbon", "Dublin")
    planner.set("tradeoff", True)
    planner.set("seed", "1")
    planner.reveal("#first-links")
    planner.mark("Lyon", "Installed")
    check()
    planner.solve_again()
    planner.reveal("#distance-rows")
    check()
    planner.set("tradeoff", False)
    planner.load_groups(GROUPS)
    planner.set("survive_cuts", True)
    planner.solve_again()
    page.select_option("#shown-cut", index=1)
    check()
    for opener, dialog in [("Report", "#report"), ("Compare algorithms", "#compare-dialog")]:
        planner.press(opener)
        expect(page.locator(dialog)).to_be_visible()
        check()
        page.keyboard.press("Escape")
    planner.upload(STAR + "Oslo,Bergen\n")
    expect(planner.problem).to_be_visible()
    check()


def test_the_drawing_follows_the_systems_theme(planner: Planner) -> None:
    tree = "getComputedStyle(document.body).getPropertyValue('--tree')"
    planner.solve(EUROPE)
    light = planner.page.evaluate(tree)
    planner.page.emulate_media(color_scheme="dark")
    assert planner.page.evaluate(tree) != light
    assert planner.pixels("tree") > 500
    assert planner.pixels("sea") > 10_000


def test_a_crowded_report_prints_on_one_page(planner: Planner) -> None:
    hubs = [f"Exchange at the corner of High Street, number {number}" for number in range(30)]
    edges = [[hub, f"{hub} {leaf}", 1] for hub in hubs for leaf in "ab"]
    edges += [[hubs[0], hub, 2] for hub in hubs] + edges[:1]
    groups = [{"name": hub, "source": hub} for hub in hubs[:6]]
    costs = dict.fromkeys(hubs, 12_000)
    options = {"scenarios": groups, "costs": costs, "max_reach": 9, "survive_cuts": True}
    planner.solve({"edges": edges, "options": options})
    planner.press("Report")
    report = planner.page.locator("#report")
    expect(report).to_contain_text("Proved: no plan costs less than 360,000.")
    expect(report).to_contain_text("And 18 more")
    expect(report).to_contain_text("In every plan")
    for paper in ["A4", "Letter"]:
        assert len(re.findall(rb"/Type /Page\b", planner.page.pdf(format=paper))) == 1

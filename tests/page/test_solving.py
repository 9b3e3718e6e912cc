"""From a network to its answer."""

import json
import re

import pytest
from planner import CORONET, EUROPE, HUBS, PROVED, STAR, WORLD, Planner
from playwright.sync_api import expect


def test_an_upload_is_solved_drawn_and_put_in_words(planner: Planner) -> None:
    planner.solve(STAR + "Chicago,Boston\nChicago,Detroit\n", "core.csv")
    expect(planner.sentence).to_have_text(f"2 splitters: Chicago, Dallas. {PROVED}")
    expect(planner.page.locator("#loaded")).to_contain_text("6 sites · 5 links")
    expect(planner.page.locator("#placement")).to_contain_text("Automatic layout")
    assert planner.pixels("splitter") > 100
    assert planner.pixels("tree") > 500


def test_pasted_text(planner: Planner) -> None:
    planner.press("Paste text")
    planner.page.fill("#pasted", STAR)
    planner.page.locator("#paste-dialog").get_by_role("button", name="Solve").click()
    expect(planner.sentence).to_have_text(f"1 splitter: Dallas. {PROVED}")


def test_a_dropped_file(planner: Planner) -> None:
    drop = """(text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], "dropped.csv"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }"""
    planner.page.evaluate(drop, STAR)
    expect(planner.sentence).to_have_text(f"1 splitter: Dallas. {PROVED}")


@pytest.mark.parametrize("example", ["European backbone", "Metro rings", "Petersen graph"])
def test_an_example(planner: Planner, example: str) -> None:
    planner.press(example)
    planner.await_tree()
    expect(planner.figure("Splitters")).to_contain_text("proved least")


def test_a_bad_file_is_explained_and_the_next_one_works(planner: Planner) -> None:
    planner.upload("p edge 3 2\ne 1 2\ne 2\n")
    expect(planner.problem).to_contain_text(re.compile("could not be read.*[Ll]ine 3"))
    expect(planner.problem).to_be_in_viewport()
    planner.solve(STAR)
    expect(planner.problem).to_be_hidden()


def test_warnings_are_shown(planner: Planner) -> None:
    planner.solve(STAR + "Denver,Denver\n")
    expect(planner.page.get_by_label("Warnings")).to_contain_text("to itself")


def test_options_inside_a_file_count_for_that_file_alone(planner: Planner) -> None:
    planner.solve({**HUBS, "options": {"degree_limit": 4}})
    expect(planner.sentence).to_contain_text("No splitters needed.")
    planner.solve(HUBS)
    expect(planner.sentence).to_contain_text("1 splitter")


def test_downloads(planner: Planner) -> None:
    planner.solve(STAR)
    assert planner.result()["branch_vertices"] == ["Dallas"]
    assert planner.download("DOT").count(b" -- ") == 3
    assert len(planner.download("CSV").splitlines()) == 4
    assert planner.download("Picture").startswith(b"\x89PNG")
    expect(planner.page.locator("#geojson")).to_be_hidden()
    planner.solve(EUROPE)
    assert len(json.loads(planner.download("GeoJSON"))["features"]) == 30 + 29


def test_the_comparison_has_every_algorithms_own_figure(planner: Planner, url: str) -> None:
    planner.set("time_limit", "0.5")
    planner.solve(EUROPE)
    planner.press("Compare algorithms")
    expect(planner.page.locator("#comparison a")).to_have_count(7)
    rows = planner.page.locator("#comparison tr").all()
    algorithms = ["auto", "search", "ews", "nch", "mix", "ir", "multi-start-ir"]
    for row, algorithm in zip(rows, algorithms, strict=True):
        address = f"{url}v1/solve?algorithm={algorithm}&time_limit=0.5"
        result = planner.page.request.post(address, data=EUROPE.read_bytes()).json()
        expect(row.locator("td").first).to_have_text(str(result["branch_count"]))
    planner.page.get_by_role("link", name="EWS").click()
    expect(planner.figure("Solving time")).to_contain_text("EWS")
    planner.press("Undo")
    expect(planner.figure("Solving time")).to_contain_text("Auto")


def test_coronet_lies_on_a_map(planner: Planner) -> None:
    planner.solve(CORONET)
    expect(planner.sentence).to_contain_text(PROVED)
    expect(planner.page.locator("#placement")).to_have_text("Placed by coordinates")
    assert planner.pixels("sea") > 100_000


def test_a_long_solve_shows_its_progress_and_can_be_stopped(planner: Planner) -> None:
    planner.set("time_limit", "120")
    planner.upload(WORLD)
    expect(planner.sentence).to_contain_text("Still solving")
    expect(planner.page.locator("#progress")).to_be_visible()
    planner.press("Stop and keep the tree")
    planner.await_tree()
    result = planner.result()
    assert (result["stop_reason"], len(result["tree"])) == ("cancelled", 3814)
    words = f"^{result['branch_count']} splitters: .* Stopped early; at least"
    expect(planner.sentence).to_contain_text(re.compile(words))

    planner.find("1234")
    planner.press("Close")
    assert planner.pixels("tree") > 500
    planner.click_middle()
    expect(planner.inspector.get_by_role("heading")).to_have_text("1234")


def test_a_network_too_large_to_draw_still_has_its_figures(planner: Planner) -> None:
    planner.upload(json.dumps([[0, leaf] for leaf in range(1, 10_001)]))
    expect(planner.sentence).to_have_text(f"1 splitter: 0. {PROVED}")
    expect(planner.page.locator("#undrawn")).to_contain_text("above 10,000 sites")
    assert len(planner.result()["tree"]) == 10_000


def test_a_lone_site(planner: Planner) -> None:
    planner.solve({"nodes": ["Dallas"], "edges": []})
    expect(planner.sentence).to_have_text("No splitters needed.")
    assert planner.pixels("ink") > 10

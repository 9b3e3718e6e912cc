"""Marking sites and links, and solving again."""

from planner import EUROPE, HUBS, PROVED, Planner
from playwright.sync_api import expect


def test_a_forbidden_site_moves_the_splitter(planner: Planner) -> None:
    planner.solve(HUBS)
    [first] = planner.result()["branch_vertices"]
    [other] = {"Dallas", "Chicago"} - {first}
    planner.mark(first, "Forbidden")
    expect(planner.sentence).to_contain_text("Out of date.")
    planner.solve_again()
    expect(planner.sentence).to_have_text(f"1 splitter: {other}. {PROVED}")

    planner.mark(other, "Forbidden")
    planner.solve_again()
    expect(planner.problem).to_contain_text("No tree meets these conditions")
    planner.press("Clear all")
    planner.solve_again()
    expect(planner.sentence).to_have_text(f"1 splitter: {first}. {PROVED}")


def test_a_clicked_site_is_marked_installed(planner: Planner) -> None:
    planner.solve(HUBS)
    planner.find("dall")
    planner.press("Close")
    planner.click_middle()
    planner.inspector.get_by_label("Installed").check()
    planner.solve_again()
    expect(planner.sentence).to_contain_text("No new splitters needed. Uses 1 already installed.")
    assert planner.result()["branch_vertices"] == ["Dallas"]


def test_a_clicked_link_is_required_or_excluded(planner: Planner) -> None:
    planner.solve(HUBS)
    planner.click_middle()
    expect(planner.inspector.get_by_role("heading")).to_have_text("Chicago – Dallas")
    for mark, is_used in [("Required", True), ("Excluded", False)]:
        planner.inspector.get_by_label(mark).check()
        planner.solve_again()
        assert (["Chicago", "Dallas"] in planner.result()["tree"]) == is_used


def test_a_shared_link_brings_the_marks_and_can_be_solved_again(planner: Planner) -> None:
    planner.solve(HUBS, "hubs.json")
    planner.mark("Chicago", "Forbidden")
    planner.solve_again()
    planner.page.reload()
    planner.await_tree()
    expect(planner.page.locator("#loaded")).to_contain_text("hubs.json")
    expect(planner.page.locator("#changes")).to_contain_text("Chicago forbidden")
    planner.press("Remove: Chicago forbidden")
    planner.mark("Dallas", "Forbidden")
    planner.solve_again()
    expect(planner.sentence).to_contain_text("1 splitter: Chicago.")
    planner.page.go_back()
    expect(planner.sentence).to_contain_text("1 splitter: Dallas.")


def test_by_keyboard_alone(planner: Planner) -> None:
    keyboard = planner.page.keyboard

    def tab_to(selector: str) -> None:
        for _ in range(40):
            if planner.page.locator(f"{selector}:focus").count():
                return
            keyboard.press("Tab")
        raise AssertionError(f"Tab never reaches {selector}")

    tab_to("#welcome-examples button:nth-of-type(2)")
    keyboard.press("Enter")
    planner.await_tree()
    tab_to("#find")
    keyboard.type("central\n")
    tab_to("[type=radio]")
    keyboard.press("ArrowRight")
    tab_to("#solve-here")
    keyboard.press("Enter")
    expect(planner.sentence).to_contain_text("Uses 1 already installed.")


def test_on_a_narrow_screen(planner: Planner) -> None:
    planner.page.set_viewport_size({"width": 360, "height": 700})
    planner.solve(HUBS)
    planner.mark("Dallas", "Forbidden")
    planner.solve_again()
    expect(planner.sentence).to_contain_text("1 splitter: Chicago.")
    assert planner.page.evaluate("document.documentElement.scrollWidth") == 360


def test_ids_too_large_for_a_javascript_number(planner: Planner) -> None:
    hub, twin = 2**62, 2**62 + 1
    planner.solve({"edges": [[hub, twin], [twin, 1], [twin, 2]]})
    expect(planner.sentence).to_contain_text(f"1 splitter: {twin}.")
    planner.mark(str(twin), "Installed")
    planner.solve_again()
    assert planner.result()["cost"] == 0


def test_a_files_light_path_options_last_but_stay_out_of_the_comparison(planner: Planner) -> None:
    options = {"source": "a", "max_hops": 1, "objective": "degree-sum"}
    planner.solve({"edges": [["a", "b"], ["a", "c"], ["a", "d"], ["b", "c"]], "options": options})
    expect(planner.sentence).to_have_text("1 splitter: a. Proved: no plan costs less than 3.")
    planner.mark("a", "Installed")
    planner.solve_again()
    expect(planner.sentence).to_contain_text("Uses 1 already installed.")
    planner.press("Compare algorithms")
    expect(planner.page.locator("#comparison a")).to_have_count(7)
    expect(planner.page.locator("#comparison tr").first.locator("td").first).to_have_text("0")


def test_before_and_after_and_undo(planner: Planner) -> None:
    planner.solve(EUROPE)
    first = planner.result()
    planner.mark("Lyon", "Installed")
    planner.solve_again()
    assert planner.rows("#before-rows")[0] == ["To buy", "2", "1"]
    expect(planner.page.locator("#difference")).to_contain_text("Lyon.")
    planner.press("Show before")
    expect(planner.sentence).to_contain_text("Before: 2 splitters")
    assert "Installed" not in planner.legend()

    planner.press("Undo")
    expect(planner.sentence).to_contain_text(PROVED)
    assert planner.result() == first
    assert first["id"] in planner.page.url


def test_typing_is_undone_as_one_change(planner: Planner) -> None:
    planner.solve(EUROPE)
    planner.mark("Lyon", "Source")
    planner.reveal("[name=max_reach]").press_sequentially("3500")
    planner.page.focus("#graph")
    planner.page.keyboard.press("Control+z")
    expect(planner.page.locator("[name=max_reach]")).to_have_value("")
    expect(planner.page.locator("#source")).to_contain_text("Lyon")


def test_the_table_of_splitters(planner: Planner) -> None:
    planner.solve({**HUBS, "edges": [*HUBS["edges"], *(["Reno", leaf] for leaf in "abc")]})
    result = planner.result()
    [hub] = set(result["branch_vertices"]) - {"Reno"}
    fan_out = {site: sum(site in link for link in result["tree"]) - 1 for site in (hub, "Reno")}
    planner.press("Check the unknown")
    expect(planner.page.locator("#check-need")).to_be_hidden()
    assert planner.rows("#splitter-rows") == [
        [hub, f"1\u00d7{fan_out[hub]}", "", "No"],
        ["Reno", f"1\u00d7{fan_out['Reno']}", "", "Yes"],
    ]
    planner.page.get_by_label(f"Price at {hub}").press_sequentially("25")
    planner.page.get_by_label("Price at Reno").fill("7")
    expect(planner.page.locator("#changes")).to_contain_text(f"{hub} costs 25")
    planner.solve_again()
    expect(planner.sentence).to_contain_text("no plan costs less than 8.")
    expect(planner.sentence).not_to_contain_text(hub)

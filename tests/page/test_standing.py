"""The page says what is proved, what is out of date, and what the solve used."""

import re

import pytest
import yaml
from planner import CORONET, EUROPE, HUBS, PROVED, STAR, WORLD, Planner
from playwright.sync_api import expect


def test_each_figure_has_its_unit_and_says_whether_it_is_proved(planner: Planner) -> None:
    planner.solve(EUROPE)
    expect(planner.figure("Splitters")).to_have_text("2 proved least")
    expect(planner.figure("Tree length")).to_have_text(re.compile(r"^[\d,]+ km not minimised$"))
    planner.set("minimize_length", True)
    planner.solve_again()
    expect(planner.figure("Tree length")).to_have_text("11,075 km proved least at this cost")
    planner.pick("source", "Milan")
    planner.set("minimize_reach", True)
    planner.solve_again()
    expect(planner.figure("Tree length")).to_contain_text("proved least at this cost and reach")
    planner.solve("a,b,0.004\nb,c,0.02\n")
    expect(planner.figure("Tree length")).to_have_text("0.024 file units not minimised")


def test_a_heuristic_proves_nothing(planner: Planner) -> None:
    planner.set("algorithm", "ews")
    planner.solve(CORONET)
    expect(planner.sentence).to_contain_text("Not proved;")
    expect(planner.figure("Splitters")).to_contain_text("lower bound")


def assert_out_of_date(planner: Planner) -> None:
    expect(planner.sentence).to_contain_text("Out of date.")
    expect(planner.page.locator("#outcome")).not_to_contain_text(re.compile("[Pp]roved"))
    expect(planner.page.locator("#downloads button:enabled")).to_have_count(0)


def test_a_change_puts_the_answer_out_of_date_until_it_is_taken_back(planner: Planner) -> None:
    planner.solve(HUBS)
    planner.mark("Dallas", "Forbidden")
    assert_out_of_date(planner)
    planner.mark("Dallas", "Free")
    expect(planner.sentence).to_contain_text(PROVED)
    planner.set("degree_limit", "3")
    assert_out_of_date(planner)


def test_no_verdict_outlives_an_upload_that_fails(planner: Planner) -> None:
    planner.solve(STAR)
    planner.set("format", "gml")
    planner.page.click("#solve")
    expect(planner.problem).to_contain_text("could not be read")
    assert_out_of_date(planner)
    planner.upload("p edge 3 2\ne 2\n")
    expect(planner.problem).to_contain_text("line 2")
    expect(planner.page.locator("#outcome")).to_be_hidden()
    expect(planner.page.locator("#map")).to_be_hidden()


def test_the_form_shows_what_the_solve_used(planner: Planner) -> None:
    limit = planner.page.locator("[name=degree_limit]")
    planner.solve(EUROPE)
    planner.set("degree_limit", "3")
    planner.solve_again()
    planner.set("degree_limit", "4")
    planner.page.reload()
    planner.await_tree()
    expect(limit).to_have_value("3")
    expect(planner.page.locator("[name=format]")).to_be_disabled()
    planner.set("degree_limit", "")
    planner.solve_again()
    expect(planner.figure("Tree length")).to_contain_text(" km ")

    planner.set("degree_limit", "4")
    planner.solve(STAR)
    expect(limit).to_have_value("")
    expect(planner.sentence).to_contain_text("1 splitter")


def test_an_option_from_the_file_can_be_removed(planner: Planner) -> None:
    planner.solve({**HUBS, "options": {"degree_limit": 4}})
    planner.set("degree_limit", "")
    planner.solve_again()
    expect(planner.sentence).to_contain_text("1 splitter")


PATH = [["s", "a", 1], ["a", "b", 1], ["b", "c", 1]]
FORK = [["s", "a", 1], ["a", "b", 1], ["a", "c", 1]]


@pytest.mark.parametrize(
    ("edges", "options", "reason", "keys"),
    [
        (FORK, {"forbidden": ["a"]}, "a separates three parts", ["One site of each part"]),
        (PATH, {"source": "s", "max_reach": 2}, "above Reach 2", ["Shortest path"]),
        (PATH, {"source": "s", "max_hops": 2}, "above Most hops 2", ["Shortest path"]),
        (FORK, {"max_degree": 2}, "above Most links at a site 2", ["One site of each part"]),
        (
            [*FORK, ["s", "b", 1], ["b", "c", 1]],
            {"forbidden": ["a"], "required_edges": [link[:2] for link in FORK]},
            "a needs three links",
            ["Required"],
        ),
        (
            [*PATH, ["s", "c", 9]],
            {"source": "s", "destinations": ["c"], "max_reach": 3, "max_hops": 1},
            "reaches c within Reach 3 and Most hops 1",
            ["Shortest path"],
        ),
        (
            [*PATH, ["s", "c", 9]],
            {"source": "s", "max_reach": 3, "required_edges": [["s", "c"]]},
            "is required",
            ["Required"],
        ),
        (
            [*FORK, ["b", "c", 1]],
            {"forbidden": ["a"], "survive_cuts": True, "scenarios": [{"name": "tv"}]},
            "cut: a separates",
            ["Cut", "One site of each part"],
        ),
        (
            [[hub, leaf] for hub in "ab" for leaf in "cdef"],
            {"forbidden": ["a", "b"], "source": "c", "max_hops": 9},
            "no tree meets",
            ["Forbidden"],
        ),
    ],
)
def test_the_reason_for_no_tree_is_on_the_map(planner, edges, options, reason, keys) -> None:
    planner.upload({"edges": edges, "options": options})
    expect(planner.problem).to_contain_text("No tree meets these conditions")
    expect(planner.problem).to_contain_text(reason)
    expect(planner.page.locator("#legend .culprit")).to_be_visible()
    assert set(keys) <= set(planner.legend())
    assert "Tree" not in planner.legend()
    expect(planner.page.locator("#outcome")).to_be_hidden()


def test_the_reason_for_no_tree_goes_out_of_date_too(planner: Planner) -> None:
    planner.solve(EUROPE)
    planner.mark("Lyon", "Forbidden")
    planner.solve_again()
    assert planner.pixels("part1") > 100
    planner.mark("Lyon", "Installed")
    expect(planner.problem).to_contain_text("Before your last change")
    assert planner.pixels("part1") == 0


def test_finding_no_tree_is_no_proof_that_there_is_none(planner: Planner) -> None:
    edges = [[u, v] for u in range(6) for v in range(6, 15)]
    planner.upload({"edges": edges, "options": {"forbidden": list(range(15)), "work_limit": 0}})
    expect(planner.problem).to_contain_text("No tree was found, though one may exist")
    expect(planner.page.locator("#more-splitters")).to_have_text("No tree to show.")
    assert "The cause" not in planner.legend()


def test_a_message_names_the_pages_controls_and_leads_to_them(planner: Planner) -> None:
    planner.solve(EUROPE)
    planner.set("max_reach", "800")
    planner.solve_again()
    expect(planner.problem).to_contain_text("Reach needs a Source")
    planner.problem.get_by_role("button", name="Reach").click()
    expect(planner.page.locator("[name=max_reach]")).to_be_focused()

    planner.upload("graph [ edge [ ] ]")
    expect(planner.problem).to_contain_text("edge needs a source and a target")


def test_every_option_and_format_has_a_name_on_the_page(planner: Planner, url: str) -> None:
    spec = yaml.safe_load(planner.page.request.get(f"{url}openapi.yaml").text())
    schemas = spec["components"]["schemas"]
    options = set(schemas["Options"]["properties"]) - {"name", "threads"}
    unnamed = """async (names) => {
      const { titleOf } = await import("./assets/js/messages.js");
      return names.filter((name) => !titleOf(name));
    }"""
    assert planner.page.evaluate(unnamed, [*options, "no_such"]) == ["no_such"]
    values = "options => options.map(({ value }) => value)"
    offered = planner.page.locator("[name=format] option").evaluate_all(values)
    assert set(offered) == {"", *schemas["Format"]["enum"]}


def test_a_search_ignores_spaces_case_and_punctuation(planner: Planner) -> None:
    planner.solve(CORONET)
    for typed, name in [("el paso", "El_Paso"), ("St. Louis", "St_Louis"), ("zürich", "Zurich")]:
        planner.find(typed)
        expect(planner.inspector.get_by_role("heading")).to_have_text(name)


def test_the_focus_stays_near_a_button_that_goes_away(planner: Planner) -> None:
    def press(button: str, then_focused: str) -> None:
        planner.page.get_by_role("button", name=button, exact=True).first.press("Enter")
        expect(planner.page.locator(then_focused)).to_be_focused()

    press("European backbone", ".stage")
    planner.await_tree()
    planner.mark("Lyon", "Forbidden")
    press("Solve again", ".work")
    press("Undo the last change", ".work")
    planner.mark("Paris", "Installed")
    press("Remove: Paris installed", "#what-if")
    press("Undo", "#undo")
    press("Undo", "#options")


def test_a_refused_solve_does_not_leave_the_last_one_running(planner: Planner) -> None:
    planner.set("time_limit", "120")
    planner.upload(WORLD)
    expect(planner.sentence).to_contain_text("Still solving")
    planner.set("max_hops", "3")
    planner.solve_again()
    planner.press("Undo")
    expect(planner.sentence).to_contain_text("Stopped early")


def test_sites_that_share_a_label_are_told_apart(planner: Planner) -> None:
    labels = ["fork", "fork", "4", "leaf"]
    nodes = [{"id": number, "label": label} for number, label in enumerate(labels, 1)]
    planner.solve({"nodes": nodes, "edges": [[2, 1], [2, 3], [2, 4]]})
    expect(planner.sentence).to_contain_text("1 splitter: fork (2).")
    planner.find("4")
    expect(planner.inspector.get_by_role("heading")).to_have_text("4")
    planner.mark("fork (2)", "Forbidden")
    planner.solve_again()
    expect(planner.page.locator("#legend .part")).to_be_visible()


def test_the_reason_marks_every_culprit_whatever_the_sites_are_called(planner: Planner) -> None:
    names = ["far", "far is 9 km from", "s separates two parts"]
    edges = [["s", "near", 1], *(["near", name, 9] for name in names)]
    planner.upload({"edges": edges, "options": {"source": "s", "max_reach": 5}})
    expect(planner.page.locator("#legend .culprit")).to_be_visible()
    marked = """async () => {
        const { obstacleOf } = await import("./assets/js/obstacle.js");
        const { state } = await import("./assets/js/state.js");
        return obstacleOf(state).culprits.map(({ id }) => id);
    }"""
    assert sorted(planner.page.evaluate(marked)) == names

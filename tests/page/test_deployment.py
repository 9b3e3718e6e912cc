"""The page behind a prefix, with a key, and with names that look like markup."""

from planner import HUBS, PROVED, Planner
from playwright.sync_api import expect
from service import serving

MARKUP = "<img src=x onerror=alert(1)>\"'&"


def test_names_stay_text(planner: Planner) -> None:
    leaves = ["__proto__", "constructor", "#site0, *", "</script>"]
    edges = [[MARKUP, leaf] for leaf in [*leaves, MARKUP]]
    planner.solve({"edges": edges}, f"{MARKUP}.json")
    expect(planner.sentence).to_have_text(f"1 splitter: {MARKUP}. {PROVED}")
    expect(planner.page.locator("#loaded-title")).to_have_text(f"{MARKUP}.json")
    planner.mark(MARKUP, "Forbidden")
    expect(planner.inspector.get_by_role("heading")).to_have_text(MARKUP)
    for leaf in leaves:
        expect(planner.inspector).to_contain_text(leaf)
    planner.solve_again()
    expect(planner.problem).to_contain_text("<img src=x")
    expect(planner.page.locator("img[src=x]")).to_have_count(0)


def test_under_a_prefix(planner: Planner) -> None:
    with serving("--path-prefix", "/tools/mbv") as url:
        requested: list[str] = []
        planner.page.context.on("request", lambda request: requested.append(request.url))
        planner.page.goto(url.removesuffix("/"))
        for example in ["European backbone", "Metro rings"]:
            planner.press(example)
            planner.await_tree()
            planner.page.reload()
            planner.await_tree()
            assert planner.result()["optimal"]
            planner.page.goto(url)
        # The service also answers without the prefix, which a gateway would not.
        origin = url.removesuffix("/tools/mbv/")
        paths = {sent.removeprefix(origin) for sent in requested if sent.startswith(origin)}
        assert "/tools/mbv/v1/jobs" in paths
        assert {path for path in paths if not path.startswith("/tools/mbv")} == set()


def test_with_an_api_key(planner: Planner) -> None:
    with serving("--api-keys", "the-right-key") as url:
        planner.page.goto(url)
        planner.upload(HUBS)
        for reason, key in [("needs an API key", "wrong"), ("refused that key", "the-right-key")]:
            expect(planner.page.locator("#key-reason")).to_contain_text(reason)
            planner.page.fill("#key", key)
            planner.press("Continue")
        planner.await_tree()
        planner.page.reload()
        planner.await_tree()
        assert planner.result()["branch_count"] == 1
        assert "the-right-key" not in planner.page.url


def test_a_link_to_a_forgotten_job(planner: Planner, url: str) -> None:
    planner.page.goto(f"{url}#job=00000000-0000-4000-8000-000000000000")
    expect(planner.problem).to_contain_text("This job is not here")


def test_files_carry_a_policy_and_a_tag(planner: Planner, url: str) -> None:
    get = planner.page.request.get
    headers = get(url).headers
    assert "default-src 'none'" in headers["content-security-policy"]
    assert "unsafe" not in headers["content-security-policy"]
    known = {"If-None-Match": headers["etag"]}
    assert get(url, headers=known).status == 304
    assert get(f"{url}assets/icon.svg", headers=known).status == 200
    assert get(f"{url}assets/nothing.js").json()["code"] == "not_found"

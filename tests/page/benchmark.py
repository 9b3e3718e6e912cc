"""How quickly the page draws the 3,815 sites of world.col, and follows the mouse over them."""

import itertools
import statistics
from collections.abc import Callable

from planner import WORLD, Planner
from service import chromium, serving

STEPS = 60
RECORD_FRAMES = """() => {
  const times = (window.frameTimes = []);
  const note = (time) => {
    times.push(time);
    if (times === window.frameTimes) requestAnimationFrame(note);
  };
  requestAnimationFrame(note);
}"""
# From the choice of the file, to the frame after the map shows the network, and then a tree.
TIME_DRAWING = """() => {
  const frame = () => new Promise(requestAnimationFrame);
  const time = async (start) => {
    const times = [];
    for (const selector of ["#map", "#legend .tree"]) {
      while (!document.querySelector(selector).checkVisibility()) await frame();
      await frame();
      times.push((performance.now() - start) / 1000);
    }
    return times;
  };
  addEventListener("input", () => (window.drawn = time(performance.now())), true);
}"""


def frames(planner: Planner, gesture: Callable[[], None]) -> str:
    planner.page.evaluate(RECORD_FRAMES)
    gesture()
    times = planner.page.evaluate("window.frameTimes")
    gaps = [later - earlier for earlier, later in itertools.pairwise(times)]
    return f"{1000 / statistics.mean(gaps):.0f} frames/s, slowest frame {max(gaps):.0f} ms"


def main() -> None:
    with serving() as url, chromium() as browser:
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        page.goto(url)
        planner = Planner(page)
        planner.set("time_limit", "3")
        page.evaluate(TIME_DRAWING)
        planner.upload(WORLD)
        network, tree = page.evaluate("window.drawn")
        page.wait_for_selector("#compare")

        def pan() -> None:
            page.mouse.move(800, 600)
            page.mouse.down()
            page.mouse.move(900, 560, steps=STEPS)
            page.mouse.up()

        def zoom() -> None:
            for _ in range(STEPS):
                page.mouse.wheel(0, -10)

        print("| world.col, 1440 x 900, no graphics card | |\n|---|---|")
        print(f"| From upload to the network's drawing | {network:.1f} s |")
        print(f"| And to its first tree | {tree:.1f} s |")
        print(f"| Panning the whole network | {frames(planner, pan)} |")
        print(f"| Zooming in | {frames(planner, zoom)} |")


if __name__ == "__main__":
    main()

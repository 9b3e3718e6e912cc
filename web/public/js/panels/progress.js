// The chart of the best value and the bound closing in on each other.

/** @import { Progress } from "../types.js" */
import { byId, shape } from "../dom.js";
import { watch } from "../state.js";
import { duration, number } from "../words.js";

const PLOT = { left: 44, right: 238, top: 6, bottom: 58 };

/** @param {Progress[]} history */
function chart(history) {
  const [high, low] = [history[0].cost, history[0].lower_bound];
  const end = Math.max(history[history.length - 1].elapsed_ms, 1);
  /** @param {number} ms */
  const x = (ms) => PLOT.left + ((PLOT.right - PLOT.left) * ms) / end;
  /** @param {number} value */
  const y = (value) => PLOT.bottom - ((PLOT.bottom - PLOT.top) * (value - low)) / (high - low);
  /** @param {"cost" | "lower_bound"} series */
  const steps = (series) =>
    history.flatMap((point, i) =>
      [history[i - 1] ?? point, point].map((at) => `${x(point.elapsed_ms)},${y(at[series])}`),
    );
  const [best, bound] = [steps("cost"), steps("lower_bound")];
  /** @type {(text: string, x: number, y: number) => Element} */
  const label = (text, x, y) => shape("text", { x, y, "text-anchor": "end" }, text);
  return [
    shape("path", { class: "gap", d: `M${[...best, ...bound.toReversed()].join("L")}Z` }),
    shape("path", { class: "best", d: `M${best.join("L")}` }),
    shape("path", { class: "bound", d: `M${bound.join("L")}` }),
    label(number(high), PLOT.left - 6, PLOT.top + 4),
    label(number(low), PLOT.left - 6, PLOT.bottom + 4),
    label(duration(end), PLOT.right, PLOT.bottom + 15),
  ];
}

export function mountProgress() {
  watch(["history"], ({ history, solved }) => {
    const last = history[history.length - 1];
    const hadGap =
      !solved.tradeoff && history.length > 1 && history[0].cost > history[0].lower_bound;
    byId("progress").hidden = !hadGap;
    if (!hadGap) return;
    const svg = byId("progress-chart", SVGSVGElement);
    svg.ariaLabel =
      `The best tree went from ${history[0].cost} to ${last.cost}, ` +
      `and the bound from ${history[0].lower_bound} to ${last.lower_bound}.`;
    svg.replaceChildren(...chart(history));
  });
}

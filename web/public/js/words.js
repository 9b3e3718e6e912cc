// The outcome in a planner's words.

/** @import { Id, Result } from "./types.js" */

const MOST_NAMES = 6;

/** @type {Record<string, {title: string, about: string}>} */
export const ALGORITHMS = {
  auto: { title: "Auto", about: "Search, then prove" },
  search: { title: "Search", about: "Local search alone" },
  ews: { title: "EWS", about: "Edge weighting" },
  nch: { title: "NCH", about: "Node colouring" },
  mix: { title: "MIX", about: "Weighting and colouring" },
  ir: { title: "IR", about: "Iterative refinement" },
  "multi-start-ir": { title: "Multi-start IR", about: "The best of many IR runs" },
};

/** @type {Record<string, string>} */
const ENDINGS = {
  time_limit: "Best found in the time limit",
  work_limit: "Best found in the work limit",
  cancelled: "Stopped early",
  target: "Target reached",
  finished: "Not proved minimal",
};

/** @param {number} value */
export const number = (value) => value.toLocaleString("en", { maximumFractionDigits: 1 });

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;

/** @param {string} text */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @type {(text: string, most?: number) => string} */
export function shortened(text, most = 32) {
  const letters = [...text];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : text;
}

/** @param {number} ms */
export function duration(ms) {
  if (ms < 0.1) return "< 0.1 ms";
  return ms < 1000 ? `${number(ms < 10 ? ms : Math.round(ms))} ms` : `${number(ms / 1000)} s`;
}

/** @type {(result: Result, id: Id) => string} */
export const nameIn = ({ labels = {} }, id) =>
  (Object.hasOwn(labels, id) && labels[id]) || String(id);

/** The sites that need a splitter and have none. @param {Result} result */
export const toEquip = (result) => result.new_splitters ?? result.branch_vertices;

/** "2 splitters: Dallas, Chicago." @param {Result} result */
export function finding(result) {
  const sites = toEquip(result);
  const reused = result.branch_count - sites.length;
  const noun = reused > 0 ? "new splitter" : "splitter";
  const besides = reused > 0 ? ` Uses ${number(reused)} already installed.` : "";
  if (sites.length === 0) return `No ${noun}s needed.${besides}`;

  const names = sites.slice(0, MOST_NAMES).map((id) => shortened(nameIn(result, id), 48));
  const more =
    sites.length > names.length ? ` and ${number(sites.length - names.length)} more` : "";
  return `${counted(sites.length, noun)}: ${names.join(", ")}${more}.${besides}`;
}

/**
 * What is known about the tree: "Proved minimal."
 * @param {Result} result
 * @param {boolean} priced Whether sites have prices, so that the cost is not a count.
 */
export function verdict({ optimal, cost, lower_bound, stop_reason }, priced) {
  if (optimal) return priced ? `Cost ${number(cost)}, proved minimal.` : "Proved minimal.";
  const ending =
    stop_reason === null ? "Still solving" : (ENDINGS[stop_reason] ?? ENDINGS.finished);
  if (priced)
    return `${ending}; it costs ${number(cost)}, and no tree costs less than ${number(lower_bound)}.`;
  if (lower_bound === 0) return `${ending}; fewer may be possible.`;
  return `${ending}; at least ${number(lower_bound)} ${lower_bound === 1 ? "is" : "are"} needed.`;
}

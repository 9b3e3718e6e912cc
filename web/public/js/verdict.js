// What the answer on show is, and how much of it is proved.

/** @import { State } from "./state.js" */
/** @import { Options, Result } from "./types.js" */
import { element } from "./dom.js";
import { isPriced } from "./options.js";
import { shownAnswer, toBuy } from "./shown.js";
import { isOutOfDate, unitOf } from "./state.js";
import { ALGORITHMS, counted, duration, length, namesOf, number } from "./words.js";

const WITHOUT_A_TREE = {
  queued: "Waiting for a free solver…",
  running: "Solving…",
  cancelled: "Stopped before a tree was found.",
  failed: "No tree.",
  succeeded: "Fetching the tree…",
};

/** @type {Record<string, string>} */
const ENDINGS = {
  time_limit: "Not proved in the time limit",
  work_limit: "Not proved in the work limit",
  cancelled: "Stopped early",
};

/** @typedef {{finding: string, verdict: string, standing: "proved" | "unproved" | "outdated"}} Sentence */

/** @type {(state: State) => Sentence} */
export function sentence(state) {
  const answer = shownAnswer(state);
  if (!answer) {
    const finding = state.job ? WITHOUT_A_TREE[state.job.status] : "Reading the network…";
    return { finding, verdict: "", standing: "unproved" };
  }
  const { job, solved, result, point } = answer;
  const bought = toBuy(point ?? result, solved);
  const reused = (point ?? result).branch_vertices.length - bought.length;
  const noun = reused > 0 ? "new splitter" : "splitter";
  const finding = [
    state.view.before ? "Before: " : "",
    bought.length > 0
      ? `${counted(bought.length, noun)}: ${namesOf(state, bought)}.`
      : `No ${noun}s needed.`,
    reused > 0 ? ` Uses ${number(reused)} already installed.` : "",
  ].join("");

  if (isOutOfDate(state)) return { finding, verdict: "Out of date.", standing: "outdated" };
  const standing = (point ?? result).optimal ? "proved" : "unproved";
  if (point) {
    const better = `no tree beats it on ${isPriced(solved) ? "cost" : "splitters"} and reach`;
    return { finding, verdict: point.optimal ? `Proved: ${better}.` : "Not proved.", standing };
  }
  // A running job's bound rises without a new tree.
  const lower_bound = Math.max(result.lower_bound, job.progress?.lower_bound ?? 0);
  return { finding, verdict: verdict({ ...result, lower_bound }, solved), standing };
}

/** @type {(result: Result, options: Options) => string} */
function verdict({ optimal, cost, lower_bound, stop_reason }, options) {
  const priced = isPriced(options);
  if (optimal && priced) return `Proved: no plan costs less than ${number(cost)}.`;
  if (optimal) return cost > 0 ? "Proved: no plan needs fewer." : "";
  const ending = stop_reason === null ? "Still solving" : (ENDINGS[stop_reason] ?? "Not proved");
  if (priced)
    return `${ending}; it costs ${number(cost)}, and no plan costs less than ${number(lower_bound)}.`;
  if (lower_bound === 0) return `${ending}; fewer may be possible.`;
  return `${ending}; at least ${number(lower_bound)} ${lower_bound === 1 ? "is" : "are"} needed.`;
}

/** @typedef {[name: string, value: string, standing: string]} Figure */

export const NOT_MINIMISED = "not minimised";

/**
 * Of a figure that is minimised once the `given` ones are, if that was asked for.
 * @type {(isOptimal: boolean | undefined, given?: string) => string}
 */
function standingOf(isOptimal, given = "cost") {
  if (isOptimal === undefined) return NOT_MINIMISED;
  return isOptimal ? `proved least at this ${given}` : "not proved least";
}

/** Each figure says for itself what is known of it. @type {(state: State) => Figure[]} */
function figures(state) {
  const answer = shownAnswer(state);
  const { job, solved } = answer ?? state;
  if (!job?.progress || job.error) return [];
  const { cost, lower_bound, elapsed_ms } = job.progress;
  const name = isPriced(solved) ? "Cost" : solved.installed ? "New splitters" : "Splitters";
  const algorithm = ALGORITHMS[solved.algorithm ?? "auto"]?.title ?? "";
  /** @type {Figure} */
  const time = ["Solving time", duration(elapsed_ms), algorithm];
  const unit = unitOf(state);
  if (answer?.point) {
    const { cost, reach, optimal } = answer.point;
    return [
      [name, number(cost), standingOf(optimal, "reach")],
      ["Longest path", length(reach, unit), standingOf(optimal)],
      time,
    ];
  }
  const bound = cost === lower_bound ? "proved least" : `lower bound ${number(lower_bound)}`;
  return [[name, number(cost), bound], ...(answer ? measures(answer.result, unit) : []), time];
}

/** @type {(result: Result, unit: string) => Figure[]} */
export function measures(result, unit) {
  /** @type {Figure[]} */
  const all = [];
  if (result.trees) {
    const reaches = result.trees.flatMap(({ reach }) => reach ?? []);
    const longest = reaches.reduce((a, b) => Math.max(a, b), 0);
    if (reaches.length > 0) all.push(["Longest path of all", length(longest, unit), NOT_MINIMISED]);
    // One failure has an entry for each group that it hits.
    const open = new Set(result.unprotected?.map(({ failure }) => JSON.stringify(failure))).size;
    const outages = `${counted(open, "failure")} ${open === 1 ? "leaves" : "leave"} sites dark`;
    all.push(["Trees", number(result.trees.length), open > 0 ? outages : ""]);
    return all;
  }
  const { reach, hops } = result;
  if (reach !== undefined) {
    const [first] = result.tradeoff ?? [];
    const isOptimal = result.reach_optimal ?? (first?.reach === reach ? first.optimal : undefined);
    all.push(["Longest path", length(reach, unit), standingOf(isOptimal)]);
  } else if (hops !== undefined) {
    all.push(["Longest path", counted(hops, "hop"), NOT_MINIMISED]);
  }
  if (result.length !== undefined) {
    const given = result.reach_optimal === undefined ? "cost" : "cost and reach";
    all.push([
      "Tree length",
      length(result.length, unit),
      standingOf(result.length_optimal, given),
    ]);
  }
  return all;
}

/** @param {State} state */
export function sentenceNodes(state) {
  const { finding, verdict, standing } = sentence(state);
  return [element("strong", {}, finding), " ", element("span", { className: standing }, verdict)];
}

/** @param {State} state */
export const figureNodes = (state) =>
  figures(state).map(([name, value, standing]) =>
    element(
      "div",
      {},
      element("dt", {}, name),
      element(
        "dd",
        {},
        value,
        " ",
        element("small", {}, isOutOfDate(state) ? "out of date" : standing),
      ),
    ),
  );

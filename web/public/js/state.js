// Everything that the page shows. Panels watch it; none of them knows another.

/** @import { Link, Network, Site } from "./network.js" */
/** @import { Plan } from "./plan.js" */
/** @import { Job, Problem, Progress, Result } from "./types.js" */

/**
 * @typedef {object} State
 * @property {string} title
 * @property {Blob | null} file Null for a job that was opened by its link.
 * @property {boolean} busy
 * @property {Job | null} job
 * @property {Progress[]} history
 * @property {Result | null} result
 * @property {Network | null} network Null too when it is too large to draw.
 * @property {Plan} plan
 * @property {Site | Link | null} selection
 * @property {Problem | null} problem
 */

/** @type {State} */
export const BLANK = {
  title: "",
  file: null,
  busy: false,
  job: null,
  history: [],
  result: null,
  network: null,
  plan: new Map(),
  selection: null,
  problem: null,
};

/** @type {Readonly<State>} */
export let state = BLANK;

/** @type {{keys: (keyof State)[], show: (state: State) => unknown}[]} */
const watchers = [];

/**
 * Calls `show` now, and whenever one of `keys` changes.
 * @type {(keys: (keyof State)[], show: (state: State) => unknown) => void}
 */
export function watch(keys, show) {
  watchers.push({ keys, show });
  show(state);
}

/** @param {Partial<State>} change */
export function update(change) {
  const before = state;
  state = { ...before, ...change };
  for (const { keys, show } of watchers) {
    if (keys.some((key) => state[key] !== before[key])) show(state);
  }
}

/** Shows an error to the user. @param {any} error */
export function report(error) {
  update({ problem: { code: error.code ?? "page_error", detail: error.message } });
}

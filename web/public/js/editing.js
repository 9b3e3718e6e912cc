// Changes to the options, and taking them back.

/** @import { Site } from "./network.js" */
/** @import { Options } from "./types.js" */
import { canonical, same, withId } from "./options.js";
import { revisit } from "./solving.js";
import { state, update } from "./state.js";

const MOST_UNDONE = 200;

/** @type {{control?: string, options?: Options}} */
let lastEdit = {};

/**
 * A run of changes by one `control`, such as typing in a field, is undone as one.
 * @type {(change: Options, control?: string) => void}
 */
export function edit(change, control) {
  const options = canonical({ ...state.options, ...change }, state.network);
  if (same(options, state.options)) return;
  const goesOn = control && control === lastEdit.control && lastEdit.options === state.options;
  lastEdit = { control, options };
  update({
    options,
    view: state.view.before ? {} : state.view,
    undo: goesOn ? state.undo : [...state.undo, state.options].slice(-MOST_UNDONE),
  });
}

export function undo() {
  const options = state.undo.at(-1);
  if (options) returnTo(options, state.undo.slice(0, -1));
}

/**
 * Sets every option, and brings back the tree if those were solved before.
 * @type {(options: Options, undo?: Options[]) => void}
 */
export function returnTo(options, undo = [...state.undo, state.options]) {
  update({ options, undo });
  const answer = state.answers.findLast(({ solved }) => same(solved, options));
  if (answer) revisit(answer);
}

/** Gives the site the role that is being picked, or takes it away. @param {Site} site */
export function pick({ id }) {
  const { destinations } = state.options;
  if (state.picking === "source") {
    edit({ source: id });
    update({ picking: null });
  } else {
    edit({ destinations: withId(destinations, id, !destinations?.includes(id)) });
  }
}

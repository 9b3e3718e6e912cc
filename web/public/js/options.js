// What-if marks on sites and links, and the planning options that they stand for.

/** @import { Link, Network, Site } from "./network.js" */
/** @import { Options } from "./types.js" */

/**
 * @typedef {"installed" | "forbidden" | "required" | "excluded"} Mark
 * @typedef {ReadonlyMap<Site | Link, Mark>} Plan
 */

/** Unsets each planning option of the current job. */
export const NO_PLANNING = Object.fromEntries(
  `degree_limit installed forbidden costs required_edges excluded_edges minimize_length source
   destinations max_reach max_hops max_degree objective minimize_reach tradeoff initial_tree
   scenarios survive_cuts`
    .split(/\s+/)
    .map((name) => [name, null]),
);

/** @type {(options: Options, network: Network) => Plan} */
export function planOf(options, network) {
  /** @type {Map<Site | Link, Mark>} */
  const plan = new Map();
  for (const id of options.installed ?? []) plan.set(network.site(id), "installed");
  for (const id of options.forbidden ?? []) plan.set(network.site(id), "forbidden");
  for (const ends of options.required_edges ?? []) plan.set(network.link(ends), "required");
  for (const ends of options.excluded_edges ?? []) plan.set(network.link(ends), "excluded");
  return plan;
}

/** @type {(plan: Plan) => Options} */
export function optionsOf(plan) {
  /** @param {Mark} wanted */
  const ids = (wanted) =>
    [...plan]
      .filter(([, mark]) => mark === wanted)
      .map(([item]) => (item.kind === "site" ? [item] : item.ends).map(({ id }) => id));
  return {
    installed: ids("installed").flat(),
    forbidden: ids("forbidden").flat(),
    required_edges: ids("required"),
    excluded_edges: ids("excluded"),
  };
}

/** @type {(plan: Plan, item: Site | Link, mark: Mark | "") => Plan} */
export function withMark(plan, item, mark) {
  const changed = new Map(plan);
  if (mark) changed.set(item, mark);
  else changed.delete(item);
  return changed;
}

/** @type {(a: Plan, b: Plan) => boolean} */
export const samePlan = (a, b) =>
  a.size === b.size && [...a].every(([item, mark]) => b.get(item) === mark);

// Why there is no tree, as things to mark on the map. The service's `reason` names them.

/** @import { Link, Network, Site } from "./network.js" */
/** @import { State } from "./state.js" */
/** @import { Options, Reason } from "./types.js" */
import { isSuperseded } from "./network.js";
import { marksOf } from "./options.js";
import { partsOf } from "./paths.js";
import { groupOf } from "./shown.js";
import { derived, isPastProblem } from "./state.js";

/**
 * @typedef {object} Obstacle
 * @property {(Site | Link)[]} culprits
 * @property {Site[][]} [parts] What the network falls into.
 * @property {Link[]} [path] The shortest path to the worst culprit.
 * @property {Link[]} [cut] The links that the failure takes down.
 * @property {string} [group]
 */

export const obstacleOf = derived(["problem", "network", "options"], findObstacle);

/** @type {(state: State) => Obstacle | null} */
function findObstacle(state) {
  const { problem, network, options } = state;
  if (!problem?.reason || !network || isPastProblem(state)) return null;
  if (problem.code !== "infeasible" && problem.reason.kind !== "cut_off") return null;
  return obstacleIn(problem.reason, options, network);
}

/** @type {(reason: Reason, options: Options, network: Network) => Obstacle} */
function obstacleIn(reason, options, network) {
  const group = reason.scenario ?? undefined;
  const cut = [
    ...(reason.failure?.links ?? []).flatMap((id) => network.findLinks(id)),
    ...(reason.failure?.sites ?? []).flatMap((id) => network.find(id)?.links ?? []),
  ];
  const marks = marksOf(groupOf(options, group), network);
  /** @param {Link} link */
  const usable = (link) =>
    !cut.includes(link) && !isSuperseded(link) && marks.get(link) !== "excluded";
  if (reason.kind === "cut_off") return { culprits: [], parts: partsOf(network, usable), group };

  const sites = reason.sites.flatMap((id) => network.find(id) ?? []);
  const links = reason.links.flatMap((ends) => network.findLinks(ends));
  const path = reason.path
    .slice(1)
    // The service lists twins from the shortest.
    .flatMap((id, at) => network.findLinks([reason.path[at], id]).find(usable) ?? []);
  const found = { culprits: [...sites, ...links], path, cut, group };
  if (!["must_branch", "too_many_links"].includes(reason.kind)) return found;

  const [worst] = sites;
  const parts = partsOf(network, (link) => usable(link) && !link.ends.includes(worst));
  const others = parts.filter(([first]) => first !== worst);
  return others.length > 1 ? { ...found, parts: others } : found;
}

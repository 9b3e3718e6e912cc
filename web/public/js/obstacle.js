// Why there is no tree, as things to mark on the map. The service gives its reason as a sentence,
// so this knows the forms of those in src/solve, and tests/page tries each.

/** @import { Link, Network, Site } from "./network.js" */
/** @import { State } from "./state.js" */
/** @import { Options } from "./types.js" */
import { marksOf } from "./options.js";
import { partsOf, pathTo, waysFrom } from "./paths.js";
import { groupOf } from "./shown.js";
import { derived, isPastProblem } from "./state.js";

/**
 * @typedef {object} Obstacle
 * @property {(Site | Link)[]} culprits
 * @property {Site[][]} [parts] What the network falls into.
 * @property {Link[]} [path] The shortest, which is too long.
 * @property {Link} [cut]
 * @property {string} [group]
 */

const AFTER_A_SITE = /^ (separates \w+ parts|needs \w+ links|is the only way|is \S+ (\S+ )?from )/;

/** @param {Link} link */
const labelOf = ({ ends }) => `${ends[0].label} – ${ends[1].label}`;

export const obstacleOf = derived(["problem", "network", "options"], findObstacle);

/** @type {(state: State) => Obstacle | null} */
function findObstacle(state) {
  const { problem, network, options } = state;
  if (!problem || !network || isPastProblem(state)) return null;
  if (problem.code === "infeasible") return reasonIn(problem.detail, options, network);
  if (problem.code !== "disconnected_graph" && !problem.detail.startsWith("`excluded_edges` cut"))
    return null;
  const marks = marksOf(options, network);
  return { culprits: [], parts: partsOf(network, (link) => marks.get(link) !== "excluded") };
}

/** @type {(detail: string, options: Options, network: Network) => Obstacle} */
function reasonIn(detail, options, network) {
  const group = options.scenarios?.find(({ name }) =>
    detail.startsWith(`scenario ${JSON.stringify(name)}`),
  )?.name;
  let reason =
    group === undefined ? detail : detail.slice(`scenario ${JSON.stringify(group)}: `.length);
  const cut = network.links.find((link) => reason.startsWith(`with ${labelOf(link)} cut: `));
  if (cut) reason = reason.slice(`with ${labelOf(cut)} cut: `.length);

  const own = groupOf(options, group);
  const marks = marksOf(own, network);
  /** @param {Link} link */
  const usable = (link) => link !== cut && marks.get(link) !== "excluded";
  const source = network.find(own.source);
  const named = [
    ...network.sites.filter(
      ({ label: name }) =>
        (reason.startsWith(name) && AFTER_A_SITE.test(reason.slice(name.length))) ||
        `${reason} within`.startsWith(`no path from ${source?.label} reaches ${name} within`),
    ),
    ...network.links.filter((link) => reason.startsWith(`the link ${labelOf(link)} is required`)),
  ];
  // A label may be shared.
  const marked = named.filter((item) => marks.has(item));
  const [culprit] = named.length > 1 ? marked : named;

  if (!culprit) {
    const blamed = [...marks].filter(([, mark]) => reason.includes(`\`${mark}`));
    return { culprits: [...named, ...blamed.map(([item]) => item)], cut, group };
  }
  const found = { culprits: [culprit], cut, group };
  if (culprit.kind === "link") return found;
  if (source && /by its shortest path|^no path/.test(reason)) {
    const byLength = reason.includes("`max_reach`");
    return { ...found, path: pathTo(waysFrom(source, usable, byLength), culprit) };
  }
  const parts = partsOf(network, (link) => usable(link) && !link.ends.includes(culprit));
  const others = parts.filter(([first]) => first !== culprit);
  return others.length > 1 ? { ...found, parts: others } : found;
}

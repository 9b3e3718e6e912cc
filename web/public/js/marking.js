// What the map is to say of each site and link.

/** @import { Link, Network, Site } from "./network.js" */
/** @import { State } from "./state.js" */
import { obstacleOf } from "./obstacle.js";
import { marksOf } from "./options.js";
import { SHOWN, groupOf, shownAnswer, shownTree } from "./shown.js";
import { number } from "./words.js";

/**
 * @typedef {object} Marking
 * @property {Map<Site | Link, string[]>} classes Of the style sheet. The most important items first.
 * @property {Map<Site, string>} notes What follows a site's name.
 */

const PART_COLOURS = 5;
const MOST_PARTS_NAMED = 300;

/** The parts of the state that decide it. @type {(keyof State)[]} */
export const MARKED = [...SHOWN, "options", "selection", "problem", "picking"];

/** @type {(state: State, network: Network) => Marking} */
export function markingOf(state, network) {
  /** @type {Marking} */
  const { classes, notes } = { classes: new Map(), notes: new Map() };
  /** @type {(name: string, items: Iterable<Site | Link | null | undefined>) => void} */
  function add(name, items) {
    for (const item of items) if (item) classes.set(item, [...(classes.get(item) ?? []), name]);
  }
  const obstacle = obstacleOf(state);
  const tree = obstacle ? null : shownTree(state);
  const options = (state.view.before && shownAnswer(state)?.solved) || state.options;
  // Sites that are picked beside the groups are the next group's.
  const isPicked = state.picking || options.source !== undefined || options.destinations;
  const showsGroup = !isPicked || (state.options === state.solved && !state.picking);
  const { source, destinations = [] } = showsGroup
    ? groupOf(options, obstacle?.group ?? state.view.group)
    : options;
  const start = network.find(source);

  add("chosen", [state.selection]);
  add("culprit", obstacle?.culprits ?? []);
  add("cut", obstacle ? (obstacle.cut ?? []) : [state.view.cut]);
  add("source", [start]);
  add("dark", tree?.dark ?? []);
  for (const [item, mark] of marksOf(options, network)) add(mark, [item]);
  add("splitter", tree?.branches ?? []);
  add("spare", tree?.spares ?? []);
  add(
    "destination",
    destinations.map((id) => network.find(id)),
  );
  add("longest", tree?.longest ?? []);
  add("shortest", obstacle?.path ?? []);
  add("tree", tree?.links ?? []);

  for (const [site, { distance }] of tree?.ways ?? [])
    if (distance > 0) notes.set(site, number(distance));
  if (start) notes.set(start, "source");
  for (const site of tree?.dark ?? []) notes.set(site, "dark");
  obstacle?.parts?.forEach((sites, at) => {
    const members = new Set(sites);
    const links = sites.flatMap((site) =>
      site.links.filter(({ ends }) => ends[0] === site && members.has(ends[1])),
    );
    add(`part${at === 0 ? 0 : 1 + ((at - 1) % (PART_COLOURS - 1))}`, links);
    if (at >= MOST_PARTS_NAMED) return;
    add("part", [sites[0]]);
    notes.set(sites[0], `part ${at + 1}`);
  });
  return { classes, notes };
}

// The tree on show: the result's own, a point of its trade-off, a group's, or what a cut leaves.

/** @import { Link, Network, Site } from "./network.js" */
/** @import { Ways } from "./paths.js" */
/** @import { Answer, State } from "./state.js" */
/** @import { Failure, Id, Options, Scenario, TradeoffEntry, TreeEntry } from "./types.js" */
import { pathTo, waysFrom } from "./paths.js";
import { derived } from "./state.js";

/**
 * @typedef {object} Tree
 * @property {Set<Link>} links
 * @property {Site[]} branches
 * @property {Site[]} spares The splitters that only other trees of the plan use.
 * @property {Site} [source]
 * @property {Site[]} [destinations]
 * @property {Ways} ways From the source, if there is one.
 * @property {boolean} hasLengths Whether the ways are in lengths, or else in hops.
 * @property {Site} [farthest]
 * @property {Link[]} longest
 * @property {"unused" | "backup" | "unplanned" | "partial" | "unprotected"} [cut] How the plan meets the cut.
 * @property {Site[]} dark The destinations that the cut leaves without light.
 */

/** The parts of the state that decide the tree. @type {(keyof State)[]} */
export const SHOWN = ["network", "result", "before", "view"];

/** @type {(state: State) => (Answer & {point?: TradeoffEntry}) | null} */
export function shownAnswer({ job, solved, result, before, view }) {
  if (view.before) return before;
  return job && result && { job, solved, result, point: result.tradeoff?.[view.point ?? -1] };
}

/** The sites that need a splitter and have none. @type {(entry: TreeEntry, options: Options) => Id[]} */
export function toBuy({ branch_vertices }, { installed }) {
  const has = new Set(installed);
  return branch_vertices.filter((id) => !has.has(id));
}

/** A group's own options, and the job's where it has none. @type {(options: Options, name?: string | null) => Partial<Scenario>} */
export function groupOf(options, name) {
  const { scenarios = [] } = options;
  return { ...options, ...(scenarios.find((group) => group.name === name) ?? scenarios[0]) };
}

export const shownTree = derived(SHOWN, treeOf);

/** @type {(state: State) => Tree | null} */
function treeOf(state) {
  const [answer, { network, view }] = [shownAnswer(state), state];
  if (!answer || !network) return null;
  const { result, solved, point } = answer;
  const group = groupOf(solved, view.group);
  /** @param {{scenario: string | null}} entry */
  const isOwn = ({ scenario }) => scenario === (group.name ?? null);
  /** @param {Failure} failure */
  const isCut = ({ kind, links }) => kind === "link" && links[0] === view.cut?.id;

  const trees = result.trees?.filter(isOwn) ?? [];
  const bought = result.trees ? toBuy(result, solved) : [];
  const normal = measured(trees[0] ?? point ?? result, group, bought, network);
  if (!view.cut) return normal;
  if (!normal.links.has(view.cut)) return { ...normal, cut: "unused" };
  const backup = trees.find(({ failures }) => failures.some(isCut));
  const outage = result.unprotected?.find((entry) => isOwn(entry) && isCut(entry.failure));
  const dark = outage?.sites.map((id) => network.site(id)) ?? [];
  const tree = backup ? measured(backup, group, bought, network) : normal;
  const lit = tree.links.has(view.cut) ? cutOff(tree, view.cut, dark[0]) : tree;
  if (!outage) return { ...lit, cut: backup ? "backup" : "unplanned" };
  return { ...lit, cut: backup ? "partial" : "unprotected", dark };
}

/** @type {(entry: TreeEntry, group: Partial<Scenario>, bought: Id[], network: Network) => Tree} */
function measured({ tree_links, branch_vertices, reach }, group, bought, network) {
  const links = new Set(tree_links.map((id) => network.link(id)));
  const source = network.find(group.source);
  const destinations = group.destinations?.flatMap((name) => network.find(name) ?? []);
  const hasLengths = typeof reach === "number";
  const ways = source ? waysFrom(source, (link) => links.has(link), hasLengths) : new Map();
  const [farthest] = [...ways].sort(([, a], [, b]) => b.distance - a.distance)[0] ?? [];
  const longest = farthest ? pathTo(ways, farthest) : [];
  const branches = branch_vertices.map((id) => network.site(id));
  return {
    links,
    branches,
    spares: bought.filter((id) => !branch_vertices.includes(id)).map((id) => network.site(id)),
    source,
    destinations,
    ways,
    hasLengths,
    farthest,
    longest,
    dark: [],
  };
}

/**
 * What stays lit: the source's side of the cut, or else the one without a `dark` site, or the larger.
 * @type {(tree: Tree, cut: Link, dark?: Site) => Tree}
 */
function cutOff(tree, cut, dark) {
  const sides = cut.ends.map((end) =>
    waysFrom(end, (link) => link !== cut && tree.links.has(link)),
  );
  /** @param {Ways} side */
  const served = (side) => tree.destinations?.filter((site) => side.has(site)) ?? [...side.keys()];
  sides.sort((a, b) => served(a).length - served(b).length);
  /** @param {Ways} side */
  const isLost = (side) => (tree.source ? !side.has(tree.source) : dark && side.has(dark));
  const lost = sides.find(isLost) ?? sides[0];
  return {
    ...tree,
    links: new Set([...tree.links].filter(({ ends }) => !ends.some((end) => lost.has(end)))),
    ways: new Map([...tree.ways].filter(([site]) => !lost.has(site))),
    farthest: undefined,
    longest: [],
    dark: served(lost),
  };
}

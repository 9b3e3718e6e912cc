// Positions from a file's own coordinates.

/** @import { Network } from "../network.js" */
/** @import { Point } from "../types.js" */
import { otherEnd } from "../network.js";
import { bounds, mean, project } from "./geometry.js";

const GOLDEN_ANGLE = 2.39996;

/**
 * Cuts the globe open at the meridian that the fewest links cross, and then at the emptiest.
 * @type {(network: Network) => (Point | null)[]}
 */
function onTheMap({ sites, links }) {
  const cuts = Array.from({ length: 72 }, (_, step) => {
    const west = -180 + 5 * step;
    const lons = sites.map(({ node: { lon = NaN } }) => lon - 360 * Math.floor((lon - west) / 360));
    const cut = links.filter(({ ends: [a, b] }) => Math.abs(lons[a.index] - lons[b.index]) > 180);
    const known = lons.filter(Number.isFinite);
    return {
      lons,
      crossings: cut.length,
      width: Math.round(Math.max(...known) - Math.min(...known)),
    };
  });
  const [{ lons }] = cuts.sort((a, b) => a.crossings - b.crossings || a.width - b.width);
  return sites.map(({ node: { lat }, index }) =>
    lat === undefined ? null : project(lons[index], lat),
  );
}

/**
 * Puts a site that has no position among its neighbours, and fans out sites that share one.
 * @type {(network: Network, given: (Point | null)[]) => Point[]}
 */
function completed({ sites }, given) {
  const points = [...given];
  const box = bounds(given.filter((point) => point !== null));
  const reached = new Set(sites.filter(({ index }) => given[index]));
  for (const site of reached) {
    const around = site.links.map((link) => otherEnd(link, site));
    points[site.index] ??= mean(around.flatMap(({ index }) => points[index] ?? []));
    for (const next of around) reached.add(next);
  }
  const spacing = Math.max(box.width, box.height) / Math.sqrt(sites.length) / 8;
  /** @type {Map<string, number>} */
  const taken = new Map();
  return points.map((point) => {
    const { x, y } = point ?? { x: box.left, y: box.top + box.height };
    const before = taken.get(`${x} ${y}`) ?? 0;
    taken.set(`${x} ${y}`, before + 1);
    const [radius, angle] = [spacing * Math.sqrt(before), GOLDEN_ANGLE * before];
    return { x: x + radius * Math.cos(angle), y: y + radius * Math.sin(angle) };
  });
}

/** Null when too few sites have a position of their own. @param {Network} network */
export function fromCoordinates(network) {
  const nodes = network.sites.map(({ node }) => node);
  const geographic = nodes.some(({ lat }) => lat !== undefined);
  const given = geographic
    ? onTheMap(network)
    : nodes.map(({ x, y }) => (x === undefined || y === undefined ? null : { x, y: -y }));
  const distinct = new Set(given.flatMap((point) => (point ? `${point.x} ${point.y}` : [])));
  if (distinct.size < Math.max(2, nodes.length / 2)) return null;
  const guessed = given.filter((point) => !point).length;
  return { points: completed(network, given), geographic, guessed };
}

// Walks over a network: its parts, and the ways from one site to the others.

/** @import { Link, Network, Site } from "./network.js" */
import { otherEnd } from "./network.js";

/** @typedef {Map<Site, {distance: number, via?: Link}>} Ways Each site that is reached. */

/**
 * The shortest ways from `start`, over the links that are `usable`.
 * @type {(start: Site, usable: (link: Link) => boolean, byLength?: boolean) => Ways}
 */
export function waysFrom(start, usable, byLength = false) {
  /** @type {Ways} */
  const ways = new Map([[start, { distance: 0 }]]);
  const open = new Set([start]);
  for (const site of open) {
    open.delete(site);
    for (const link of site.links.filter(usable)) {
      const next = otherEnd(link, site);
      const distance = (ways.get(site)?.distance ?? 0) + (byLength ? (link.length ?? Infinity) : 1);
      if (distance < (ways.get(next)?.distance ?? Infinity)) {
        ways.set(next, { distance, via: link });
        open.add(next);
      }
    }
  }
  return ways;
}

/** The links from `site` back to where the ways start. @type {(ways: Ways, site: Site) => Link[]} */
export function pathTo(ways, site) {
  const path = [];
  for (let via; (via = ways.get(site)?.via); site = otherEnd(via, site)) path.push(via);
  return path;
}

/** The largest first. @type {(network: Network, usable: (link: Link) => boolean) => Site[][]} */
export function partsOf({ sites }, usable) {
  const seen = new Set();
  const parts = sites.flatMap((site) => {
    if (seen.has(site)) return [];
    const part = [...waysFrom(site, usable).keys()];
    for (const member of part) seen.add(member);
    return [part];
  });
  return parts.sort((a, b) => b.length - a.length);
}

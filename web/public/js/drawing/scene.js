// A network at its positions, with what the tree and the user have marked on it.

/** @import { Marking } from "../marking.js" */
/** @import { Link, Network, Site } from "../network.js" */
/** @import { Point } from "../types.js" */
/** @import { Label } from "./names.js" */
/** @import { Placement } from "./placement.js" */
import { otherEnd } from "../network.js";
import { distanceToSegment } from "./geometry.js";
import { SKETCHED } from "./style.js";

/** @typedef {{pan: Point, zoom: number}} View */

/** Cytoscape is smooth up to about this many sites and links. */
const MOST_DETAILED = 1200;
const MOST_BEARINGS = 12;
/** How far each further twin is bowed, as a share of its length. */
const TWIN_BOW = 0.15;
/** How near a click must be, in screen pixels. */
const REACH = 8;

/** @type {(point: Point, view: View) => Point} */
export const onScreen = ({ x, y }, { pan, zoom }) => ({ x: pan.x + x * zoom, y: pan.y + y * zoom });

export class Scene {
  /** The style classes of each item that has any, the most important first. @type {Map<Site | Link, string[]>} */
  marks = new Map();
  /** @type {Map<Site, string>} */
  notes = new Map();

  /**
   * @param {Network} network
   * @param {Placement} placement
   */
  constructor(network, placement) {
    this.network = network;
    this.placement = placement;
    /** Whether plain sites and links are left to the sketch. */
    this.isSketched = network.sites.length + network.links.length > MOST_DETAILED;
    this.straightLinks = network.links.filter((link) => this.bowOf(link) === 0);
  }

  /** @param {Site} site */
  pointOf(site) {
    return this.placement.points[site.index];
  }

  /**
   * A link that goes round the back of the globe is bowed, clear of those that it passes. So are
   * twins, to either side in turn, unless the network is too large to draw in detail.
   * @param {Link} link
   */
  bowOf(link) {
    const [from, to] = link.ends.map((end) => this.pointOf(end));
    const [reach, { geographic, scale }] = [to.x - from.x, this.placement];
    const rank = this.isSketched ? 0 : link.index - link.twins[0].index;
    const aside =
      (rank % 2 === 0 ? -1 : 1) * Math.ceil(rank / 2) * TWIN_BOW * Math.hypot(reach, to.y - from.y);
    return aside + (geographic && Math.abs(reach) > 180 * scale ? -reach / 2.6 : 0);
  }

  /** @param {Marking} marking */
  mark({ classes, notes }) {
    [this.marks, this.notes] = [classes, notes];
  }

  /** What Cytoscape draws, with each link after its ends. @returns {Set<Site | Link>} */
  detailed() {
    const { sites, links } = this.network;
    if (!this.isSketched) return new Set([...sites, ...links]);
    const marked = [...this.marks]
      .filter(([, names]) => !(names[0] in SKETCHED))
      .slice(0, MOST_DETAILED)
      .map(([item]) => item);
    const items = [...marked, ...links.filter((link) => this.bowOf(link) !== 0)];
    return new Set(items.flatMap((item) => (item.kind === "link" ? [...item.ends, item] : [item])));
  }

  /** @type {(at: Point, zoom: number) => Site | undefined} */
  siteNear(at, zoom) {
    return nearest(this.network.sites, REACH / zoom, (site) => {
      const { x, y } = this.pointOf(site);
      return Math.hypot(x - at.x, y - at.y);
    });
  }

  /** @type {(at: Point, zoom: number) => Link | undefined} */
  linkNear(at, zoom) {
    return nearest(this.straightLinks, REACH / zoom, ({ ends }) =>
      distanceToSegment(at, this.pointOf(ends[0]), this.pointOf(ends[1])),
    );
  }

  /** The sites' names, the most important first. @type {(view: View) => Label[]} */
  labels(view) {
    const marked = [...this.marks.keys()].filter((item) => item.kind === "site");
    const plain = this.network.sites.filter((site) => !this.marks.has(site));
    return [...marked, ...plain].map((site, rank) => {
      const { x, y } = onScreen(this.pointOf(site), view);
      const bearings = () =>
        site.links.slice(0, MOST_BEARINGS).map((link) => {
          const end = onScreen(this.pointOf(otherEnd(link, site)), view);
          return { x: end.x - x, y: end.y - y, weight: this.marks.has(link) ? 5 : 1 };
        });
      return {
        name: site.name,
        note: this.notes.get(site),
        x,
        y,
        prominent: rank < marked.length,
        bearings,
      };
    });
  }
}

/** @type {<T>(items: T[], within: number, distanceTo: (item: T) => number) => T | undefined} */
function nearest(items, within, distanceTo) {
  let found;
  for (const item of items) {
    const distance = distanceTo(item);
    if (distance < within) [found, within] = [item, distance];
  }
  return found;
}

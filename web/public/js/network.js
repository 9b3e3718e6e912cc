// The graph as the service understood it, indexed for drawing and searching.

/** @import { Graph, GraphLink, GraphNode, Id, LinkName, Summary } from "./types.js" */
import { shortened } from "./words.js";

/**
 * @typedef {object} Site
 * @property {"site"} kind
 * @property {number} index
 * @property {Id} id
 * @property {string} label What the service calls it.
 * @property {string} name The same, with the id where another site has that label too.
 * @property {GraphNode} node
 * @property {Link[]} links
 *
 * @typedef {object} Link
 * @property {"link"} kind
 * @property {number} index
 * @property {Id} id
 * @property {Site[]} ends
 * @property {Link[]} twins All the links between its ends, with itself.
 * @property {string} name Its ends, and its id if there are several.
 * @property {GraphLink} record
 * @property {number} [length] As the service takes it: the file's, or else the great circle's.
 */

const EARTH_RADIUS_KM = 6371.0088;

/** Only letters and digits count in a search, without case or accents. @param {unknown} text */
const folded = (text) =>
  String(text)
    .normalize("NFKD")
    .replace(/[^\p{L}\p{N}]/gu, "")
    .toLowerCase();

/** In km, to the metre. @param {Site[]} ends */
function greatCircle(ends) {
  const [[lat1, lon1], [lat2, lon2]] = ends.map(({ node }) =>
    [node.lat ?? NaN, node.lon ?? NaN].map((degrees) => (degrees * Math.PI) / 180),
  );
  const apart =
    Math.sin((lat2 - lat1) / 2) ** 2 +
    Math.cos(lat1) * Math.cos(lat2) * Math.sin((lon2 - lon1) / 2) ** 2;
  const km = 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(Math.min(1, apart)));
  return Number.isNaN(km) ? undefined : Math.round(km * 1000) / 1000;
}

/** A network that is drawn has fewer than 2¹⁶ sites. @param {(Site | undefined)[]} ends */
function pairKey(ends) {
  const [a, b] = [ends[0]?.index ?? NaN, ends[1]?.index ?? NaN];
  return Math.min(a, b) * 2 ** 16 + Math.max(a, b);
}

export class Network {
  #graph;

  /**
   * @param {Graph} graph
   * @param {Summary} summary
   */
  constructor(graph, { length_unit }) {
    this.#graph = graph;
    /** @type {Site[]} */
    this.sites = graph.nodes.map((node, index) => {
      const label = node.label || String(node.id);
      return { kind: "site", index, id: node.id, label, name: label, node, links: [] };
    });
    // As in the service, an id wins over a label, and a label that is shared names no site.
    /** @type {Map<string, Site | undefined>} */
    this.byName = new Map();
    for (const site of this.sites)
      this.byName.set(site.label, this.byName.has(site.label) ? undefined : site);
    for (const site of this.sites.filter(
      ({ label, id }) => !this.byName.get(label) && label !== String(id),
    )) {
      site.name = `${shortened(site.label, 20)} (${shortened(String(site.id), 9)})`;
    }
    for (const site of this.sites) this.byName.set(String(site.id), site);

    /** @type {Map<number, Link[]>} */
    this.byEnds = new Map();
    /** @type {Link[]} */
    this.links = graph.links.map((record, index) => {
      const ends = [this.site(record.source), this.site(record.target)];
      const [name, twins] = [`${ends[0].name} – ${ends[1].name}`, this.byEnds.get(pairKey(ends))];
      const length = record.length ?? greatCircle(ends);
      /** @type {Link} */
      const link = {
        kind: "link",
        index,
        id: record.id,
        ends,
        twins: twins ?? [],
        name,
        length,
        record,
      };
      link.twins.push(link);
      this.byEnds.set(pairKey(ends), link.twins);
      return link;
    });
    for (const link of this.links) {
      if (link.twins.length > 1) link.name += ` (link ${shortened(String(link.id), 20)})`;
      for (const end of link.ends) end.links.push(link);
    }
    this.byId = new Map(this.links.map((link) => [String(link.id), link]));

    this.unit = graph.links.some(({ length }) => length !== undefined) ? length_unit : "km";
  }

  /** @param {Id} [name] An id or a label. */
  find(name) {
    return name === undefined ? undefined : this.byName.get(String(name));
  }

  /** The links that an option means by this name, as the service reads it. @type {(name: LinkName) => Link[]} */
  findLinks(name) {
    if (Array.isArray(name))
      return this.byEnds.get(pairKey(name.map((end) => this.find(end)))) ?? [];
    const [text, link] = [String(name), this.byId.get(String(name))];
    /** @param {Id | undefined} id */
    const isMeant = (id) =>
      id !== undefined && [String(id), String(id).replace(/#\d+$/, "")].includes(text);
    return link
      ? [link]
      : this.links.filter(({ id, record }) => [id, record.reverse_id].some(isMeant));
  }

  /** For an id that the service gave. @param {Id} id */
  site(id) {
    const site = this.find(id);
    if (!site) throw new Error(`the network has no site ${id}`);
    return site;
  }

  /** For an id that the service gave. @param {Id} id */
  link(id) {
    const link = this.byId.get(String(id));
    if (!link) throw new Error(`the network has no link ${id}`);
    return link;
  }

  /** @param {Network} other */
  hasSitesOf(other) {
    return JSON.stringify(this.#graph.nodes) === JSON.stringify(other.#graph.nodes);
  }

  /** The JSON input form. */
  toJson() {
    return JSON.stringify(this.#graph);
  }

  /**
   * The sites that match: the one with this name or id first, then by how well either does.
   * @param {string} text
   */
  search(text) {
    const wanted = folded(text);
    const exact = this.sites.find(({ name }) => name === text) ?? this.find(text);
    const named = this.sites.map((site) => ({
      site,
      name: `${folded(site.label)} ${folded(site.id)}`,
    }));
    const matches = named
      .filter(({ name }) => wanted !== "" && name.includes(wanted))
      .sort(
        (a, b) =>
          a.name.indexOf(wanted) - b.name.indexOf(wanted) ||
          a.site.name.length - b.site.name.length,
      )
      .map(({ site }) => site);
    return [...new Set(exact ? [exact, ...matches] : matches)];
  }
}

/** @type {(link: Link, site: Site) => Site} */
export const otherEnd = ({ ends }, site) => (ends[0] === site ? ends[1] : ends[0]);

/** No tree uses a link that is not in service, if it has a twin that is. @param {Link} link */
export const isSuperseded = ({ record, twins }) =>
  record.status !== undefined && twins.some((twin) => twin.record.status === undefined);

// The graph as the service understood it, indexed for drawing and searching.

/** @import { Graph, GraphNode, Id } from "./types.js" */

/**
 * @typedef {object} Site
 * @property {"site"} kind
 * @property {number} index
 * @property {Id} id
 * @property {string} name
 * @property {GraphNode} node
 * @property {Link[]} links
 *
 * @typedef {object} Link
 * @property {"link"} kind
 * @property {number} index
 * @property {Site[]} ends
 * @property {string} name
 * @property {number} [length]
 */

/** Letter case and accents do not count in a search. @param {unknown} text */
const folded = (text) => String(text).normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();

/** @param {Site[]} ends */
const pairKey = (ends) => String(ends.map(({ index }) => index).sort());

export class Network {
  /** @param {Graph} graph */
  constructor({ nodes, edges }) {
    /** @type {Site[]} */
    this.sites = nodes.map((given, index) => {
      const node = typeof given === "object" ? given : { id: given };
      return {
        kind: "site",
        index,
        id: node.id,
        name: node.label || String(node.id),
        node,
        links: [],
      };
    });
    // As in the service, an id wins over a label.
    this.byName = new Map(this.sites.map((site) => [site.name, site]));
    for (const site of this.sites) this.byName.set(String(site.id), site);

    /** @type {Link[]} */
    this.links = edges.map(([source, target, length], index) => {
      const ends = [this.site(source), this.site(target)];
      return { kind: "link", index, ends, name: `${ends[0].name} – ${ends[1].name}`, length };
    });
    this.byEnds = new Map(this.links.map((link) => [pairKey(link.ends), link]));
    for (const link of this.links) for (const end of link.ends) end.links.push(link);
  }

  /** @param {Id} name An id or a label. */
  site(name) {
    const site = this.byName.get(String(name));
    if (!site) throw new Error(`the network has no site ${name}`);
    return site;
  }

  /** @param {Id[]} ends */
  link(ends) {
    const link = this.byEnds.get(pairKey(ends.map((end) => this.site(end))));
    if (!link) throw new Error(`the network has no link ${ends.join(" – ")}`);
    return link;
  }

  /**
   * The sites that match: the one with this id first, then by how well the name does.
   * @param {string} text
   */
  search(text) {
    const wanted = folded(text);
    if (wanted === "") return [];
    const exact = this.byName.get(text);
    const named = this.sites.map((site) => ({ site, name: folded(site.name) }));
    const matches = named
      .filter(({ name }) => name.includes(wanted))
      .sort(
        (a, b) => a.name.indexOf(wanted) - b.name.indexOf(wanted) || a.name.length - b.name.length,
      )
      .map(({ site }) => site);
    return [...new Set(exact ? [exact, ...matches] : matches)];
  }
}

/** @type {(link: Link, site: Site) => Site} */
export const otherEnd = ({ ends }, site) => (ends[0] === site ? ends[1] : ends[0]);

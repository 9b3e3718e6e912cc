// How sites and links look. Every state has its own shape or stroke, as well as a colour.

/** @import cytoscape from "cytoscape" */
import { LINK } from "./geometry.js";

const CROSS = [
  -0.6, -1, 0, -0.4, 0.6, -1, 1, -0.6, 0.4, 0, 1, 0.6, 0.6, 1, 0, 0.4, -0.6, 1, -1, 0.6, -0.4, 0,
  -1, -0.6,
].join(" ");

/** The kinds of link that are plain strokes, from the bottom up, with their widths. Each has a colour of its name. */
export const SKETCHED = {
  unused: 1,
  part0: 2,
  part1: 3,
  part2: 3,
  part3: 3,
  part4: 3,
  tree: 3,
  longest: 6,
  shortest: 6,
};

/** @param {string} name */
export const colour = (name) =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

/** Symbols shrink in a crowded view, down to a size that can still be seen. @param {number} zoom */
const symbolScale = (zoom) => Math.max(0.3, Math.min(1, (LINK * zoom) / 30));

/** In screen pixels. @param {number} zoom */
export function plainSizes(zoom) {
  const scale = symbolScale(zoom);
  return { site: 7 * scale, link: scale };
}

/** In screen pixels. @param {number} zoom */
export const splitterSize = (zoom) => 7 + 14 * symbolScale(zoom);

/**
 * Sizes are in screen pixels at `zoom`.
 * @type {(zoom: number) => cytoscape.StylesheetJson}
 */
export function stylesheet(zoom) {
  const plain = plainSizes(zoom);
  /** @param {number} pixels */
  const sized = (pixels) => ({ width: pixels / zoom, height: pixels / zoom });
  // The user's own marks never shrink.
  const marked = { ...sized(14), "z-index": 3 };
  const outlined = { "border-color": colour("ink"), "border-width": 1.2 / zoom };
  /** @type {(name: string, pixels: number) => object} */
  const ringed = (name, pixels) => ({
    "outline-color": colour(name),
    "outline-width": pixels / zoom,
    "outline-offset": 4 / zoom,
    "z-index": 3,
  });
  /** @type {(name: string, pixels: number) => object} */
  const glowing = (name, pixels) => ({
    "underlay-color": colour(name),
    "underlay-opacity": 0.3,
    "underlay-padding": pixels / zoom,
  });
  /** @type {(pixels: number, pattern: number[]) => object} */
  const broken = (pixels, pattern) => ({
    width: pixels / zoom,
    "line-color": colour("bad"),
    "line-style": "dashed",
    "line-dash-pattern": pattern.map((dash) => dash / zoom),
  });
  const strokes = Object.entries(SKETCHED).map(([kind, width], layer) => [
    kind === "unused" ? "edge" : `edge.${kind}`,
    {
      width: (Math.max(plain.link, 0.6) * width) / zoom,
      "line-color": colour(kind),
      "z-index": layer,
    },
  ]);
  /** @type {Record<string, cytoscape.Css.Node | cytoscape.Css.Edge>} */
  const rules = {
    "*": { "overlay-opacity": 0 },
    node: { ...sized(plain.site), "background-color": colour("ink"), "underlay-shape": "ellipse" },
    "node.part": { ...sized(10), ...ringed("ink", 1.5) },
    "node.destination": {
      ...sized(Math.max(plain.site, 9 * plain.link)),
      ...ringed("tree", 2 * plain.link),
    },
    "node.source": {
      ...sized(14),
      shape: "triangle",
      "background-color": colour("longest"),
      ...ringed("longest", 3),
    },
    "node.splitter": {
      ...sized(splitterSize(zoom)),
      ...outlined,
      shape: "diamond",
      "background-color": colour("splitter"),
      "z-index": 2,
    },
    "node.spare": {
      ...sized(splitterSize(zoom) - 4),
      shape: "diamond",
      "background-color": colour("paper"),
      "border-color": colour("splitter"),
      "border-width": 2 / zoom,
    },
    "node.installed": { ...marked, shape: "rectangle", "background-color": colour("good") },
    "node.forbidden": {
      ...marked,
      shape: "polygon",
      "shape-polygon-points": CROSS,
      "background-color": colour("bad"),
      "border-width": 0,
    },
    "node.dark": {
      ...marked,
      "background-color": colour("paper"),
      "border-color": colour("bad"),
      "border-width": 3 / zoom,
    },
    ...Object.fromEntries(strokes),
    "edge[bow = 0]": { "curve-style": "haystack" },
    "edge[bow != 0]": { "curve-style": "unbundled-bezier", "control-point-distances": "data(bow)" },
    "edge.required": { width: 6 / zoom, "line-color": colour("good"), "z-index": 10 },
    "edge.excluded": broken(2, [5, 4]),
    "edge.cut": broken(6, [3, 5]),
    ".chosen": glowing("tree", 7),
    ".culprit": glowing("bad", 14),
  };
  return Object.entries(rules).map(([selector, style]) => ({ selector, style }));
}

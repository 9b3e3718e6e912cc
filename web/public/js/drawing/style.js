// How sites and links look. Every state has its own shape or stroke, as well as a colour.

/** @import cytoscape from "cytoscape" */
import { LINK } from "./geometry.js";

const CROSS = [
  -0.6, -1, 0, -0.4, 0.6, -1, 1, -0.6, 0.4, 0, 1, 0.6, 0.6, 1, 0, 0.4, -0.6, 1, -1, 0.6, -0.4, 0,
  -1, -0.6,
].join(" ");

/** @param {string} name */
export const colour = (name) =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

/** Symbols shrink in a crowded view, down to a size that can still be seen. @param {number} zoom */
const symbolScale = (zoom) => Math.max(0.3, Math.min(1, (LINK * zoom) / 30));

/** In screen pixels. @param {number} zoom */
export function plainSizes(zoom) {
  const scale = symbolScale(zoom);
  return { site: 7 * scale, tree: 3 * scale, unused: Math.max(scale, 0.6) };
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
  /** @type {Record<string, cytoscape.Css.Node | cytoscape.Css.Edge>} */
  const rules = {
    node: { ...sized(plain.site), "background-color": colour("ink"), "overlay-opacity": 0 },
    "node.splitter": {
      ...sized(splitterSize(zoom)),
      ...outlined,
      shape: "diamond",
      "background-color": colour("splitter"),
      "z-index": 2,
    },
    "node.installed": { ...marked, shape: "rectangle", "background-color": colour("good") },
    "node.forbidden": {
      ...marked,
      shape: "polygon",
      "shape-polygon-points": CROSS,
      "background-color": colour("bad"),
      "border-width": 0,
    },
    edge: {
      width: plain.unused / zoom,
      "curve-style": "haystack",
      "line-color": colour("unused"),
      "overlay-opacity": 0,
    },
    "edge.tree": { width: plain.tree / zoom, "line-color": colour("tree"), "z-index": 1 },
    "edge.required": { width: 6 / zoom, "line-color": colour("good"), "z-index": 2 },
    "edge.excluded": {
      width: 2 / zoom,
      "line-color": colour("bad"),
      "line-style": "dashed",
      "line-dash-pattern": [5 / zoom, 4 / zoom],
    },
    "edge[bow != 0]": { "curve-style": "unbundled-bezier", "control-point-distances": "data(bow)" },
    ".chosen": {
      "underlay-color": colour("tree"),
      "underlay-opacity": 0.22,
      "underlay-padding": 7 / zoom,
    },
    "node.chosen": { "underlay-shape": "ellipse" },
  };
  return Object.entries(rules).map(([selector, style]) => ({ selector, style }));
}

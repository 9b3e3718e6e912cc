// The network on the screen. Cytoscape draws and picks sites and links, between a canvas of land
// below and a canvas of names above.

/** @import { Link, Network, Site } from "../network.js" */
/** @import { State } from "../state.js" */
/** @import { Placement } from "./placement.js" */
import cytoscape from "../../vendor/cytoscape.js";
import { byId } from "../dom.js";
import { bounds } from "./geometry.js";
import { paintLand } from "./land.js";
import { paintNames } from "./names.js";
import { LINK } from "./placement.js";
import { stylesheet, symbolScale } from "./style.js";

/** Above this many sites and links, a gesture moves a picture of the network, redrawn at its end. */
const MOST_LIVE = 1500;
const MARGIN = 44;
const SETTLE_MS = 150;

/** @param {Site | Link} item */
const idOf = ({ kind, index }) => `${kind}${index}`;

/** @type {(network: Network, placement: Placement) => cytoscape.ElementDefinition[]} */
function elementsOf({ sites, links }, { points, scale, geographic }) {
  const nodes = sites.map((site) => ({
    data: { id: idOf(site) },
    position: { ...points[site.index] },
  }));
  const edges = links.map((link) => {
    const [source, target] = link.ends.map(idOf);
    // A link that goes round the back of the globe is bowed, clear of those that it passes.
    const reach = points[link.ends[1].index].x - points[link.ends[0].index].x;
    const wraps = geographic && Math.abs(reach) > 180 * scale;
    return { data: { id: idOf(link), source, target, ...(wraps && { bow: -reach / 3 }) } };
  });
  return [...nodes, ...edges].map((element) => ({ ...element, pannable: true }));
}

/** Sizes the canvas to its box, which also wipes it. @type {(id: string, density: number) => CanvasRenderingContext2D} */
function blankLayer(id, density) {
  const canvas = byId(id, HTMLCanvasElement);
  [canvas.width, canvas.height] = [canvas.clientWidth * density, canvas.clientHeight * density];
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.scale(density, density);
  return context;
}

export class Drawing {
  /** @type {{cy: cytoscape.Core, network: Network, placement: Placement} | null} */
  #shown = null;
  /** @type {Map<Site | Link, string>} */
  #classes = new Map();
  #styledZoom = 0;
  #settling = 0;
  /** Until the user moves the view, it follows the size of the window. */
  #fitted = true;
  #onSelect;

  /** @param {(item: Site | Link | null) => void} onSelect */
  constructor(onSelect) {
    this.#onSelect = onSelect;
  }

  get network() {
    return this.#shown?.network ?? null;
  }

  clear() {
    this.#shown?.cy.destroy();
    this.#shown = null;
    this.#classes = new Map();
    this.#styledZoom = 0;
  }

  /** @type {(network: Network, placement: Placement) => void} */
  load(network, placement) {
    this.clear();
    const container = byId("graph");
    const items = new Map([...network.sites, ...network.links].map((item) => [idOf(item), item]));
    const cy = cytoscape({
      container,
      elements: elementsOf(network, placement),
      layout: { name: "preset", fit: false },
      textureOnViewport: items.size > MOST_LIVE,
      boxSelectionEnabled: false,
      autoungrabify: true,
      autounselectify: true,
    });
    this.#shown = { cy, network, placement };
    cy.on("tap", ({ target }) =>
      this.#onSelect(target === cy ? null : (items.get(target.id()) ?? null)),
    );
    cy.on("mouseover mouseout", "*", ({ type }) =>
      container.classList.toggle("pointing", type === "mouseover"),
    );
    cy.on("render", () => this.#paintLayers(devicePixelRatio));
    cy.on("resize", () => this.#fitted && this.fit());
    cy.on("viewport", () => {
      this.#fitted = false;
      clearTimeout(this.#settling);
      this.#settling = setTimeout(() => this.#restyle(), SETTLE_MS);
    });
  }

  /** Shows the tree, the what-if marks and the selection. @param {State} state */
  mark({ network, result, plan, selection }) {
    if (!network || network !== this.#shown?.network) return;
    const { cy } = this.#shown;
    const [before, classes] = [this.#classes, (this.#classes = new Map())];
    /** @type {(item: Site | Link, name: string) => void} */
    const add = (item, name) => classes.set(item, `${classes.get(item) ?? ""} ${name}`);
    if (selection) add(selection, "chosen");
    for (const [item, mark] of plan) add(item, mark);
    for (const id of result?.branch_vertices ?? []) add(network.site(id), "splitter");
    for (const ends of result?.tree ?? []) add(network.link(ends), "tree");
    cy.batch(() => {
      for (const item of new Set([...before.keys(), ...classes.keys()])) {
        if (before.get(item) !== classes.get(item))
          cy.$id(idOf(item)).classes(classes.get(item) ?? "");
      }
    });
  }

  fit() {
    if (!this.#shown) return;
    const { cy, placement } = this.#shown;
    const { left, top, width, height } = bounds(placement.points);
    const [across, down] = [byId("graph").clientWidth, byId("graph").clientHeight];
    if (across === 0) return;
    const zoom = Math.min((across - 2 * MARGIN) / width, (down - 2 * MARGIN) / height, 3);
    cy.zoomRange(zoom / 2, 100);
    const pan = {
      x: across / 2 - zoom * (left + width / 2),
      y: down / 2 - zoom * (top + height / 2),
    };
    cy.viewport({ zoom, pan });
    this.#fitted = true;
    this.#restyle();
  }

  /** @type {(x: number, y: number) => void} */
  panBy(x, y) {
    this.#shown?.cy.panBy({ x, y });
  }

  /** @param {number} factor */
  zoomBy(factor) {
    const cy = this.#shown?.cy;
    cy?.zoom({
      level: cy.zoom() * factor,
      renderedPosition: { x: cy.width() / 2, y: cy.height() / 2 },
    });
  }

  /** Centres the site, close enough to tell its links apart. @param {Site} site */
  centreOn(site) {
    const cy = this.#shown?.cy;
    cy?.zoom(Math.max(cy.zoom(), 50 / LINK)).center(cy.$id(idOf(site)));
    this.#restyle();
  }

  /** The current view's layers, bottom first, at twice the screen's size. */
  async snapshot() {
    if (!this.#shown) throw new Error("the drawing is not ready yet");
    const { cy } = this.#shown;
    const density = 2;
    const graph = await createImageBitmap(await cy.png({ output: "blob-promise", scale: density }));
    const [land, names] = this.#paintLayers(density);
    return { layers: [land, graph, names], width: cy.width(), height: cy.height(), density };
  }

  /** Keeps symbols at their size on the screen. It is slow on a large network, so it waits for a pause. */
  #restyle() {
    const cy = this.#shown?.cy;
    if (!cy || Math.abs(Math.log(cy.zoom() / this.#styledZoom)) < 0.2) return;
    this.#styledZoom = cy.zoom();
    cy.style(stylesheet(cy.zoom()));
  }

  /** @param {number} density */
  #paintLayers(density) {
    const [below, above] = [blankLayer("land", density), blankLayer("names", density)];
    if (this.#shown) {
      const { cy, network, placement } = this.#shown;
      const [zoom, pan] = [cy.zoom(), cy.pan()];
      if (placement.land) paintLand(below, placement.land, pan, zoom * placement.scale);
      const marked = [...this.#classes.keys()].filter((item) => item.kind === "site");
      const labels = [...new Set([...marked, ...network.sites])].map(({ name, index }, rank) => {
        const { x, y } = placement.points[index];
        return { name, x: pan.x + x * zoom, y: pan.y + y * zoom, prominent: rank < marked.length };
      });
      paintNames(above, labels, symbolScale(zoom));
    }
    return [below.canvas, above.canvas];
  }
}

// The network on the screen. Cytoscape draws sites and links and follows gestures, between a
// backdrop below and a canvas of names above.

/** @import { Marking } from "../marking.js" */
/** @import { Link, Network, Site } from "../network.js" */
/** @import { Point } from "../types.js" */
/** @import { Placement } from "./placement.js" */
import cytoscape from "../../vendor/cytoscape.js";
import { byId } from "../dom.js";
import { LINK, bounds } from "./geometry.js";
import { paintLand } from "./land.js";
import { paintNames } from "./names.js";
import { Scene } from "./scene.js";
import { paintSketch } from "./sketch.js";
import { splitterSize, stylesheet } from "./style.js";

const MARGIN = 58;
const SETTLE_MS = 100;

/** @param {Site | Link} item */
const idOf = ({ kind, index }) => `${kind}${index}`;

/** @type {(item: Site | Link, scene: Scene) => cytoscape.ElementDefinition} */
function elementOf(item, scene) {
  const data = { id: idOf(item), item };
  if (item.kind === "site") return { data, position: { ...scene.pointOf(item) }, pannable: true };
  const [source, target] = item.ends.map(idOf);
  return { data: { ...data, source, target, bow: scene.bowOf(item) }, pannable: true };
}

/**
 * Sizes the canvas to its box, which also wipes it.
 * @type {(id: string, density: number) => CanvasRenderingContext2D}
 */
function blankLayer(id, density) {
  const canvas = byId(id, HTMLCanvasElement);
  [canvas.width, canvas.height] = [canvas.clientWidth * density, canvas.clientHeight * density];
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.scale(density, density);
  return context;
}

export class Drawing {
  /** @type {{cy: cytoscape.Core, scene: Scene} | null} */
  #shown = null;
  #styledZoom = 0;
  #settling = 0;
  /** Until the user moves the view, it follows the size of the window. */
  #fitted = true;
  #onSelect;

  /** @param {(item: Site | Link | null) => void} onSelect */
  constructor(onSelect) {
    this.#onSelect = onSelect;
    // Cytoscape waits 100 ms to notice, and the drawing would then jump from under a click.
    new ResizeObserver(() => this.#shown?.cy.resize()).observe(byId("graph"));
    matchMedia("(prefers-color-scheme: dark)").onchange = () => this.#recolour();
  }

  clear() {
    this.#shown?.cy.destroy();
    this.#shown = null;
    this.#styledZoom = 0;
  }

  /** @type {(network: Network, placement: Placement) => void} */
  load(network, placement) {
    this.clear();
    const container = byId("graph");
    const scene = new Scene(network, placement);
    const cy = cytoscape({
      container,
      maxZoom: 100,
      boxSelectionEnabled: false,
      autoungrabify: true,
      autounselectify: true,
    });
    this.#shown = { cy, scene };

    /** @type {(event: cytoscape.EventObject) => Site | Link | undefined} */
    const itemAt = ({ position, target }) =>
      scene.siteNear(position, cy.zoom()) ??
      target.data("item") ??
      scene.linkNear(position, cy.zoom());
    cy.on("tap", (event) => this.#onSelect(itemAt(event) ?? null));
    cy.on("mousemove", (event) => container.classList.toggle("pointing", Boolean(itemAt(event))));
    cy.on("render", () => this.#paintLayers(devicePixelRatio));
    cy.on("resize", () => this.#fitted && this.fit());
    cy.on("viewport", () => {
      this.#fitted = false;
      clearTimeout(this.#settling);
      this.#settling = setTimeout(() => this.#restyle(), SETTLE_MS);
    });
  }

  /** @param {Marking} marking */
  mark(marking) {
    if (!this.#shown) return;
    const { cy, scene } = this.#shown;
    scene.mark(marking);
    const detailed = scene.detailed();
    cy.batch(() => {
      cy.remove(cy.filter((element) => !detailed.has(element.data("item"))));
      const missing = [...detailed].filter((item) => cy.$id(idOf(item)).empty());
      cy.add(missing.map((item) => elementOf(item, scene)));
      for (const item of detailed) cy.$id(idOf(item)).classes(scene.marks.get(item) ?? []);
    });
    this.#paintLayers(devicePixelRatio);
  }

  fit() {
    if (!this.#shown) return;
    const { cy, scene } = this.#shown;
    const { left, top, width, height } = bounds(scene.placement.points);
    const [across, down] = [byId("graph").clientWidth, byId("graph").clientHeight];
    if (across === 0) return;
    const margin = Math.min(MARGIN, across / 12);
    const zoom = Math.min((across - 2 * margin) / width, (down - 2 * margin) / height, 3);
    cy.minZoom(zoom / 2);
    this.#look({ x: left + width / 2, y: top + height / 2 }, zoom);
    this.#fitted = true;
  }

  /** Centres the site, close enough to tell its links apart. @param {Site} site */
  centreOn(site) {
    if (!this.#shown) return;
    const { cy, scene } = this.#shown;
    this.#look(scene.pointOf(site), Math.max(cy.zoom(), 50 / LINK));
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
    this.#restyle();
  }

  /** The current view's layers, bottom first, at twice the screen's size. */
  async snapshot() {
    if (!this.#shown) throw new Error("the drawing is not ready yet");
    const { cy } = this.#shown;
    const density = 2;
    const graph = await createImageBitmap(await cy.png({ output: "blob-promise", scale: density }));
    const [backdrop, names] = await Promise.all(
      this.#paintLayers(density).map((layer) => createImageBitmap(layer)),
    );
    return { layers: [backdrop, graph, names], width: cy.width(), height: cy.height(), density };
  }

  /** The whole network for paper: in light colours, and of one size on any screen. */
  async pageSnapshot() {
    /** @param {boolean} isOn */
    const forPaper = (isOn) => {
      document.documentElement.classList.toggle("light", isOn);
      byId("map").classList.toggle("for-paper", isOn);
      this.#shown?.cy.resize();
      this.fit();
      this.#recolour();
    };
    forPaper(true);
    return this.snapshot().finally(() => forPaper(false));
  }

  #recolour() {
    this.#styledZoom = 0;
    this.#restyle();
  }

  /** @type {(centre: Point, zoom: number) => void} */
  #look({ x, y }, zoom) {
    const { clientWidth, clientHeight } = byId("graph");
    const pan = { x: clientWidth / 2 - zoom * x, y: clientHeight / 2 - zoom * y };
    this.#shown?.cy.viewport({ zoom, pan });
    this.#restyle();
  }

  /** Keeps symbols at their size on the screen. */
  #restyle() {
    const cy = this.#shown?.cy;
    if (!cy || cy.zoom() === this.#styledZoom) return;
    this.#styledZoom = cy.zoom();
    cy.style(stylesheet(cy.zoom()));
  }

  /** @param {number} density */
  #paintLayers(density) {
    const [below, above] = [blankLayer("backdrop", density), blankLayer("names", density)];
    if (this.#shown) {
      const { cy, scene } = this.#shown;
      const view = { zoom: cy.zoom(), pan: cy.pan() };
      const { land, scale } = scene.placement;
      if (land) paintLand(below, land, view.pan, view.zoom * scale);
      if (scene.isSketched) paintSketch(below, scene, view);
      paintNames(above, scene.labels(view), splitterSize(view.zoom) / 2);
    }
    return [below.canvas, above.canvas];
  }
}

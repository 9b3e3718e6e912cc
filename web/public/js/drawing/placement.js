// Decides where each site is drawn: at its coordinates if the file has them, else by a layout.

/** @import { Network } from "../network.js" */
/** @import { Point } from "../types.js" */
import { otherEnd } from "../network.js";
import { counted } from "../words.js";
import { fromCoordinates } from "./coordinates.js";
import { LINK } from "./geometry.js";
import { landUnder } from "./land.js";

/**
 * @typedef {object} Placement
 * @property {Point[]} points One for each site, scaled so that a typical link is `LINK` long.
 * @property {number} scale What they were multiplied by.
 * @property {boolean} geographic
 * @property {Path2D | null} land
 * @property {string} note
 */

/** @type {(network: Network) => Promise<Point[]>} */
function layOutInWorker({ sites }) {
  const worker = new Worker(new URL("layout-worker.js", import.meta.url), { type: "module" });
  worker.postMessage(sites.map((site) => site.links.map((link) => otherEnd(link, site).index)));
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = () => reject(new Error("the network could not be laid out"));
  }).finally(() => worker.terminate());
}

/** @type {(network: Network) => Promise<Placement>} */
export async function place(network) {
  const given = fromCoordinates(network);
  const points = given?.points ?? (await layOutInWorker(network));
  const lengths = network.links
    .map(({ ends }) => ends.map(({ index }) => points[index]))
    .map(([a, b]) => Math.hypot(a.x - b.x, a.y - b.y))
    .sort((a, b) => a - b);
  const scale = LINK / (lengths[lengths.length >> 1] || 1);
  const guessed = given?.guessed ? `; ${counted(given.guessed, "site")} had none` : "";
  return {
    points: points.map(({ x, y }) => ({ x: x * scale, y: y * scale })),
    scale,
    geographic: given?.geographic ?? false,
    land: given?.geographic ? await landUnder(points) : null,
    note: given ? `Placed by coordinates${guessed}` : "Automatic layout, not to scale",
  };
}

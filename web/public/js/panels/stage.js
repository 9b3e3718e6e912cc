// The middle of the page: a welcome, the drawing, or the reason that there is none.

import { byId } from "../dom.js";
import { Drawing } from "../drawing/drawing.js";
import { place } from "../drawing/placement.js";
import { pick } from "../editing.js";
import { MARKED, markingOf } from "../marking.js";
import { obstacleOf } from "../obstacle.js";
import { MOST_DRAWN, isDrawable } from "../reading.js";
import { report, state, summaryOf, update, watch } from "../state.js";
import { counted } from "../words.js";

const PAN = 80;
const ZOOM = 1.6;
const TOO_LARGE =
  `Networks above ${counted(MOST_DRAWN.sites, "site")} or ${counted(MOST_DRAWN.links, "link")} ` +
  "are not drawn. The figures and the downloads are complete.";

/** @param {Drawing} drawing */
function bindNavigation(drawing) {
  /** @type {Record<string, () => void>} */
  const moves = {
    ArrowLeft: () => drawing.panBy(PAN, 0),
    ArrowRight: () => drawing.panBy(-PAN, 0),
    ArrowUp: () => drawing.panBy(0, PAN),
    ArrowDown: () => drawing.panBy(0, -PAN),
    "+": () => drawing.zoomBy(ZOOM),
    "=": () => drawing.zoomBy(ZOOM),
    "-": () => drawing.zoomBy(1 / ZOOM),
    0: () => drawing.fit(),
    Escape: () => update({ selection: null, picking: null }),
  };
  byId("zoom-in").onclick = moves["+"];
  byId("zoom-out").onclick = moves["-"];
  byId("zoom-fit").onclick = moves[0];
  byId("graph").onkeydown = (event) => {
    if (!moves[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    moves[event.key]();
  };
}

export function mountStage() {
  const drawing = new Drawing((item) => {
    if (!state.picking) update({ selection: item });
    else if (item?.kind === "site") pick(item);
  });
  bindNavigation(drawing);

  function arrange() {
    const { busy, title, network } = state;
    const graph = summaryOf(state);
    const drawn = network !== null && drawing.network === network;
    const waiting = !graph && !(busy && title);
    byId("welcome").hidden = !waiting;
    byId("map").hidden = byId("legend").hidden = !drawn;
    byId("undrawn").hidden = waiting || drawn;
    byId("undrawn").textContent = graph && !isDrawable(graph) ? TOO_LARGE : "Drawing the network…";
  }

  function mark() {
    const { network } = state;
    if (!network || drawing.network !== network) return;
    const marking = markingOf(state, network);
    const used = new Set([...marking.classes.values(), "unused"].flat());
    for (const key of byId("legend").querySelectorAll(".key")) {
      key.toggleAttribute("hidden", !used.has(key.classList[1]));
    }
    drawing.mark(marking);
  }

  async function draw() {
    const { network } = state;
    if (!network) return drawing.clear();
    const placement = await place(network);
    if (network !== state.network) return;
    byId("placement").textContent = placement.note;
    drawing.load(network, placement);
    arrange();
    drawing.fit();
    mark();
  }

  watch(["job", "inspection", "busy", "title", "network"], arrange);
  watch(["network"], () => draw().catch(report));
  watch(MARKED, mark);
  // The cause may lie outside the view.
  watch(["problem"], (state) => obstacleOf(state) && drawing.fit());
  return drawing;
}

// The middle of the page: a welcome, the drawing, or the reason that there is none.

/** @import { State } from "../state.js" */
import { byId } from "../dom.js";
import { Drawing } from "../drawing/drawing.js";
import { pick } from "../editing.js";
import { MARKED, markingOf } from "../marking.js";
import { obstacleOf } from "../obstacle.js";
import { MOST_DRAWN } from "../reading.js";
import { state, summaryOf, update, watch } from "../state.js";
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

/** @param {State} state */
function arrange(state) {
  const { busy, title, network } = state;
  const waiting = !summaryOf(state) && !(busy && title);
  byId("welcome").hidden = !waiting;
  byId("map").hidden = byId("legend").hidden = !network;
  byId("undrawn").hidden = waiting || network !== null;
  byId("undrawn").textContent = summaryOf(state) ? TOO_LARGE : "Drawing the network…";
}

export function mountStage() {
  const drawing = new Drawing((item) => {
    if (!state.picking) update({ selection: item });
    else if (item?.kind === "site") pick(item);
  });
  bindNavigation(drawing);

  function mark() {
    const { network } = state;
    if (!network) return;
    const marking = markingOf(state, network);
    const used = new Set([...marking.classes.values(), "unused"].flat());
    for (const key of byId("legend").querySelectorAll(".key")) {
      key.toggleAttribute("hidden", !used.has(key.classList[1]));
    }
    drawing.mark(marking);
  }

  watch(["job", "inspection", "busy", "title", "network"], arrange);
  watch(["network"], ({ network, placement }) => {
    if (!network || !placement) return drawing.clear();
    byId("placement").textContent = placement.note;
    drawing.load(network, placement);
    drawing.fit();
  });
  watch(MARKED, mark);
  // The cause may lie outside the view.
  watch(["problem"], (state) => obstacleOf(state) && drawing.fit());
  return drawing;
}

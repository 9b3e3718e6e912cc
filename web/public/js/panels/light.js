// The source and the destinations, and how far the light goes to each site.

import { byId, element, removable, row } from "../dom.js";
import { edit } from "../editing.js";
import { OF_A_GROUP, withId } from "../options.js";
import { SHOWN, shownTree } from "../shown.js";
import { state, unitOf, update, watch } from "../state.js";
import { nameOf, number, shortened } from "../words.js";

const MOST_LISTED = 200;
const ROLES = /** @type {const} */ (["source", "destinations"]);
const HINTS = {
  source: "Click the site where the light starts.",
  destinations: "Click each site to reach, and again to leave it out.",
};

function mountPicking() {
  for (const role of ROLES) {
    byId(`pick-${role}`).onclick = () => {
      update({ picking: state.picking === role ? null : role, selection: null });
      if (state.picking) byId("map").scrollIntoView({ block: "nearest" });
    };
  }
  byId("end-picking").onclick = () => update({ picking: null });
  watch(["picking", "network"], ({ picking, network }) => {
    for (const role of ROLES) {
      byId(`pick-${role}`).ariaPressed = String(picking === role);
      byId(`pick-${role}`).hidden = !network;
    }
    byId("picking").hidden = !picking;
    byId("picking-hint").textContent = picking && HINTS[picking];
  });
}

function mountRoles() {
  watch(["options", "network"], (state) => {
    const { source, destinations = [] } = state.options;
    /** @type {(id: string | number, change: object) => HTMLElement} */
    const chip = (id, change) =>
      removable(element("span", {}, shortened(nameOf(state, id))), () => edit({ ...change }));
    /** @param {string} text */
    const note = (text) => element("li", { className: "muted" }, text);
    byId("source").replaceChildren(
      source === undefined ? note("None") : chip(source, { source: undefined }),
    );
    const chips = destinations
      .slice(0, MOST_LISTED)
      .map((id) => chip(id, { destinations: withId(destinations, id, false) }));
    const more = destinations.length - chips.length;
    if (chips.length === 0 || more > 0)
      chips.push(note(more > 0 ? `and ${number(more)} more` : "Every site"));
    byId("destinations").replaceChildren(...chips);
    // Without a map there is no way to pick a source.
    const isUsed = [...OF_A_GROUP, "tradeoff", "minimize_reach"].some(
      (name) => name in state.options,
    );
    byId("light").hidden = !state.network && !isUsed;
    byId("all-destinations").hidden = destinations.length < 2;
    byId("reach-unit").textContent = `(${unitOf(state)})`;
  });
  byId("all-destinations").onclick = () => edit({ destinations: undefined });
  watch(["solved"], ({ solved }) => {
    if (ROLES.some((role) => role in solved)) byId("light", HTMLDetailsElement).open = true;
  });
}

export function mountLight() {
  mountPicking();
  mountRoles();
  watch(SHOWN, (state) => {
    const tree = shownTree(state);
    byId("distances").hidden = !tree?.source;
    if (!tree?.source) return;
    const ways = [...tree.ways].sort(([, a], [, b]) => b.distance - a.distance);
    const unit = tree.hasLengths ? unitOf(state) : "hops";
    byId("distance-heading").textContent = `From ${shortened(tree.source.name)} (${unit})`;
    const rows = ways
      .slice(0, MOST_LISTED)
      .map(([site, { distance }]) => row(shortened(site.name), number(distance)));
    byId("distance-rows").replaceChildren(...rows);
  });
}

// Going to a site by its name.

/** @import { Drawing } from "../drawing/drawing.js" */
/** @import { Site } from "../network.js" */
/** @import { Id } from "../types.js" */
import { byId } from "../dom.js";
import { pick } from "../editing.js";
import { state, update, watch } from "../state.js";

const MOST_SUGGESTED = 12;

/** Returns the way to a site, for other panels. @type {(drawing: Drawing) => (id: Id) => void} */
export function mountFinder(drawing) {
  /** @param {Site} site */
  function visit(site) {
    update({ selection: site });
    drawing.centreOn(site);
    byId("inspector").focus();
  }

  const input = byId("find", HTMLInputElement);
  /** @param {Site} site */
  function choose(site) {
    if (!state.picking) return visit(site);
    pick(site);
    input.value = "";
  }

  const matches = () => state.network?.search(input.value).slice(0, MOST_SUGGESTED) ?? [];
  input.oninput = (event) => {
    input.setCustomValidity("");
    const sites = matches();
    const picked = !(event instanceof InputEvent) || event.inputType === "insertReplacementText";
    if (picked && sites.length > 0) return choose(sites[0]);
    // Sites that still share a name are offered by id.
    const offers = sites.map((site) => {
      const shared = sites.some((other) => other !== site && other.name === site.name);
      return new Option(site.name, shared ? String(site.id) : site.name);
    });
    byId("matches").replaceChildren(...offers);
  };
  byId("finder").onsubmit = (event) => {
    event.preventDefault();
    const [site] = matches();
    if (site) return choose(site);
    input.setCustomValidity("No site has that name.");
    input.reportValidity();
  };

  watch(["network"], () => {
    input.value = "";
    input.setCustomValidity("");
  });
  return (id) => void (state.network && visit(state.network.site(id)));
}

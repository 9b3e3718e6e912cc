// Going to a site: by the search box, or from the list of splitter sites.

/** @import { Drawing } from "../drawing/drawing.js" */
/** @import { Site } from "../network.js" */
import { button, byId, element } from "../dom.js";
import { state, update, watch } from "../state.js";
import { nameIn, number, shortened } from "../words.js";

const MOST_SUGGESTED = 12;
const MOST_LISTED = 100;

/** @param {Drawing} drawing */
export function mountFinder(drawing) {
  /** @param {Site} site */
  function visit(site) {
    update({ selection: site });
    drawing.centreOn(site);
    byId("inspector").focus();
  }

  const input = byId("find", HTMLInputElement);
  const matches = () => state.network?.search(input.value).slice(0, MOST_SUGGESTED) ?? [];
  input.oninput = (event) => {
    input.setCustomValidity("");
    const sites = matches();
    const picked = !(event instanceof InputEvent) || event.inputType === "insertReplacementText";
    if (picked && sites.length > 0) return visit(sites[0]);
    // Sites that share a name are offered by id.
    const offers = sites.map((site) => {
      const shared = sites.some((other) => other !== site && other.name === site.name);
      return new Option(site.name, shared ? String(site.id) : site.name);
    });
    byId("matches").replaceChildren(...offers);
  };
  byId("finder").onsubmit = (event) => {
    event.preventDefault();
    const [site] = matches();
    if (site) return visit(site);
    input.setCustomValidity("No site has that name.");
    input.reportValidity();
  };

  watch(["network"], () => {
    input.value = "";
    input.setCustomValidity("");
  });
  watch(["result", "network"], ({ result, network }) => {
    byId("splitters").hidden = !result?.branch_count;
    if (!result) return;
    const items = result.branch_vertices.slice(0, MOST_LISTED).map((id) => {
      const go = () => network && visit(network.site(id));
      return element("li", {}, button(shortened(nameIn(result, id)), go, { disabled: !network }));
    });
    const more = result.branch_count - items.length;
    if (more > 0)
      items.push(
        element("li", { className: "muted" }, `and ${number(more)} more in the downloads`),
      );
    byId("splitter-list").replaceChildren(...items);
  });
}

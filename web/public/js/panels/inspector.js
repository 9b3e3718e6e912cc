// The selected site or link: its part in the tree, and what the planner can say of it.

/** @import { Link, Site } from "../network.js" */
/** @import { Mark } from "../options.js" */
/** @import { Tree } from "../shown.js" */
import { button, byId, element } from "../dom.js";
import { edit } from "../editing.js";
import { isSuperseded, otherEnd } from "../network.js";
import { marksOf, withId, withMark } from "../options.js";
import { priceField } from "../price-field.js";
import { SHOWN, shownTree } from "../shown.js";
import { state, unitOf, update, watch } from "../state.js";
import { capitalised, counted, length, listed, shortened } from "../words.js";

const MOST_LINKS = 200;

/** @type {Record<"site" | "link", (Mark | "")[]>} */
const MARKS = { site: ["", "installed", "forbidden"], link: ["", "required", "excluded"] };

/** Each sets one control from the options, which keeps it in place while it is used. @type {((marks: Map<Site | Link, Mark>) => unknown)[]} */
let refreshers = [];

/** @param {Mark | ""} mark */
const title = (mark) => capitalised(mark || "free");

/** @type {(item: Site | Link, mark: Mark | "") => void} */
function setMark(item, mark) {
  if (state.network) edit(withMark(state.options, state.network, item, mark));
}

/** @param {Site | Link} item */
function choices(item) {
  const radios = MARKS[item.kind].map((mark) => {
    const onchange = () => setMark(item, mark);
    const input = element("input", { type: "radio", name: "mark", id: `mark-${mark}`, onchange });
    refreshers.push((marks) => (input.checked = (marks.get(item) ?? "") === mark));
    return element("label", {}, input, title(mark));
  });
  return element(
    "div",
    { className: "choices", role: "radiogroup", ariaLabel: "What if" },
    ...radios,
  );
}

/** @param {Site} site */
function roles({ id, name }) {
  const [source, destination] = ["source", "destination"].map((role) =>
    element("input", { type: "checkbox", id: `is-${role}` }),
  );
  source.onchange = () => edit({ source: source.checked ? id : undefined });
  destination.onchange = () =>
    edit({ destinations: withId(state.options.destinations, id, destination.checked) });
  refreshers.push(() => {
    source.checked = state.options.source === id;
    destination.checked = state.options.destinations?.includes(id) ?? false;
  });
  const price = Object.assign(priceField(id, shortened(name)), { id: "site-price" });
  return [
    element(
      "div",
      { className: "choices" },
      element("label", {}, source, "Source"),
      element("label", {}, destination, "Destination"),
    ),
    element("label", { className: "choices" }, "Price of a splitter here", price),
  ];
}

/**
 * A site's links are listed so that the keyboard can reach them too.
 * @type {(site: Site, link: Link, inTree: boolean) => HTMLElement}
 */
function linkRow(site, link, inTree) {
  const select = element(
    "select",
    { id: `link-${link.index}`, ariaLabel: link.name },
    ...MARKS.link.map((mark) => new Option(title(mark), mark)),
  );
  select.onchange = () => setMark(link, MARKS.link[select.selectedIndex]);
  refreshers.push((marks) => (select.value = marks.get(link) ?? ""));
  const twin = link.twins.length > 1 ? `, link ${shortened(String(link.id), 12)}` : "";
  const name = `${shortened(otherEnd(link, site).name)}${twin}${inTree ? "" : " (unused)"}`;
  const go = button(name, () => update({ selection: link }), {
    className: `plain key ${inTree ? "tree" : "unused"}`,
  });
  return element("li", {}, go, select);
}

/** @type {(link: Link, tree: Tree | null) => string} */
function describeLink(link, tree) {
  const { status, srlgs } = link.record;
  const said = [
    tree && `${tree.links.has(link) ? "In" : "Not in"} the tree.`,
    link.length === undefined ? "No length." : `Length ${length(link.length, unitOf(state))}.`,
    status && (status === "planned" ? "Planned." : "Out of service."),
    isSuperseded(link) && "No tree uses it, since a twin is in service.",
    srlgs && `Shared risks: ${listed(srlgs)}.`,
    `Id ${shortened(String(link.id))}.`,
  ];
  return said.filter(Boolean).join(" ");
}

/** @type {(site: Site, tree: Tree | null) => string} */
function describeSite(site, tree) {
  const links = counted(site.links.length, "link");
  const used = site.links.filter((link) => tree?.links.has(link)).length;
  const said = [tree ? `The tree uses ${used} of its ${links}.` : `${links}.`];
  if (tree?.branches.includes(site)) said.unshift("Splitter site.");
  const way = tree?.ways.get(site);
  if (way?.via && tree?.source) {
    const far = tree.hasLengths
      ? length(way.distance, unitOf(state))
      : counted(way.distance, "hop");
    said.push(`${far} from ${shortened(tree.source.name)}.`);
  }
  if (site.name !== String(site.id)) said.push(`Id ${shortened(String(site.id))}.`);
  return said.join(" ");
}

/** @param {Link} link */
function cutter(link) {
  const isCut = state.view.cut === link;
  const toggle = () => update({ view: { ...state.view, cut: isCut ? undefined : link } });
  return button(isCut ? "Mend this link" : "Cut this link", toggle, { id: "cut" });
}

/** @param {Site | Link} item */
function contents(item) {
  const tree = shownTree(state);
  const solve = element("button", { id: "solve-here", className: "primary" }, "Solve again");
  solve.setAttribute("form", "options");
  const closer = button("×", close, {
    id: "close-inspector",
    className: "plain",
    ariaLabel: "Close",
  });
  const start = [
    element("div", { className: "heading" }, element("h2", {}, shortened(item.name, 200)), closer),
    element(
      "p",
      { className: "muted" },
      item.kind === "site" ? describeSite(item, tree) : describeLink(item, tree),
    ),
    choices(item),
  ];
  if (item.kind === "link") return [...start, ...(tree ? [cutter(item)] : []), solve];
  const rows = item.links
    .slice(0, MOST_LINKS)
    .map((link) => linkRow(item, link, tree?.links.has(link) ?? false));
  return [...start, ...roles(item), element("ul", { hidden: rows.length === 0 }, ...rows), solve];
}

function close() {
  update({ selection: null });
  byId("graph").focus();
}

export function mountInspector() {
  const panel = byId("inspector");
  panel.onkeydown = ({ key }) => void (key === "Escape" && close());

  watch(["selection", ...SHOWN], ({ selection }) => {
    refreshers = [];
    panel.hidden = !selection;
    panel.replaceChildren(...(selection ? contents(selection) : []));
  });
  watch(["selection", ...SHOWN, "options"], ({ options, network }) => {
    const marks = network ? marksOf(options, network) : new Map();
    for (const refresh of refreshers) refresh(marks);
  });
}

// The selected site or link: its part in the tree, and its what-if marks.

/** @import { Link, Site } from "../network.js" */
/** @import { Mark } from "../plan.js" */
import { button, byId, element } from "../dom.js";
import { otherEnd } from "../network.js";
import { withMark } from "../plan.js";
import { state, update, watch } from "../state.js";
import { capitalised, counted, number, shortened } from "../words.js";

const MOST_LINKS = 200;

/** @type {Record<"site" | "link", (Mark | "")[]>} */
const MARKS = { site: ["", "installed", "forbidden"], link: ["", "required", "excluded"] };

/** @param {Mark | ""} mark */
const title = (mark) => capitalised(mark || "free");

/** @type {(item: Site | Link, mark: Mark | "") => void} */
const setMark = (item, mark) => update({ plan: withMark(state.plan, item, mark) });

/** @param {Site | Link} item */
function choices(item) {
  const radios = MARKS[item.kind].map((mark) => {
    const input = element("input", {
      type: "radio",
      name: "mark",
      id: `mark-${mark}`,
      checked: (state.plan.get(item) ?? "") === mark,
      onchange: () => setMark(item, mark),
    });
    return element("label", {}, input, title(mark));
  });
  return element(
    "div",
    { className: "choices", role: "radiogroup", ariaLabel: "What if" },
    ...radios,
  );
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
  select.value = state.plan.get(link) ?? "";
  select.onchange = () => setMark(link, MARKS.link[select.selectedIndex]);
  const name = `${shortened(otherEnd(link, site).name)}${inTree ? "" : " (unused)"}`;
  return element(
    "li",
    {},
    element("span", { className: `key ${inTree ? "tree" : "unused"}` }, name),
    select,
  );
}

/** @type {(item: Site | Link, tree: Set<Link | undefined>) => string} */
function describe(item, tree) {
  if (item.kind === "link") {
    const length = item.length === undefined ? "" : ` Length ${number(item.length)}.`;
    return `${tree.has(item) ? "In the tree." : "Not in the tree."}${length}`;
  }
  const id = item.name === String(item.id) ? "" : ` Id ${shortened(String(item.id))}.`;
  const used = item.links.filter((link) => tree.has(link)).length;
  const splits = state.result?.branch_vertices.includes(item.id) ? "Splitter site. " : "";
  return `${splits}The tree uses ${used} of its ${counted(item.links.length, "link")}.${id}`;
}

/** @param {Site | Link} item */
function contents(item) {
  const tree = new Set(state.result?.tree.map((ends) => state.network?.link(ends)));
  const rows =
    item.kind === "site"
      ? item.links.slice(0, MOST_LINKS).map((link) => linkRow(item, link, tree.has(link)))
      : [];
  const solve = element("button", { id: "solve-here", className: "primary" }, "Solve again");
  solve.setAttribute("form", "options");
  return [
    element(
      "header",
      {},
      element("h3", {}, shortened(item.name, 200)),
      button("×", close, { id: "close-inspector", className: "plain", ariaLabel: "Close" }),
    ),
    element("p", { className: "muted" }, describe(item, tree)),
    choices(item),
    element("ul", { hidden: rows.length === 0 }, ...rows),
    solve,
  ];
}

function close() {
  update({ selection: null });
  byId("graph").focus();
}

export function mountInspector() {
  const panel = byId("inspector");
  panel.onkeydown = ({ key }) => void (key === "Escape" && close());

  watch(["selection", "result", "plan"], ({ selection }) => {
    const focused = panel.querySelector(":focus")?.id;
    panel.hidden = !selection;
    panel.replaceChildren(...(selection ? contents(selection) : []));
    if (focused) document.getElementById(focused)?.focus();
  });
}

// The list of what-if marks, prices and other options that have no field.

/** @import { State } from "../state.js" */
/** @import { Id, Options } from "../types.js" */
import { byId, element, removable } from "../dom.js";
import { edit } from "../editing.js";
import { TITLES } from "../messages.js";
import { withPrice } from "../options.js";
import { state, watch } from "../state.js";
import { nameOf, number, shortened } from "../words.js";

const MOST_LISTED = 100;
const LISTS = {
  installed: "installed",
  forbidden: "forbidden",
  required_edges: "required",
  excluded_edges: "excluded",
};
const FIELDLESS = ["initial_tree", "work_limit", "target", "starts"];

/** Each with its mark, and the change that removes it. @type {(state: State) => {text: string, mark: string, removal: () => Options}[]} */
export function changesOf(state) {
  const { options } = state;
  /** @param {Id | Id[]} item */
  const name = (item) =>
    [item]
      .flat()
      .map((id) => shortened(nameOf(state, id)))
      .join(" – ");
  return [
    ...Object.entries(LISTS).flatMap(([list, mark]) => {
      const items = /** @type {(Id | Id[])[]} */ (options[list] ?? []);
      return items.map((item) => ({
        text: `${name(item)} ${mark}`,
        mark,
        removal: () => ({ [list]: items.filter((other) => other !== item) }),
      }));
    }),
    ...Object.entries(options.costs ?? {}).map(([id, price]) => ({
      text: `${name(id)} costs ${number(price)}`,
      mark: "",
      removal: () => withPrice(options, id, NaN),
    })),
    ...FIELDLESS.filter((option) => option in options).map((option) => {
      const value = options[option];
      const text = `${TITLES.get(option)} ${typeof value === "number" ? number(value) : "given"}`;
      return { text, mark: "", removal: () => ({ [option]: undefined }) };
    }),
  ];
}

export function mountChanges() {
  byId("clear-changes").onclick = () =>
    edit(
      Object.fromEntries(
        [...Object.keys(LISTS), "costs", ...FIELDLESS].map((name) => [name, undefined]),
      ),
    );

  watch(["options", "network"], () => {
    const changes = changesOf(state);
    byId("what-if").hidden = !state.network && changes.length === 0;
    byId("what-if-hint").hidden = changes.length > 0;
    byId("clear-changes").hidden = changes.length < 2;
    const items = changes
      .slice(0, MOST_LISTED)
      .map(({ text, mark, removal }) =>
        removable(element("span", { className: mark && `key ${mark}` }, text), () =>
          edit(removal()),
        ),
      );
    const more = changes.length - items.length;
    if (more > 0) items.push(element("li", { className: "muted" }, `and ${number(more)} more`));
    byId("changes").replaceChildren(...items);
  });
}

// The field for the price of a site's splitter.

/** @import { Id } from "./types.js" */
import { element, showNumber } from "./dom.js";
import { edit } from "./editing.js";
import { priceOf, withPrice } from "./options.js";
import { state } from "./state.js";

/** @type {(id: Id, name: string) => HTMLInputElement} */
export function priceField(id, name) {
  const field = element("input", {
    type: "number",
    min: "0",
    max: String(2 ** 32 - 1),
    placeholder: "1",
    className: "price",
    ariaLabel: `Price at ${name}`,
  });
  field.setAttribute("form", "options");
  field.dataset.site = String(id);
  showNumber(field, priceOf(state.options, id));
  field.oninput = () => edit(withPrice(state.options, id, field.valueAsNumber), `price ${id}`);
  return field;
}

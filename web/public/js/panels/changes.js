// The list of what-if marks, prices and other options that have no field.

import { CHANGES, changesOf } from "../descriptions.js";
import { byId, element, removable } from "../dom.js";
import { edit } from "../editing.js";
import { unset } from "../options.js";
import { state, watch } from "../state.js";
import { number } from "../words.js";

const MOST_LISTED = 100;

export function mountChanges() {
  byId("clear-changes").onclick = () => edit(unset(CHANGES));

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

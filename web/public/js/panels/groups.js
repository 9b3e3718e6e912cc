// The multicast groups that are to share the splitters: picked on the map, or from a table.

/** @import { State } from "../state.js" */
/** @import { Scenario } from "../types.js" */
import * as api from "../api.js";
import { byId, element, removable } from "../dom.js";
import { edit } from "../editing.js";
import { only } from "../options.js";
import { bareNetwork } from "../reading.js";
import { report, state, unitOf, update, watch } from "../state.js";
import { length, nameOf, namesOf, shortened } from "../words.js";

/** What a new group takes from the options. */
const TAKEN = ["source", "destinations", "max_reach", "max_hops"];

/** "Paris to Dublin, Oslo, within 3,600 km" @type {(state: State, group: Scenario) => string} */
export function describeGroup(state, group) {
  const { source, destinations, max_reach } = { ...state.options, ...group };
  const from = source === undefined ? "" : `${shortened(nameOf(state, source))} to `;
  const within = max_reach === undefined ? "" : `, within ${length(max_reach, unitOf(state))}`;
  return `${from}${destinations ? namesOf(state, destinations, 4) : "every site"}${within}`;
}

function addPicked() {
  const field = byId("group-name", HTMLInputElement);
  const { scenarios = [] } = state.options;
  let name = field.value.trim();
  for (let count = scenarios.length + 1; !name; count++) {
    if (scenarios.every((group) => group.name !== `Group ${count}`)) name = `Group ${count}`;
  }
  const others = scenarios.filter((group) => group.name !== name);
  const cleared = Object.fromEntries(TAKEN.map((option) => [option, undefined]));
  edit({ ...cleared, scenarios: [...others, { ...only(state.options, TAKEN), name }] });
  update({ picking: null });
  field.value = "";
}

/** @param {File} scenarios */
async function addTable(scenarios) {
  const { network } = state;
  const { options, warnings } = await api.inspect(
    { file: await bareNetwork(), options: {}, scenarios },
    true,
  );
  if (network !== state.network) return;
  const added = options?.scenarios ?? [];
  const others = (state.options.scenarios ?? []).filter(({ name }) =>
    added.every((group) => group.name !== name),
  );
  edit({ scenarios: [...others, ...added] });
  update({ problem: null, groupWarnings: warnings });
}

export function mountGroups() {
  const input = byId("groups-file", HTMLInputElement);
  byId("load-groups").onclick = () => input.click();
  input.onchange = () => {
    const file = input.files?.[0];
    if (file)
      addTable(file).catch(({ message }) =>
        report({
          code: "invalid_groups",
          message: message.replace(/^the table of `scenarios`: /, ""),
        }),
      );
    input.value = "";
  };
  byId("add-group").onclick = addPicked;
  byId("group-name").onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    byId("add-group").click();
  };

  watch(["options", "network"], (state) => {
    const { source, destinations, scenarios = [] } = state.options;
    const isPicked = source !== undefined || destinations !== undefined;
    byId("add-group", HTMLButtonElement).disabled = !isPicked;
    byId("load-groups").hidden = !state.network;
    byId("groups-hint").textContent =
      isPicked && scenarios.length > 0
        ? "The sites picked under Light paths get a tree of their own only once they are added as a group."
        : "Groups share one set of splitters. Pick a source and destinations under Light paths, and add them.";
    const items = scenarios.map((group) => {
      const text = element(
        "span",
        {},
        element("b", {}, shortened(group.name)),
        `: ${describeGroup(state, group)}`,
      );
      return removable(text, () =>
        edit({ scenarios: scenarios.filter((other) => other !== group) }),
      );
    });
    byId("group-list").replaceChildren(...items);
  });
  watch(["solved"], ({ solved }) => {
    if (solved.scenarios || solved.survive_cuts) byId("groups", HTMLDetailsElement).open = true;
  });
}

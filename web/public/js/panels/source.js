// The ways to open a network: a file, a drop, pasted text or an example.

import * as api from "../api.js";
import { ask, button, byId } from "../dom.js";
import { open } from "../solving.js";
import { report, watch } from "../state.js";
import { counted, shortened } from "../words.js";
import { optionsForNewFile } from "./options.js";

const EXAMPLES = {
  "europe.json": "European backbone",
  "metro.csv": "Metro rings",
  "petersen.col": "Petersen graph",
};

/** @type {(file: Blob, title: string) => Promise<void>} */
const load = (file, title) => open(file, shortened(title, 100), optionsForNewFile());

function exampleButtons() {
  return Object.entries(EXAMPLES).map(([name, title]) =>
    button(title, () => {
      byId("examples").hidePopover();
      api.example(name).then((file) => load(file, title), report);
    }),
  );
}

function acceptDrops() {
  /** @param {DragEvent} event */
  const onDrag = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dragging", event.type === "dragover");
    const file = event.type === "drop" && event.dataTransfer.files[0];
    if (file) load(file, file.name);
  };
  document.ondragover = document.ondragleave = document.ondrop = onDrag;
}

export function mountSource() {
  const input = byId("file", HTMLInputElement);
  input.onchange = () => {
    const file = input.files?.[0];
    if (file) load(file, file.name);
    // Otherwise choosing the same file again, once corrected, would do nothing.
    input.value = "";
  };
  acceptDrops();
  byId("paste").onclick = async () => {
    if (!(await ask(byId("paste-dialog", HTMLDialogElement)))) return;
    load(new Blob([byId("pasted", HTMLTextAreaElement).value]), "Pasted network");
  };
  byId("examples").append(...exampleButtons());
  byId("welcome-examples").append("Try an example:", ...exampleButtons());

  watch(["title", "job"], ({ title, job }) => {
    document.title = title ? `${title} · Splitter planner` : "Splitter planner";
    byId("loaded").hidden = !title;
    byId("loaded-title").textContent = title;
    const graph = job?.graph;
    const facts = graph && [
      counted(graph.vertices, "site"),
      counted(graph.edges, "link"),
      ...(graph.components > 1 ? [counted(graph.components, "part")] : []),
      graph.format,
    ];
    byId("loaded-size").textContent = facts?.join(" · ") ?? "";
  });
}

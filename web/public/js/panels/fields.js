// The solver's form. Each field is named after the option that it sets.

/** @import { Options } from "../types.js" */
import { byId } from "../dom.js";
import { solve } from "../solving.js";
import { watch } from "../state.js";
import { ALGORITHMS } from "../words.js";

const form = byId("options", HTMLFormElement);
const fields = /** @type {HTMLInputElement[]} */ ([...form.querySelectorAll("[name]")]);

/** The fields whose values came from the last job, and not from the user's hand. */
const inherited = new Set(fields);

/** An empty field is null: the service's default. @param {HTMLInputElement} field */
function valueOf(field) {
  if (field.type === "checkbox") return field.checked;
  if (field.value.trim() === "") return null;
  return field.type === "number" ? field.valueAsNumber : field.value.trim();
}

/** @type {(chosen?: HTMLInputElement[]) => Options} */
export const formOptions = (chosen = fields) =>
  Object.fromEntries(chosen.map((field) => [field.name, valueOf(field)]));

/** Only what the user chose, so that options inside the file still count. */
export function optionsForNewFile() {
  for (const field of fields)
    if (field.placeholder === "detected" && inherited.has(field)) field.value = "";
  return formOptions(fields.filter((field) => !inherited.has(field)));
}

/** @param {Options} options */
function fill(options) {
  for (const field of fields) {
    const before = valueOf(field);
    if (field.type === "checkbox") field.checked = options[field.name] === true;
    else field.value = String(options[field.name] ?? "");
    // How one file is read says nothing about the next.
    if (valueOf(field) !== before || field.placeholder === "detected") inherited.add(field);
  }
}

export function mountOptions() {
  const choices = Object.entries(ALGORITHMS).map(([name, { title }]) => new Option(title, name));
  form.algorithm.append(...choices);
  for (const field of fields) field.addEventListener("input", () => inherited.delete(field));
  form.onsubmit = (event) => {
    event.preventDefault();
    solve(formOptions());
  };

  let filledFrom = "";
  watch(["job", "file"], ({ job, file }) => {
    if (job && job.id !== filledFrom) fill(job.options);
    filledFrom = job?.id ?? "";
    const submit = byId("solve", HTMLButtonElement);
    submit.disabled = !job && !file;
    submit.textContent = job ? "Solve again" : "Solve";
  });
}

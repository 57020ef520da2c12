// Form fields that read from and write to a plain object of entries.

import { forget, keep, recall } from "../data/database.js";
import { gettext } from "../texts.js";
import { button, go, h } from "./dom.js";

export class Fields {
  // `onChange` gets the name of the entry that the user has changed.
  constructor(entries, onChange) {
    Object.assign(this, { entries, onChange });
  }

  #set(name, value) {
    this.entries[name] = value;
    return this.onChange(name);
  }

  #input(selector, name, label, attributes, hint) {
    const oninput = ({ target }) => this.#set(name, target.value);
    const input = h(selector, { id: name, name, oninput, "aria-describedby": `${name}-notes`, ...attributes });
    input.value = this.entries[name] ?? "";
    const notes = h("div", { id: `${name}-notes` }, h("p.errorlist"), hint && h("div.hint", {}, hint));
    return h("div.field", {}, h("label", { for: name }, label), input, notes);
  }

  number(name, label, hint) {
    return this.#input("input", name, label, { inputmode: "decimal", autocomplete: "off" }, hint);
  }

  text(name, label, maxlength = 10_000) {
    return this.#input("textarea", name, label, { rows: 2, maxlength });
  }

  date(name, label) {
    return this.#input("input", name, label, { type: "date" });
  }

  check(name, label) {
    const onchange = ({ target }) => this.#set(name, target.checked);
    return h("label.choice", {}, h("input", { type: "checkbox", id: name, checked: this.entries[name], onchange }), label);
  }

  choice(name, legend, options) {
    const choices = Object.entries(options).map(([value, label]) => {
      const attributes = { type: "radio", name, id: `${name}-${value}`, checked: this.entries[name] === value };
      return h("label.choice", {}, h("input", { ...attributes, onchange: () => this.#set(name, value) }), label);
    });
    return h("fieldset.field", {}, h("legend", {}, legend), h("div.choices", {}, choices));
  }
}

// Marks the fields that have errors, and goes to the first. Returns whether there were any.
export function showErrors(form, errors) {
  for (const notes of form.querySelectorAll("[id$=-notes]")) {
    const error = errors[notes.previousSibling.name] ?? "";
    notes.firstChild.textContent = error;
    notes.previousSibling.setAttribute("aria-invalid", Boolean(error));
  }
  const first = form.querySelector("[aria-invalid=true]");
  first?.closest("details")?.setAttribute("open", "");
  first?.focus();
  return Object.keys(errors).length > 0;
}

// Returns a test that is true only the first time for each question, so that saving again answers it.
export function onceEach() {
  const asked = new Set();
  return (question) => !asked.has(String(question)) && Boolean(asked.add(String(question)));
}

export function formActions(submitLabel, onCancel) {
  return h("div.actions.pinned", {}, h("button.button.primary", { type: "submit" }, submitLabel), button(gettext("Cancel"), onCancel));
}

// A form whose entries are stored as they are typed, so they survive closing the tab.
// `save` returns { errors } by field, or nothing once it has saved.
export async function keptForm({ key, initial, render, save, back, submitLabel = gettext("Save") }) {
  const entries = { ...initial, ...(await recall(key)) };
  const fields = new Fields(entries, () => keep(key, entries));
  const leave = async () => {
    await forget(key);
    go(back);
  };
  const onsubmit = async ({ target }) => {
    if (!showErrors(target, (await save(entries))?.errors ?? {})) await leave();
  };
  return h("form", { novalidate: true, onsubmit }, render(fields), formActions(submitLabel, leave));
}

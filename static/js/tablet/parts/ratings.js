// The three optional ratings of a defect's effect on the structure. inspections/ratings.py has the same words.

import { isRatedHazard, RATINGS } from "../checks.js";
import { gettext } from "../texts.js";
import { h } from "./dom.js";
import { Fields } from "./fields.js";

export const scales = () => ({
  stability: [
    gettext("Stability"),
    gettext("No effect on stability"),
    gettext("The part is weakened, the wall is not"),
    gettext("The wall is slightly weakened"),
    gettext("The wall is clearly weakened"),
    gettext("The part or the wall may fail"),
  ],
  traffic_safety: [
    gettext("Traffic safety"),
    gettext("No effect on traffic"),
    gettext("Hardly any effect on traffic"),
    gettext("A slight effect, but traffic is safe"),
    gettext("Traffic is not fully safe"),
    gettext("Traffic is in danger"),
  ],
  durability: [
    gettext("Durability"),
    gettext("No effect on durability"),
    gettext("The part ages faster, and no more"),
    gettext("It may spread in the long run"),
    gettext("It will spread within years"),
    gettext("It is spreading now"),
  ],
});

// A label and a text for each rating that the defect has.
export function shownRatings(values) {
  const rated = Object.entries(scales()).filter(([name]) => values[name] != null);
  return rated.map(([name, [label, ...steps]]) => [label, `${values[name]}: ${steps[values[name]]}`]);
}

// `onChange` is called after the entries have changed. A grave rating sets their hazard flag.
export function ratingFields(entries, onChange) {
  const answers = Object.fromEntries(RATINGS.map((name) => [name, String(entries[name] ?? "none")]));
  const fields = new Fields(answers, (name) => {
    entries[name] = answers[name] === "none" ? null : Number(answers[name]);
    entries.safety_hazard ||= isRatedHazard(entries);
    return onChange();
  });
  const choices = Object.entries(scales()).map(([name, [label, ...steps]]) =>
    fields.choice(name, label, { ...steps.map((words, step) => `${step}: ${words}`), none: gettext("Not rated") }),
  );
  const isOpen = RATINGS.some((name) => entries[name] != null);
  return h("details", { id: "ratings", open: isOpen }, h("summary", {}, gettext("Rate its effect on the structure")), choices);
}

// "What is left in the opening", in plain words, with the figures behind it.

import { catalogue, INSIDE, remainsNames, remainsOf, usualRemains } from "../catalogue.js";
import { parse, typed } from "../numbers.js";
import { gettext } from "../texts.js";
import { h } from "./dom.js";
import { Fields } from "./fields.js";

// `change` takes a function that alters the entries, and then redraws and stores them.
export function remainsFields(entries, fields, change) {
  const names = remainsNames();
  const values = Object.fromEntries(INSIDE.map((name) => [name, parse(entries[name], 0, Infinity).value]));
  const isTyped = INSIDE.some((name) => entries[name]);
  const answer = { remains: remainsOf(values) ?? (isTyped ? undefined : "unknown") };
  const choose = () => change(() => INSIDE.forEach((name) => (entries[name] = typed(catalogue.remains[answer.remains]?.[name]))));
  const unknown = gettext("Not known; assumed is: %(usual)s", { usual: names[usualRemains(entries)] });
  const offered = Object.keys(catalogue.remains).map((key) => [key, names[key]]);
  return [
    new Fields(answer, choose).choice("remains", gettext("What is left in the opening"), { ...Object.fromEntries(offered), unknown }),
    h(
      "details",
      { open: !answer.remains },
      h("summary", {}, gettext("Fill and covers as figures")),
      h(
        "div.fields",
        {},
        fields.number("fill_kpa_s_m2", gettext("Fill (kPa·s/m²)")),
        fields.number("front_cover_kg_m2", gettext("Front cover (kg/m²)")),
        fields.number("back_cover_kg_m2", gettext("Back cover (kg/m²)")),
        entries.tau && fields.number("tau", "τ"),
      ),
    ),
  ];
}

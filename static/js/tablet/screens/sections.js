// The lengths of a wall that differ from the rest: their list, and the form for one.

import { catalogue, materialName } from "../catalogue.js";
import { kmLabel } from "../chainage.js";
import { heightErrors, stationRange } from "../checks.js";
import { frameOf, labelOf, wallOf } from "../data/drafts.js";
import * as outbox from "../data/outbox.js";
import { newRecord } from "../data/records.js";
import { viewOf } from "../data/views.js";
import { unusualValues } from "../doubts.js";
import { Layout, sectionsOf, sharedLength } from "../layout.js";
import { parseAll, rounded, shown, typed } from "../numbers.js";
import { button, go, h, heading, link } from "../parts/dom.js";
import { keptForm, onceEach } from "../parts/fields.js";
import { Refusal, saved } from "../parts/messages.js";
import { spanOf } from "../parts/wall-facts.js";
import { gettext, nameOf } from "../texts.js";
import { windowAround } from "../walking.js";
import { RANGES as WALL_RANGES } from "./wall-data.js";

export const RANGES = { ...WALL_RANGES, thickness_mm: [1, 3000], foot_m: [0, 50], dl_alpha_db: [0, 30] };
const SHORTEST_M = 0.1;

const labels = () => ({
  height_m: gettext("Wall height (m)"),
  field_length_m: gettext("Post spacing (m)"),
  panel_height_m: gettext("Panel height (m)"),
  thickness_mm: gettext("Thickness (mm)"),
  foot_m: gettext("Berm or plinth (m)"),
  dl_alpha_db: gettext("Absorption DLα (dB)"),
});

// `which` is "new" or the station at which a section starts. Without it the sections are listed.
export function sectionsScreen({ wall, refresh }, which) {
  return which === undefined ? list(wall, refresh) : sectionForm(wall, which);
}

function list(wall, refresh) {
  const base = `#/walls/${wall.uuid}`;
  const sections = sectionsOf(wall);

  async function remove(section) {
    if (!confirm(gettext("Remove this section? The wall's own values then hold there."))) return;
    const others = sections.filter((each) => each !== section);
    const cause = defectAbove(wall, others);
    if (cause) throw new Refusal(cause);
    await send(wall, sections, others, section);
    await refresh();
    saved();
  }

  const row = (section) => {
    const figures = Object.entries(labels()).filter(([name]) => name in section).map(([name, label]) => `${label}: ${shown(section[name])}`);
    const title = [spanOf(section), kmLabel(wall, section.start_m)].filter(Boolean).join(" · ");
    const text = h("span", {}, h("strong", {}, title), h("span.hint", {}, [materialName(section.material), ...figures].filter(Boolean).join(" · ")));
    return h("li", {}, h("div", {}, text, link(gettext("Change"), `${base}/sections/${section.start_m}`), button(gettext("Remove"), () => remove(section))));
  };
  return [
    heading(`${wall.id} · ${gettext("Sections")}`, link(gettext("Go back"), base)),
    h("p", {}, gettext("A section is a length of wall with another height, material or spacing. Elsewhere the wall's own values hold.")),
    h("ul.rows", {}, sections.map(row)),
    h("div.actions", {}, link(gettext("Add a section"), `${base}/sections/new`, { class: "primary" })),
  ];
}

async function sectionForm(latest, which) {
  const back = `/walls/${latest.uuid}/sections`;
  const known = sectionsOf(latest).find(({ start_m }) => String(start_m) === which);
  if (!known && which !== "new") return go(back);
  const isNewQuestion = onceEach();
  const drawn = windowAround(latest, (await viewOf(latest)).middle);
  const initial = known ?? { start_m: rounded(drawn.start, 2), end_m: rounded(drawn.end, 2) };

  // The entries keep the line and the sections that the inspector saw, and the record speaks of those.
  async function save({ frame, material, ...entries }) {
    const wall = wallOf(latest, { frame });
    const others = frame.sections.filter(({ start_m }) => String(start_m) !== which);
    const range = stationRange(wall);
    const { values, errors } = parseAll(entries, { start_m: range, end_m: range, ...RANGES }, ["start_m", "end_m"]);
    if (Object.keys(errors).length) return { errors };
    const section = Object.fromEntries(Object.entries({ ...values, material: material || null }).filter(([, value]) => value !== null));
    const sections = [...others, section].sort((a, b) => a.start_m - b.start_m);
    // The defects' stations count along the latest line. After a change of that, only the server can compare.
    const refusal = sectionErrors(section, others, wall === latest && defectAbove(wall, sections));
    if (refusal) return { errors: refusal };
    const questions = unusualValues(section, known).filter(isNewQuestion);
    if (questions.length) return { errors: Object.fromEntries(questions) };
    await send(wall, frame.sections, sections, section);
    saved();
  }

  const isSurveyed = new Layout(latest).parts.some(({ assumes, section }) => !assumes.height && [known, undefined].includes(section));
  const hints = { height_m: isSurveyed && gettext("This height is surveyed. An engineer has to agree to a change.") };
  const materials = Object.fromEntries(catalogue.materials.map((each) => [each.key, nameOf(each)]));
  const numbers = ["start_m", "end_m", ...Object.keys(RANGES)].map((name) => [name, typed(initial[name])]);
  const form = await keptForm({
    key: ["section", latest.user, latest.uuid, which],
    initial: { frame: frameOf(latest), material: known?.material ?? "", ...Object.fromEntries(numbers) },
    render: (fields) => [
      h("div.fields", {}, fields.number("start_m", gettext("From station (m)")), fields.number("end_m", gettext("To station (m)"))),
      h("p", {}, gettext("Enter only what differs from the rest of the wall.")),
      fields.choice("material", gettext("Material"), { "": gettext("As the wall"), ...materials }),
      h("div.fields", {}, Object.entries(labels()).map(([name, label]) => fields.number(name, label, hints[name]))),
    ],
    save,
    back,
  });
  return [heading(`${latest.id} · ${known ? gettext("Section %(span)s", { span: spanOf(known) }) : gettext("Add a section")}`), form];
}

function sectionErrors(section, others, tooLow) {
  if (rounded(section.end_m - section.start_m, 6) < SHORTEST_M) return { end_m: gettext("It must end at least 10 cm after its start.") };
  const other = others.find((each) => sharedLength(each, section) > 0);
  if (other) return { [other.start_m > section.start_m ? "end_m" : "start_m"]: gettext("This overlaps the section %(span)s.", { span: spanOf(other) }) };
  if (Object.keys(section).length === 2) return { height_m: gettext("Enter at least one value that differs here.") };
  return tooLow && { height_m: tooLow };
}

// The refusal for sections that would leave an open defect above the wall's top.
function defectAbove(wall, sections) {
  const changed = { ...wall, values: { ...wall.values, sections } };
  const isAbove = (each, values) => heightErrors(each, values).centre_height_m;
  const defect = wall.defects.find(({ values }) => !values.repaired_on && isAbove(changed, values) && !isAbove(wall, values));
  return defect && gettext("The defect %(label)s would reach above the top of the wall.", { label: labelOf(wall, defect.values) });
}

function send(wall, before, sections, section) {
  const label = gettext("Section %(span)s", { span: spanOf(section) });
  return outbox.add([newRecord(wall, "barrier", wall.uuid, { values: { sections }, before: { sections: before }, label })]);
}

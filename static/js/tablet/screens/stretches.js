// Stretches that were not inspected (530), or were found sound (620).

import { sideNames } from "../catalogue.js";
import { stationRange } from "../checks.js";
import * as outbox from "../data/outbox.js";
import { newRecord, newUuid } from "../data/records.js";
import { parseAll, rounded, shown, typed } from "../numbers.js";
import { button, go, h, heading } from "../parts/dom.js";
import { keptForm } from "../parts/fields.js";
import { saved } from "../parts/messages.js";
import { gettext } from "../texts.js";

// With `uuid`, it corrects a stretch that the server has refused.
export async function stretchesScreen({ wall, refresh }, uuid) {
  const inspection = wall.inspections.find(({ stretches }) => stretches.some((each) => each.uuid === uuid)) ?? wall.inspection;
  if (!inspection) return go(`/walls/${wall.uuid}`);
  const codes = { 530: gettext("530 Not inspected"), 620: gettext("620 No defect") };
  const labelOf = ({ code, start_m, end_m }) => `${codes[code]} · ${shown(start_m, 1)}–${shown(end_m, 1)} m`;
  const send = (subject, values, more) =>
    outbox.add([newRecord(wall, "stretch", subject, { inspection: inspection.uuid, values, label: labelOf(values), ...more })]);

  async function save({ code, side, note, ...entries }) {
    const range = stationRange(wall);
    const { values, errors } = parseAll(entries, { start_m: range, end_m: range }, ["start_m", "end_m"]);
    if (values.end_m <= values.start_m) errors.end_m = gettext("The stretch must end after it starts.");
    if (Object.keys(errors).length) return { errors };
    await send(uuid ?? newUuid(), { ...values, code, side, note: note.trim() });
    saved();
  }

  const blank = { code: "530", side: wall.walk?.side, note: "", start_m: 0, end_m: rounded(wall.length_m, 2) };
  const initial = inspection.stretches.find((each) => each.uuid === uuid)?.values ?? blank;
  const form = await keptForm({
    key: ["stretch", wall.user, wall.uuid, uuid ?? ""],
    initial: { ...initial, start_m: typed(initial.start_m), end_m: typed(initial.end_m) },
    render: (fields) => [
      fields.choice("code", gettext("Code"), codes),
      h("div.fields", {}, fields.number("start_m", gettext("From station (m)")), fields.number("end_m", gettext("To station (m)"))),
      fields.choice("side", gettext("Side"), { ...sideNames(), both: gettext("Both sides") }),
      fields.text("note", gettext("Note"), 1000),
    ],
    save,
    back: `/walls/${wall.uuid}`,
  });
  const marked = inspection.stretches.map((each) =>
    h("li", {}, h("div", {}, h("span", {}, labelOf(each.values)), button(gettext("Remove"), () => send(each.uuid, each.values, { withdrawn: true }).then(refresh)))),
  );
  return [heading(gettext("Mark a stretch")), h("ul.rows", {}, marked), form];
}

// Correcting the date of a "Gone" that the server has refused.

import { dateToday } from "../data/clock.js";
import * as outbox from "../data/outbox.js";
import { newUuid } from "../data/records.js";
import { go, h, heading } from "../parts/dom.js";
import { keptForm } from "../parts/fields.js";
import { saved } from "../parts/messages.js";
import { gettext } from "../texts.js";

export async function goneScreen({ wall }, uuid) {
  const { seq, refusal, ...record } = wall.unsent.findLast((each) => each.subject === uuid && each.finding === "gone") ?? {};
  if (!seq) return go(`/walls/${wall.uuid}`);
  const { date: today } = await dateToday();

  async function save({ repaired_on }) {
    if (!repaired_on || repaired_on > today) return { errors: { repaired_on: gettext("Enter today's date or an earlier one.") } };
    await outbox.add([{ ...record, id: newUuid(), values: { repaired_on } }]);
    saved(record.label);
  }

  const form = await keptForm({
    key: ["gone", wall.user, uuid],
    initial: { repaired_on: today },
    render: (fields) => fields.date("repaired_on", gettext("Found gone on")),
    save,
    back: `/walls/${wall.uuid}`,
  });
  return [heading(`${record.label} · ${gettext("Gone")}`), h("p", {}, gettext("If the whole inspection has the wrong date, correct that too.")), form];
}

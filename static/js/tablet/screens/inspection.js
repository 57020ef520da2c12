// Starting an inspection, correcting it, and finishing it with a summary.

import { sideNames } from "../catalogue.js";
import { dateToday } from "../data/clock.js";
import * as outbox from "../data/outbox.js";
import { newRecord, newUuid } from "../data/records.js";
import { walkKey } from "../data/walls.js";
import { h, heading } from "../parts/dom.js";
import { keptForm } from "../parts/fields.js";
import { saved } from "../parts/messages.js";
import { gettext, shownDate } from "../texts.js";

export async function inspectionScreen({ wall }, uuid, step) {
  const known = wall.inspections.find((each) => each.uuid === uuid);
  const isFinishing = step === "finish";
  const unchecked = wall.defects.filter((each) => !each.findings[uuid] && !each.values.repaired_on).length;
  const { date: today, doubt, lastContact } = await dateToday();

  async function save(values) {
    // With a clock that is known to be wrong, the inspector knows the date better.
    if (!values.date || (values.date > today && !doubt)) return { errors: { date: gettext("Enter today's date or an earlier one.") } };
    const subject = known?.uuid ?? newUuid();
    const label = gettext("Inspection of %(date)s", { date: shownDate(values.date) });
    const record = newRecord(wall, "inspection", subject, { values, before: known?.values ?? {}, label });
    await outbox.add([record], ({ state }) => {
      if (known && values.date !== known.values.date) state.delete(["misdated", wall.user]);
      if (isFinishing) state.delete(walkKey(wall));
      if (!known) state.put({ inspection: subject, side: values.side === "back" ? "back" : "front" }, walkKey(wall));
    });
    saved();
  }

  const title = isFinishing ? gettext("Finish inspection") : known ? gettext("Correct the inspection") : gettext("Start an inspection");
  const form = await keptForm({
    key: ["inspection", wall.user, wall.uuid, uuid],
    initial: { date: today, kind: "routine", side: "both", summary: "", ...known?.values },
    render: (fields) => [
      known && fields.text("summary", gettext("Summary")),
      fields.date("date", gettext("Date")),
      fields.choice("kind", gettext("Kind"), {
        routine: gettext("Routine inspection"),
        main: gettext("Main inspection"),
        special: gettext("After an accident, storm or complaint"),
        acceptance: gettext("Acceptance of new work or a repair"),
      }),
      fields.choice("side", gettext("Side"), { ...sideNames(), both: gettext("Both sides") }),
    ],
    save,
    back: `/walls/${wall.uuid}`,
    submitLabel: known ? gettext("Save") : gettext("Start"),
  });
  return [
    heading(`${wall.id} · ${title}`),
    isFinishing && unchecked && h("p.notice.warning", {}, gettext("Known defects that you have not checked: %(count)s", { count: unchecked })),
    doubt === "unchecked" && h("p.notice.warning", {}, gettext("By its clock, this tablet last reached the server long ago, on %(date)s. Check the date.", { date: shownDate(lastContact) })),
    form,
  ];
}

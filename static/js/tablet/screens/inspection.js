// Starting an inspection, correcting it, and finishing it with a summary.

import { sideNames } from "../catalogue.js";
import { assignmentsOf } from "../data/assignments.js";
import { dateToday } from "../data/clock.js";
import * as outbox from "../data/outbox.js";
import { newRecord, newUuid } from "../data/records.js";
import { openedFaces, walkKey, walkOn } from "../data/walls.js";
import { accessNames, isUnderWay, kindNames, trafficControlNames, unchecked, valuesOf } from "../inspections.js";
import { h, heading, notice } from "../parts/dom.js";
import { keptForm, onceEach } from "../parts/fields.js";
import { saved } from "../parts/messages.js";
import { assignmentLines } from "../parts/wall-labels.js";
import { gettext, shownDate } from "../texts.js";
import { moveTo } from "../walking.js";

const FIRST_DATE = "1900-01-01";
const YEAR_MS = 365 * 86_400_000;

// `known` is the inspection, unless it is a new one.
export function inspectionRecord(wall, known, values) {
  const label = gettext("Inspection of %(date)s", { date: shownDate(values.date) });
  return newRecord(wall, "inspection", known?.uuid ?? newUuid(), { values, before: known ? valuesOf(known) : {}, label });
}

// The question for an inspection that is to count for a face which was never on show.
function faceQuestion(wall, { side }) {
  const opened = wall.walk ? openedFaces(wall.walk) : [];
  const unopened = Object.entries(sideNames()).find(([face]) => ["front", "back"].includes(face) && !opened.includes(face));
  if (side !== "both" || !unopened) return undefined;
  return gettext("You have not opened “%(face)s” on this tablet. Choose the side that you inspected. If it was both, save again.", { face: unopened[1] });
}

export async function inspectionScreen({ wall }, uuid, step) {
  const known = wall.inspections.find((each) => each.uuid === uuid);
  const isFinishing = step === "finish";
  const left = isFinishing && known && unchecked(wall, known).length;
  const [assignment] = known ? [] : await assignmentsOf(wall);
  const { date: today, doubt, lastContact } = await dateToday();
  const [isUnasked, aboutSide] = [onceEach(), h("div", { id: "about-side", role: "alert" })];

  function dateError({ date }) {
    // With a clock that is known to be wrong, the inspector knows the date better.
    if (!date || (date > today && !doubt)) return gettext("Enter today's date or an earlier one.");
    if (date < FIRST_DATE) return gettext("The year %(year)s cannot be right.", { year: date.slice(0, 4) });
    const isLongAgo = !doubt && date !== known?.values.date && Date.parse(today) - Date.parse(date) > YEAR_MS;
    return isLongAgo && isUnasked(date) && gettext("This is more than a year ago. If it is right, save again.");
  }

  async function save(entries) {
    const values = { ...entries, is_finished: Boolean(known) && (isFinishing || !isUnderWay(wall, known)) };
    const date = dateError(values);
    if (date) return { errors: { date } };
    const side = isFinishing && faceQuestion(wall, values);
    if (side && isUnasked(side)) {
      aboutSide.replaceChildren(notice("warning", side));
      aboutSide.scrollIntoView({ block: "center" });
      return { errors: { side } };
    }
    const record = inspectionRecord(wall, known, values);
    if (!known) await moveTo(wall, 0, { direction: 1 });
    await outbox.add([record], ({ state }) => {
      if (known && values.date !== known.values.date) state.delete(["misdated", wall.user]);
      if (isFinishing) state.delete(walkKey(wall));
      if (!known) state.put(walkOn(record.subject, values), walkKey(wall));
    });
    saved();
  }

  const title = isFinishing ? gettext("Finish inspection") : known ? gettext("Correct the inspection") : gettext("Start an inspection");
  const form = await keptForm({
    key: ["inspection", wall.user, wall.uuid, uuid],
    initial: { date: today, kind: assignment?.kind ?? "routine", side: "both", summary: "", ...(known && valuesOf(known)) },
    render: (fields) => [
      known && [
        fields.text("summary", gettext("Summary")),
        fields.text("recommendation", gettext("Recommendation")),
        fields.choice("traffic_control", gettext("Traffic control that a repair needs"), { ...trafficControlNames(), "": gettext("Not stated") }),
        fields.choice("access_equipment", gettext("Access equipment that a repair needs"), { ...accessNames(), "": gettext("Not stated") }),
      ],
      fields.date("date", gettext("Date")),
      fields.choice("kind", gettext("Kind"), kindNames()),
      aboutSide,
      fields.choice("side", gettext("Side"), { ...sideNames(), both: gettext("Both sides") }),
    ],
    save,
    back: `/walls/${wall.uuid}`,
    submitLabel: known ? gettext("Save") : gettext("Start"),
  });
  return [
    heading(`${wall.id} · ${title}`),
    assignment && h("p.notice.assignment", {}, assignmentLines(assignment, assignment.due_on < today)),
    left && h("p.notice.warning", {}, gettext("Known defects that you have not checked: %(count)s", { count: left })),
    doubt === "unchecked" && h("p.notice.warning", {}, gettext("By its clock, this tablet last reached the server long ago, on %(date)s. Check the date.", { date: shownDate(lastContact) })),
    form,
  ];
}

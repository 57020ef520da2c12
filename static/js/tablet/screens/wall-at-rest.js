// A wall while no inspection is under way on this tablet: what is due, what is finished, and what is known.

import { findingNames } from "../catalogue.js";
import { roadPlace } from "../chainage.js";
import { assignmentsOf } from "../data/assignments.js";
import { dateToday } from "../data/clock.js";
import { keep } from "../data/database.js";
import * as outbox from "../data/outbox.js";
import { loadWall, removeWall, walkKey, walkOn } from "../data/walls.js";
import { accessNames, kindNames, trafficControlNames, unchecked, valuesOf } from "../inspections.js";
import { shown } from "../numbers.js";
import { defectList } from "../parts/defect-list.js";
import { button, facts, go, h, heading, link, tag } from "../parts/dom.js";
import { goneNotice, wallFacts } from "../parts/wall-facts.js";
import { assignmentLines, copyTags, wallTitle } from "../parts/wall-labels.js";
import { gettext, shownDate } from "../texts.js";
import { inspectionRecord } from "./inspection.js";

export async function wallAtRest(wall, refresh) {
  const { date: today } = await dateToday();
  const due = (await assignmentsOf(wall)).map((each) => h("p.notice.assignment", {}, assignmentLines(each, each.due_on < today)));
  // The server lists the latest first, and those that it does not have yet come after its list.
  const isUnsent = ({ uuid }) => wall.unsent.some((record) => record.subject === uuid);
  const inspections = [...wall.inspections].sort((a, b) => b.values.date.localeCompare(a.values.date) || isUnsent(b) - isUnsent(a));
  return [
    heading(wallTitle(wall), link(gettext("Start an inspection"), `#/walls/${wall.uuid}/inspections/new`, { class: "primary" })),
    h("p.place", {}, roadPlace(wall), " ", copyTags(wall)),
    goneNotice(wall),
    h("div", {}, due),
    h("div.patched", {}, inspections.map((each, index) => card(wall, each, index === 0, refresh))),
    h("p", {}, gettext("This wall is on the tablet, with its open defects. It is %(length)s m long.", { length: shown(wall.length_m, 0) })),
    wallFacts(wall),
    defectList(wall, wall.defects.filter(({ values }) => !values.repaired_on)),
    !wall.unsent.length && h("div.actions", {}, button(gettext("Take it off this tablet"), () => removeWall(wall).then(() => go("/")))),
  ];
}

function card(wall, inspection, isLatest, refresh) {
  const { uuid } = inspection;
  const values = valuesOf(inspection);
  const date = shownDate(values.date);
  const unsent = wall.unsent.filter((record) => [record.subject, record.inspection].includes(uuid)).length;
  const title = `${values.is_finished ? `✓ ${gettext("Finished")}` : gettext("Not finished")}: ${kindNames()[values.kind]}, ${date}`;
  const goOn = values.is_finished ? gettext("Reopen") : gettext("Continue the inspection of %(date)s", { date });
  return h(
    `section.notice.${values.is_finished ? "success" : "warning"}`,
    { "data-inspection": uuid },
    h("h2", {}, title, " ", unsent ? tag(gettext("Not sent yet: %(count)s", { count: unsent }), "assumed") : tag(gettext("Sent"))),
    isLatest && outcome(wall, inspection),
    h("div.actions", {}, !unsent && link(gettext("Report"), `/inspections/${uuid}/`), button(goOn, () => resume(wall, uuid).then(refresh))),
  );
}

function outcome(wall, inspection) {
  const values = valuesOf(inspection);
  const results = wall.defects.map(({ findings }) => findings[inspection.uuid]?.result);
  const counts = Object.entries(findingNames()).map(([result, name]) => [name, results.filter((each) => each === result).length]);
  counts.push([gettext("Known, but not checked"), unchecked(wall, inspection).length]);
  return facts([
    [gettext("Defects"), counts.filter(([, count]) => count).map((pair) => pair.join(": ")).join(" · ") || gettext("None")],
    [gettext("Summary"), values.summary],
    [gettext("Recommendation"), values.recommendation],
    [gettext("Traffic control"), trafficControlNames()[values.traffic_control]],
    [gettext("Access equipment"), accessNames()[values.access_equipment]],
  ]);
}

async function resume({ user, uuid: barrier }, uuid) {
  const wall = await loadWall(user, barrier);
  const inspection = wall.inspections.find((each) => each.uuid === uuid);
  const values = valuesOf(inspection);
  if (!values.is_finished) return keep(walkKey(wall), walkOn(uuid, values));
  const record = inspectionRecord(wall, inspection, { ...values, is_finished: false });
  // Finishing it has settled which faces were seen.
  const walk = { ...walkOn(uuid, values), opened: values.side === "both" ? ["front", "back"] : [] };
  return outbox.add([record], ({ state }) => void state.put(walk, walkKey(wall)));
}

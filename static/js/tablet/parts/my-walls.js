// The walls that are assigned to the user, and how far each has come on this tablet.

import { roadPlace } from "../chainage.js";
import { loadAssignments } from "../data/assignments.js";
import { dateToday } from "../data/clock.js";
import { takeOffline } from "../data/packing.js";
import { isDone, isUnderWay } from "../inspections.js";
import { gettext } from "../texts.js";
import { button, h, tag } from "./dom.js";
import { assignmentLines, copyTags, wallTitle } from "./wall-labels.js";

// `copies` holds the walls on this tablet by their UUIDs.
export async function myWalls(user, copies) {
  const [assignments, { date: today }] = [await loadAssignments(user), await dateToday()];
  const title = h("h2", {}, gettext("My walls"));
  if (!assignments.length) return [title, h("p.hint", {}, gettext("No inspection is assigned to you. Choose any wall below."))];
  const takeAll = async () => void takeOffline(user, [...new Set((await loadAssignments(user)).map(({ barrier }) => barrier.uuid))]);
  return [
    h("div.heading", {}, title, button(gettext("Take my walls offline"), takeAll, { id: "take-mine" })),
    h("ul.rows.patched", { id: "my-walls" }, assignments.map((each) => row(each, copies.get(each.barrier.uuid), today))),
  ];
}

function row(assignment, copy, today) {
  const { barrier } = assignment;
  const isFinished = copy && isDone(assignment, copy);
  const lines = assignmentLines(assignment, !isFinished && assignment.due_on < today);
  return h(
    "li",
    {},
    h(
      "a",
      { href: `#/walls/${barrier.uuid}` },
      h("span", {}, h("strong", {}, wallTitle(barrier)), h("span.hint", {}, roadPlace(barrier)), lines),
      isFinished ? tag(`✓ ${gettext("Finished")}`, "done") : copy?.inspections.some((each) => isUnderWay(copy, each)) && tag(gettext("Under way"), "assumed"),
      copy ? copyTags(copy) : tag(gettext("Not on this tablet"), "assumed"),
    ),
  );
}

// What an inspection can say, and which assignment it is for. inspections/models/ has the same words.

import { gettext } from "./texts.js";

// For an inspection that was copied or recorded by a version that did not know these.
const UNSTATED = { recommendation: "", traffic_control: "", access_equipment: "", is_finished: true };

export const valuesOf = (inspection) => ({ ...UNSTATED, ...inspection.values });

export const kindNames = () => ({
  routine: gettext("Routine inspection"),
  main: gettext("Main inspection"),
  special: gettext("After an accident, storm or complaint"),
  acceptance: gettext("Acceptance of new work or a repair"),
});

export const trafficControlNames = () => ({
  none: gettext("None needed"),
  shoulder: gettext("Close the hard shoulder or verge"),
  lane: gettext("Close one lane"),
  carriageway: gettext("Close the carriageway"),
  path: gettext("Close the footpath or cycle path"),
});

export const accessNames = () => ({
  ground: gettext("From the ground"),
  ladder: gettext("Ladder"),
  platform: gettext("Lifting platform"),
  scaffold: gettext("Scaffold"),
  crane: gettext("Crane"),
});

export const isUnderWay = (wall, inspection) => inspection === wall.inspection || !valuesOf(inspection).is_finished;

// Whether the wall's copy shows that the assignment is done, which the server may not know yet.
export function isDone({ kind, counting_kinds, assigned_on, finished_before = [] }, wall) {
  const sides = wall.inspections
    .filter(({ uuid }) => !finished_before.includes(uuid))
    .filter((each) => !isUnderWay(wall, each) && each.values.date >= assigned_on && counting_kinds.includes(each.values.kind))
    .map(({ values }) => values.side);
  const hasSeen = (face) => sides.includes(face) || sides.includes("both");
  return kind === "special" ? sides.length > 0 : hasSeen("front") && hasSeen("back");
}

// The known defects that the inspection has yet to look at. It cannot see those on a side that it leaves out.
export function unchecked(wall, { uuid, values: { side } }) {
  return wall.defects.filter(({ values, findings }) => !findings[uuid] && !values.repaired_on && (side === "both" || [side, ""].includes(values.side)));
}

// What is possible but unlikely. The inspector is asked once, and can save all the same.

import { catalogue, extentOf, leakShape } from "./catalogue.js";
import { labelOf } from "./data/drafts.js";
import { shown } from "./numbers.js";
import { gettext } from "./texts.js";

const GROWN_M = 0.1;

// A question for each value outside its usual range. `known` holds those that need none.
export function unusualValues(values, known = {}) {
  return Object.entries(catalogue.usual_ranges)
    .filter(([name, [low, high]]) => values[name] != null && values[name] !== known[name] && (values[name] < low || values[name] > high))
    .map(([name, [low, high]]) => [name, gettext("%(value)s is unusual; most are from %(low)s to %(high)s. If it is right, save again.", { value: shown(values[name]), low: shown(low), high: shown(high) })]);
}

// The open leaks that probably are this one, by the rule of priorities/duplicates.py.
export function twinsOf(wall, uuid, values) {
  const face = faceOf(values);
  return wall.defects.filter((each) => {
    const other = face && each.uuid !== uuid && !each.values.repaired_on && faceOf(each.values);
    if (!other) return false;
    const shared = face.map((edge, index) => (index % 2 ? Math.min : Math.max)(edge, other[index]));
    return areaOf(shared) > Math.max(areaOf(face), areaOf(other)) / 2 + 1e-9;
  });
}

export const twinText = (wall, twin) => gettext("This is probably %(label)s, which is already logged.", { label: [twin.id, labelOf(wall, twin.values)].filter(Boolean).join(" · ") });

function faceOf(values) {
  const { station_m, centre_height_m, width_mm, length_mm } = values;
  if (centre_height_m == null || !leakShape(values) || !width_mm || !(length_mm || leakShape(values) === "round")) return undefined;
  const [along, up] = extentOf(values).map((size) => size / 2 + GROWN_M);
  return [station_m - along, station_m + along, centre_height_m - up, centre_height_m + up];
}

const areaOf = ([start, end, bottom, top]) => Math.max(0, end - start) * Math.max(0, top - bottom);

// Rejects impossible entries while the inspector is still at the wall. The server validates them again.

import { extentOf } from "./catalogue.js";
import { Layout, SLACK_M } from "./layout.js";
import { parseAll, shown } from "./numbers.js";
import { gettext } from "./texts.js";

const BELOW_FOOT_M = 0.1;

export const RATINGS = ["stability", "traffic_safety", "durability"];
export const isRatedHazard = (values) => values.stability >= 3 || values.traffic_safety >= 3;

export const stationRange = (wall) => [0, wall.length_m + SLACK_M];

// Parses and checks a draft. Returns its values, and its errors by field.
export function checkDefect(wall, { entries, assumed }) {
  const { damage_code, damage_type, side, shape, safety_hazard, note } = entries;
  const { values, errors } = parseAll(
    shape === "round" ? { ...entries, length_mm: "" } : entries,
    {
      station_m: stationRange(wall),
      centre_height_m: [0, 30],
      width_mm: [0.1, 30_000],
      length_mm: [0.1, 500_000],
      fill_kpa_s_m2: [0, 1000],
      front_cover_kg_m2: [0, 500],
      back_cover_kg_m2: [0, 500],
      tau: [0, 100],
    },
    ["station_m"],
  );
  const size_assumed = Boolean(shape) && assumed.some((name) => values[name] != null);
  Object.assign(values, { damage_code, damage_type, side, shape, safety_hazard, size_assumed });
  Object.assign(values, { note: note.trim(), repaired_on: null });
  // A draft from an earlier version has no ratings, and must say nothing of them.
  for (const name of RATINGS) if (name in entries) values[name] = entries[name];
  return { values, errors: { ...heightErrors(wall, values), ...errors } };
}

// The height that the damage must stay within, if it is known. A post at a step is as tall as the higher side.
function heightFor(wall, values) {
  if (values.station_m == null) return undefined;
  const [layout, reach] = [new Layout(wall), extentOf(values)[1] ? 0 : SLACK_M];
  const heights = [-reach, reach].map((offset) => layout.at(values.station_m + offset).knownHeight);
  return heights.every(Boolean) ? Math.max(...heights) : undefined;
}

export function heightErrors(wall, values) {
  const wallHeight = heightFor(wall, values);
  const [half, centre] = [extentOf(values)[1] / 2, values.centre_height_m];
  const top = Math.max(2 * half, (centre ?? 0) + half);
  if (wallHeight && top > wallHeight + SLACK_M) {
    const message = gettext("This would reach up to %(top)s m, but the wall is %(height)s m high. Correct the entry, or the wall's data.", {
      top: shown(top),
      height: shown(wallHeight),
    });
    return { centre_height_m: message };
  }
  if (centre != null && centre < half - BELOW_FOOT_M) {
    return { centre_height_m: gettext("The leak would reach below the wall's foot. Its centre is %(least)s m or more.", { least: shown(half) }) };
  }
  return {};
}

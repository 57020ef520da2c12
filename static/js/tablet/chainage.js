// Road, direction and kilometre, by the same arithmetic and in the same words as roads/chainage.py.

import { gettext, language } from "./texts.js";

const BEYOND_KM = 0.005;

const pointsOf = (wall) => wall.chainage?.km ?? [];
const isJump = (alongWallM, alongRoadKm) => Math.abs(1000 * alongRoadKm) > 3 * alongWallM + 5;

export const roadOf = (wall) => wall.road || wall.chainage?.road || "";
export const hasKilometres = (wall) => pointsOf(wall).length > 0;
export const shownKm = (km) => km.toLocaleString(language, { minimumFractionDigits: 3, maximumFractionDigits: 3, useGrouping: false });
export const compassPoint = (eighths) => gettext("north, north-east, east, south-east, south, south-west, west, north-west").split(", ").at(eighths);

function directionOf({ chainage: { towards, is_rising, heading } = {} }) {
  if (towards) return gettext("towards %(place)s", { place: towards });
  if (is_rising != null) return is_rising ? gettext("rising km") : gettext("falling km");
  return heading == null ? "" : gettext("heading %(point)s", { point: compassPoint(heading) });
}

function kmAt(wall, station) {
  const points = pointsOf(wall);
  const after = points.findIndex(([each]) => each >= station);
  if (after <= 0) return points.at(after)[1];
  const [[start, first], [end, last]] = points.slice(after - 1, after + 1);
  const share = (station - start) / (end - start);
  return first + (isJump(end - start, last - first) ? Number(share > 0.5) : share) * (last - first);
}

// None off the wall, and several where it turns back or a kilometre is counted twice.
export function stationsAt(wall, km) {
  const [points, found] = [pointsOf(wall), []];
  points.slice(1).forEach(([end, last], index) => {
    const [start, first] = points[index];
    if (first === last || km < Math.min(first, last) || km > Math.max(first, last) || isJump(end - start, last - first)) return;
    const station = Number((start + ((km - first) / (last - first)) * (end - start)).toFixed(2));
    if (!found.length || station - found.at(-1) > 1) found.push(station);
  });
  const [nearest] = [...points].sort((a, b) => Math.abs(a[1] - km) - Math.abs(b[1] - km));
  return !found.length && nearest && Math.abs(nearest[1] - km) <= BEYOND_KM ? [nearest[0]] : found;
}

export const lowestKm = (wall) => Math.min(...pointsOf(wall).map(([, km]) => km));

// For one station, or else for the whole wall. Empty without kilometres.
export function kmLabel(wall, station) {
  if (!hasKilometres(wall)) return "";
  const values = station == null ? [lowestKm(wall), Math.max(...pointsOf(wall).map(([, km]) => km))] : [Number(kmAt(wall, station).toFixed(4))];
  return ["km", wall.chainage.is_estimate && "≈", [...new Set(values.map((km) => shownKm(Number(km.toFixed(3)))))].join("–")].filter(Boolean).join("\u00a0");
}

export const roadPlace = (wall, station) => [roadOf(wall), directionOf(wall), kmLabel(wall, station)].filter(Boolean).join(", ");

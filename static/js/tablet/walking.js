// Moving along a wall: which fields are drawn, which defects are listed with them, and which is next.

import { changeView, viewOf } from "./data/views.js";
import { unchecked } from "./inspections.js";
import { Layout } from "./layout.js";
import { byStation } from "./parts/defect-list.js";
import { fieldsOnShow } from "./parts/elevation.js";

const [LISTED, LISTED_BEHIND] = [12, 1];

// The fields around a station that fit the screen, and the stations of their outer posts.
export function windowAround(wall, station) {
  const layout = new Layout(wall);
  const count = fieldsOnShow(layout);
  const first = Math.max(0, Math.min(layout.fieldAt(station) - Math.floor(count / 2), layout.fields - count));
  const [start, end] = [layout.post(first), layout.post(first + count)];
  const has = (each) => layout.fieldAt(each) >= first && (layout.fieldAt(each) < first + count || each === end);
  return { layout, first, count, start, end, has };
}

export const moveTo = (wall, station, more) => changeView(wall, { middle: station, defect: undefined, ...more });

// Brings a station into view, unless it is there already. `defect` is the UUID of the one that the inspector is at.
export async function reveal(wall, station, defect) {
  const { middle } = await viewOf(wall);
  return moveTo(wall, windowAround(wall, middle).has(station) ? middle : station, { defect });
}

// The defects in the drawn fields with those next to them, and the others on either side.
export function defectsAround(wall, shown, { direction, showsAll }) {
  const all = byStation(wall.defects);
  const before = all.filter(({ values }) => values.station_m < shown.start).length;
  const within = all.filter(({ values }) => shown.has(values.station_m)).length;
  const count = showsAll ? all.length : Math.max(LISTED, within + 2 * LISTED_BEHIND);
  // The drawn ones stand at the top of the list, so it runs the way that the inspector does.
  const wanted = direction > 0 ? before - LISTED_BEHIND : before + within + LISTED_BEHIND - count;
  const start = Math.max(0, Math.min(wanted, all.length - count));
  return { lower: all.slice(0, start), listed: all.slice(start, start + count), higher: all.slice(start + count) };
}

// The first unchecked defect ahead, or else the nearest behind, with the direction in which it lies.
// Those on the inspector's side of the wall come first.
export function nextToCheck(wall, shown, view) {
  const open = unchecked(wall, wall.inspection);
  const onThisSide = open.filter(({ values }) => [wall.walk.side, ""].includes(values.side));
  const wanted = new Set(onThisSide.length ? onThisSide : open);
  const { direction } = view;
  const inOrder = direction > 0 ? byStation(wall.defects) : byStation(wall.defects).reverse();
  // One that was opened and left unchecked is passed over for now.
  const at = inOrder.findIndex(({ uuid }) => uuid === view.defect);
  const isAhead = ({ values }, index) => (at >= 0 ? index > at : shown.has(values.station_m) || direction * (values.station_m - view.middle) > 0);
  const ahead = inOrder.find((each, index) => wanted.has(each) && isAhead(each, index));
  const behind = inOrder.findLast((each, index) => wanted.has(each) && index !== at);
  const defect = ahead ?? behind ?? [...wanted][0];
  return defect && { defect, direction: !ahead && behind ? -direction : direction, count: open.length };
}

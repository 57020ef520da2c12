// Where on each wall the inspector is, kept over a reload.
//   middle     the station in the middle of the drawing, with its `place` in case the line is changed
//   defect     the one that was opened last, if the drawing has not been moved since
//   direction  1 if the inspector is working towards higher stations, or else -1
//   showsAll   whether the list has all defects, or only those around the drawing

import { placeAt, stationNow } from "../line.js";
import { keepSpare, recall } from "./database.js";

// Moving along the wall must work with full storage too.
const views = new Map();

const keyOf = (wall) => ["view", wall.user, wall.uuid];

export async function viewOf(wall) {
  const name = String(keyOf(wall));
  const stored = views.get(name) ?? (await recall(keyOf(wall)));
  const view = { direction: 1, middle: 0, ...(views.get(name) ?? stored) };
  return { ...view, middle: stationNow(wall, view.middle, view.place) };
}

export async function changeView(wall, changes) {
  const view = { ...(await viewOf(wall)), ...changes };
  view.place = view.middle ? placeAt(wall, view.middle) : undefined;
  views.set(String(keyOf(wall)), view);
  await keepSpare(keyOf(wall), view).catch(() => {});
}

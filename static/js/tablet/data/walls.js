// Walls that have been taken offline: the last download, with the unsent records applied to it.

import { read, result, write } from "./database.js";
import { apply } from "./records.js";
import { get, request, Unreachable } from "./server.js";

export async function downloadWall(user, uuid) {
  const { status, data } = await request(`/tablet/data/barriers/${uuid}/`);
  if (status === 404 && data.code === "not_found") return markGone(user, uuid);
  if (status !== 200 || !data.defects) throw new Unreachable();
  const wall = { ...data, user, results: {} };
  let url = `/api/v1/priorities/?page_size=1000&barrier=${encodeURIComponent(wall.id)}`;
  while (url) {
    const page = await get(url, "results");
    for (const row of page.results) wall.results[row.uuid] = row;
    url = page.next;
  }
  await write(({ walls }) => void walls.put(wall, [user, uuid]));
  return wall;
}

// The copy stays, so that the inspector can finish. An engineer assigns its records to another wall.
async function markGone(user, uuid) {
  await write(async ({ walls }) => {
    const wall = await result(walls.get([user, uuid]));
    if (wall) walls.put({ ...wall, isGone: true }, [user, uuid]);
  });
  return { isGone: true };
}

export function loadWall(user, uuid) {
  return read(async ({ walls, outbox, state }) => {
    const wall = await result(walls.get([user, uuid]));
    if (!wall) return undefined;
    wall.unsent = (await result(outbox.getAll())).filter((each) => each.user === user && each.barrier === uuid);
    for (const record of wall.unsent) apply(wall, record);
    // The inspection under way, the side that the inspector is on, and the defect saved last.
    wall.walk = await result(state.get(walkKey(wall)));
    wall.inspection = wall.inspections.find((each) => each.uuid === wall.walk?.inspection);
    return wall;
  });
}

export const walkKey = (wall) => ["walk", wall.user, wall.uuid];

export const offlineWalls = (user) => read(({ walls }) => result(walls.getAll(IDBKeyRange.bound([user], [user, []]))));

export const removeWall = (wall) => write(({ walls }) => void walls.delete([wall.user, wall.uuid]));

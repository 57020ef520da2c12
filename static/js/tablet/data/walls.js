// Walls that have been taken offline: the last download, with the unsent records applied to it.

import { earlierPhotoKeys, read, result, write, writeSpare } from "./database.js";
import { apply } from "./records.js";
import { get, request, Unreachable } from "./server.js";

// With `isSpare` nothing is dropped to make room for the copy.
export async function downloadWall(user, uuid, { isSpare = false } = {}) {
  const key = [user, uuid];
  const revision = (await read(({ walls }) => result(walls.get(key))))?.revision;
  const { status, data } = await request(`/tablet/data/barriers/${uuid}/`);
  if (status === 404 && data.code === "not_found") return markGone(user, uuid);
  if (status !== 200 || !data.defects) throw new Unreachable();
  const wall = { ...data, user, results: {}, copied: Date.now(), revision };
  let url = `/api/v1/priorities/?page_size=1000&barrier=${encodeURIComponent(wall.id)}`;
  while (url) {
    const page = await get(url, "results");
    for (const row of page.results) wall.results[row.uuid] = row;
    url = page.next;
  }
  const isStored = await (isSpare ? writeSpare : write)(async ({ walls }) => {
    // A record that has left the outbox meanwhile is in the old copy, but perhaps not in this one.
    return (await result(walls.get(key)))?.revision === revision && Boolean(walls.put(wall, key));
  });
  return isStored ? wall : downloadWall(user, uuid, { isSpare });
}

// The copy stays, so that the inspector can finish. An engineer assigns its records to another wall.
async function markGone(user, uuid) {
  await write(async ({ walls }) => {
    const wall = await result(walls.get([user, uuid]));
    if (wall) walls.put({ ...wall, isGone: true }, [user, uuid]);
  });
  return { isGone: true };
}

// Within a transaction. Lays what only this tablet knows over a copy.
async function complete(wall, records, state) {
  wall.unsent = records.filter((each) => each.user === wall.user && each.barrier === wall.uuid);
  for (const record of wall.unsent) apply(wall, record);
  // The inspection under way, the side that the inspector is on, and the defect saved last.
  wall.walk = await result(state.get(walkKey(wall)));
  wall.inspection = wall.inspections.find((each) => each.uuid === wall.walk?.inspection);
  const held = new Set((await result(state.getAllKeys(earlierPhotoKeys(wall.user, wall.uuid)))).map((key) => key.at(-1)));
  wall.absentPhotos = Object.keys(wall.photos ?? {}).filter((uuid) => !held.has(uuid));
  return wall;
}

export function loadWall(user, uuid) {
  return read(async ({ walls, outbox, state }) => {
    const wall = await result(walls.get([user, uuid]));
    return wall && complete(wall, await result(outbox.getAll()), state);
  });
}

export function offlineWalls(user) {
  return read(async ({ walls, outbox, state }) => {
    const [copies, records] = [await result(walls.getAll(IDBKeyRange.bound([user], [user, []]))), await result(outbox.getAll())];
    for (const wall of copies) await complete(wall, records, state);
    return copies;
  });
}

export const walkKey = (wall) => ["walk", wall.user, wall.uuid];

export const walkOn = (inspection, { side }) => ({ inspection, side: side === "back" ? "back" : "front" });

// The faces that have been on show during a walk.
export const openedFaces = (walk) => [...new Set([...(walk.opened ?? []), walk.side])];

export function removeWall({ user, uuid }) {
  return write(({ walls, state }) => {
    walls.delete([user, uuid]);
    state.delete(earlierPhotoKeys(user, uuid));
  });
}

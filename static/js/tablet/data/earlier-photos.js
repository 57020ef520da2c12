// Small versions of the photos that the server has. They are the first thing to go when space runs out.

import { earlierPhotoKeys, keepSpare, recall, result, StorageError, writeSpare } from "./database.js";
import { getJpeg } from "./server.js";

// A day's new photos need this much. A browser that is short of space may also clear the whole storage.
const RESERVE_BYTES = 100e6;

const keyOf = (wall, photo) => ["earlier", wall.user, wall.uuid, photo];

export const earlierPhoto = (wall, photo) => recall(keyOf(wall, photo));

// Safari 16 gives no estimate. There the write itself fails.
export async function checkReserve() {
  const { quota, usage } = (await navigator.storage?.estimate?.().catch(() => undefined)) ?? {};
  if (quota - usage < RESERVE_BYTES) throw new StorageError(new DOMException("reserve", "QuotaExceededError"));
}

// False if the server no longer has it.
export async function downloadPhoto(wall, photo) {
  await checkReserve();
  const jpeg = await getJpeg(`/photos/${photo}.jpg?small`);
  if (jpeg) await keepSpare(keyOf(wall, photo), jpeg);
  return Boolean(jpeg);
}

// Those of defects that the wall's copy no longer has.
export function dropUnusedPhotos(wall) {
  return writeSpare(async ({ state }) => {
    for (const key of await result(state.getAllKeys(earlierPhotoKeys(wall.user, wall.uuid)))) {
      if (!wall.photos || !(key.at(-1) in wall.photos)) state.delete(key);
    }
  });
}

// Records that the server has acknowledged. They are kept for 60 days, in case a restore loses them.

import { read, result, sentKeys, write } from "./database.js";
import { request, Unreachable } from "./server.js";

const KEPT_MS = 60 * 86_400_000;
const ASK_ABOUT_ALL_MS = 3_600_000;
const AT_ONCE = 500;

let askedAboutAll = {};

const keyOf = ({ user, seq }) => ["sent", user, seq];

// Within a transaction. A photo's bytes stay where they are. `time` is the server's.
export function keepSent({ state }, record, time) {
  state.put({ record, time }, keyOf(record));
}

// Puts the records that the server has lost back into the outbox, in their old order. Returns how many.
export async function recoverLost({ user, csrf, now }) {
  const kept = await read(({ state }) => result(state.getAll(sentKeys(user.key))));
  const isOld = ({ time }) => Date.parse(now) - time > KEPT_MS;
  const ids = kept.map(({ record }) => record.id);
  // A restore loses the latest records first, so asking about the last is nearly always enough.
  const last = kept.reduce((latest, each) => (each.time >= latest.time ? each : latest), kept[0]);
  const isDue = !(performance.now() - askedAboutAll[user.key] < ASK_ABOUT_ALL_MS);
  if (!last || !(isDue || (await lostOf([last.record.id], csrf)).size)) return 0;

  const lost = await lostOf(ids, csrf);
  await write(({ state, outbox, photos }) => {
    for (const each of kept) {
      const { record } = each;
      if (lost.has(record.id)) outbox.put(record);
      else if (isOld(each) && record.kind === "photo") photos.delete(record.subject);
      if (lost.has(record.id) || isOld(each)) state.delete(keyOf(record));
    }
  });
  askedAboutAll = { [user.key]: performance.now() };
  return lost.size;
}

async function lostOf(ids, csrf) {
  const lost = [];
  for (let start = 0; start < ids.length; start += AT_ONCE) {
    const { status, data } = await request("/tablet/data/receipts/", { body: ids.slice(start, start + AT_ONCE), csrf });
    if (status !== 200 || !data.lost) throw new Unreachable();
    lost.push(...data.lost);
  }
  return new Set(lost);
}

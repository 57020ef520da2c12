// Records that the server has not acknowledged yet.

import { read, result, write } from "./database.js";
import { apply } from "./records.js";

export const changes = new EventTarget();
const announce = (type) => changes.dispatchEvent(new Event(type));

export const allRecords = () => read(({ outbox }) => result(outbox.getAll()));

// Stores the records and runs `alongside` in one transaction, so a draft is deleted only if they are stored.
export async function add(records, alongside = () => {}) {
  await write(async (stores) => {
    const waiting = await result(stores.outbox.getAll());
    for (const record of records) {
      const same = waiting.filter((each) => each.subject === record.subject && each.user === record.user);
      const mends = same[0]?.refusal;
      if (mends) for (const { seq } of same) stores.outbox.delete(seq);
      stores.outbox.put(mends ? merged([...same, record]) : record);
      if (record.withdrawn) drop(stores, waiting.filter((each) => each.defect === record.subject));
    }
    alongside(stores);
  });
  announce("added");
  announce("change");
}

// Merges a refused record, the later ones on its subject and their correction into one record.
// That is safe because the server has stored none of them.
function merged(records) {
  return {
    ...records.at(-1),
    seq: records[0].seq,
    values: Object.assign({}, ...records.map((each) => each.values)),
    before: Object.keys(records[0].before).length ? Object.assign({}, ...records.map((each) => each.before).reverse()) : {},
    photos: [...new Set(records.flatMap((each) => each.photos ?? []))],
  };
}

function drop({ outbox, photos }, records) {
  for (const { seq, subject } of records) {
    outbox.delete(seq);
    photos.delete(subject);
  }
}

// Does `work` unless a correction has replaced the record meanwhile.
async function ifPresent(record, work) {
  await write(async (stores) => {
    if ((await result(stores.outbox.get(record.seq)))?.id === record.id) await work(stores);
  });
  announce("change");
}

// Removes the record from the outbox. Call it only when the server's receipt names this record's id.
export function acknowledge(record, isConflict) {
  return ifPresent(record, async (stores) => {
    const key = [record.user, record.barrier];
    const wall = await result(stores.walls.get(key));
    if (isConflict) {
      const labels = (await result(stores.state.get(["conflicts", record.user]))) ?? [];
      stores.state.put([...labels, record.label], ["conflicts", record.user]);
    } else if (wall) {
      apply(wall, record);
      stores.walls.put(wall, key);
    }
    drop(stores, [record]);
  });
}

// Null clears the refusal, so that the record is sent again.
export function setRefusal(record, refusal) {
  return ifPresent(record, ({ outbox }) => void outbox.put({ ...record, refusal }));
}

export function discard(record) {
  return ifPresent(record, (stores) => drop(stores, [record]));
}

// The record as it is sent, with a photo's bytes in it.
export async function wireForm({ seq, refusal, ...record }) {
  if (record.kind !== "photo") return record;
  const bytes = new Uint8Array(await read(({ photos }) => result(photos.get(record.subject))));
  let binary = "";
  for (let start = 0; start < bytes.length; start += 8192) {
    binary += String.fromCharCode(...bytes.subarray(start, start + 8192));
  }
  return { ...record, content: btoa(binary) };
}

// The outbox as a file, for when syncing fails. It holds all users' records, so an absent colleague's are saved too.
export async function asFile() {
  const parts = [];
  for (const record of await allRecords()) {
    parts.push(new Blob([parts.length ? ",\n" : "\n", JSON.stringify(await wireForm(record))]));
  }
  return new Blob(['{"type": "noisewall-outbox", "records": [', ...parts, "\n]}\n"], { type: "application/json" });
}

// Records that the server has not acknowledged yet.

import { read, result, write } from "./database.js";
import { apply } from "./records.js";
import { keepSent } from "./sent.js";

export const changes = new EventTarget();
const announce = (type) => changes.dispatchEvent(new Event(type));

export const allRecords = () => read(({ outbox }) => result(outbox.getAll()));

// Stores the records and runs `alongside` in one transaction, so a draft is deleted only if they are stored.
export async function add(records, alongside = () => {}) {
  await write(async (stores) => {
    await alongside(stores);
    const waiting = await result(stores.outbox.getAll());
    for (const record of records) {
      const same = waiting.filter((each) => each.subject === record.subject && each.user === record.user);
      const mends = same[0]?.refusal;
      if (mends) for (const { seq } of same) stores.outbox.delete(seq);
      stores.outbox.put(mends ? merged([...same, record]) : record);
      if (record.kind === "inspection") redate(stores, waiting, record, Boolean(mends));
      if (record.withdrawn) drop(stores, waiting.filter((each) => each.defect === record.subject));
    }
  });
  announce("added");
  announce("change");
}

// "Gone" takes its date from the inspection. The server corrects those that it has, and this the others.
function redate({ outbox }, waiting, { subject, values, before }, wasRefused) {
  for (const { refusal, isAside, ...gone } of waiting) {
    const hasOldDate = gone.inspection === subject && gone.finding === "gone" && gone.values.repaired_on === before.date;
    if (hasOldDate && values.date !== before.date && (refusal || wasRefused)) outbox.put({ ...gone, values: { repaired_on: values.date } });
  }
}

// Merges a refused record, the later ones on its subject and their correction into one record.
// That is safe because the server has stored none of them.
function merged(records) {
  return {
    ...records.at(-1),
    place: records.findLast((each) => each.values.station_m != null)?.place ?? records.at(-1).place,
    before_place: records.find((each) => each.before.station_m != null)?.before_place,
    section_places: records.findLast((each) => each.values.sections)?.section_places,
    before_section_places: records.find((each) => each.before.sections)?.before_section_places,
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
export function acknowledge(record, isConflict, serverTime = Date.now()) {
  return ifPresent(record, async (stores) => {
    const key = [record.user, record.barrier];
    const wall = await result(stores.walls.get(key));
    if (isConflict) {
      const labels = (await result(stores.state.get(["conflicts", record.user]))) ?? [];
      stores.state.put([...labels, record.label], ["conflicts", record.user]);
    } else if (wall) {
      apply(wall, record);
      stores.walls.put({ ...wall, revision: record.id }, key);
    }
    stores.outbox.delete(record.seq);
    keepSent(stores, record, serverTime);
  });
}

// Null clears the refusal, so that the record is sent again.
export function setRefusal(record, refusal) {
  return ifPresent(record, ({ outbox }) => void outbox.put({ ...record, refusal, isAside: false }));
}

// The record stays in the outbox, and is not sent until the inspector says so.
export function setAside(record) {
  return ifPresent(record, ({ outbox }) => void outbox.put({ ...record, isAside: true }));
}

export function discard(record) {
  return ifPresent(record, (stores) => drop(stores, [record]));
}

// The record as it is sent, with a photo's bytes in it. Its content is empty if they are missing.
export async function wireForm({ seq, refusal, isAside, ...record }) {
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

// The defect that is being entered. There is one for each user and wall, stored at every keystroke.
// Only the tab that opened it last may write to it.

import { damageOf, leakShape } from "../catalogue.js";
import { RATINGS } from "../checks.js";
import { Layout, sectionsOf } from "../layout.js";
import { typed } from "../numbers.js";
import { keep, recall, result, Withdrawn, write } from "./database.js";
import * as outbox from "./outbox.js";
import { newRecord, newUuid } from "./records.js";
import { walkKey } from "./walls.js";

export const NUMBERS = [
  "station_m", "centre_height_m", "width_mm", "length_mm",
  "fill_kpa_s_m2", "front_cover_kg_m2", "back_cover_kg_m2", "tau",
];

// One for the tab and not for each opening, since a screen may be built twice and shown once.
const THIS_TAB = newUuid();

const draftKey = (wall) => ["defect", wall.user, wall.uuid];

export const loadDraft = (wall) => recall(draftKey(wall));

export class StaleDraft extends Withdrawn {}

// Within a transaction, which this aborts if another tab has taken the draft over.
async function check({ state }, wall, draft) {
  const stored = await result(state.get(draftKey(wall)));
  if (stored?.uuid !== draft.uuid || stored.holder !== draft.holder) throw new StaleDraft();
}

function change(wall, draft, work) {
  return write(async (stores) => {
    await check(stores, wall, draft);
    work(stores);
  });
}

export const saveDraft = (wall, draft) => change(wall, draft, ({ state }) => state.put(draft, draftKey(wall)));

// Loads the draft for this tab to edit.
export function takeDraft(wall) {
  const take = write(async ({ state }) => {
    const stored = await result(state.get(draftKey(wall)));
    if (stored && stored.holder !== THIS_TAB) state.put(Object.assign(stored, { holder: THIS_TAB }), draftKey(wall));
    return stored;
  });
  // With full storage the entry must still open, under its old holder.
  return take.catch(() => loadDraft(wall));
}

// What a wall's stations count along. A form keeps it, since the line may be changed while that is open.
export const frameOf = (wall) => ({ line: wall.line, length_m: wall.length_m, chainage: wall.chainage, sections: sectionsOf(wall) });

// The wall with the line along which the draft's station counts.
export function wallOf(wall, { frame }) {
  if (!frame || String(frame.line) === String(wall.line)) return wall;
  const { line, length_m, chainage, sections } = frame;
  return { ...wall, line, length_m, chainage, values: { ...wall.values, sections } };
}

// Starts a draft for a new defect at `place`, or for a known `defect`, which may be gone. Returns false if an edited draft exists.
export async function beginDraft(wall, { place = {}, defect, isGone = false, inspection = wall.inspection.uuid }) {
  if ((await loadDraft(wall))?.isTouched) return false;
  const unrated = Object.fromEntries(RATINGS.map((name) => [name, null]));
  const values = { ...unrated, ...(defect?.values ?? { side: wall.walk.side, shape: "", safety_hazard: false, note: "", ...place }) };
  await keep(draftKey(wall), {
    holder: THIS_TAB,
    frame: frameOf(wall),
    isGone,
    uuid: defect?.uuid ?? newUuid(),
    inspection,
    before: defect ? values : {},
    // Numbers are kept as text, since a half-typed one may not parse.
    entries: { ...values, ...Object.fromEntries(NUMBERS.map((name) => [name, typed(values[name])])) },
    assumed: values.size_assumed ? ["width_mm", "length_mm"] : [],
    photos: [],
  });
  return true;
}

export function discardDraft(wall, draft) {
  return change(wall, draft, ({ state, photos }) => {
    state.delete(draftKey(wall));
    for (const uuid of draft.photos) photos.delete(uuid);
  });
}

// `shot` says when and where it was taken. Returns the photo's UUID.
export async function addPhoto(wall, draft, jpeg, shot) {
  const uuid = newUuid();
  const more = () => ({ isTouched: true, photos: [...draft.photos, uuid], shots: { ...draft.shots, [uuid]: shot } });
  await change(wall, draft, ({ state, photos }) => {
    photos.put(jpeg, uuid);
    state.put({ ...draft, ...more() }, draftKey(wall));
  });
  Object.assign(draft, more());
  return uuid;
}

export function removePhoto(wall, draft, uuid) {
  draft.photos = draft.photos.filter((each) => each !== uuid);
  return change(wall, draft, ({ state, photos }) => {
    photos.delete(uuid);
    state.put(draft, draftKey(wall));
  });
}

export function labelOf(wall, values) {
  const { code, name } = damageOf(values);
  return `${new Layout(wall).address(values.station_m, values.centre_height_m)} · ${code} ${name}`;
}

function findingOf(wall, { uuid, inspection, before }, values) {
  const earlier = wall.defects.find((each) => each.uuid === uuid)?.findings[inspection]?.result;
  if (!before.damage_code || earlier === "new") return "new";
  const known = { ...before, shape: leakShape(before) };
  const isSame = Object.entries(values).every(([name, value]) => known[name] === value);
  return isSame && earlier !== "remeasured" ? "confirmed" : "remeasured";
}

// Turns a draft into records. `direction` is the way that the inspector is working along the wall.
export function submit(wall, draft, values, direction = wall.walk?.direction) {
  const { uuid, inspection, before, photos, shots = {} } = draft;
  const [label, finding] = [labelOf(wall, { ...before, ...values }), draft.isGone ? "gone" : findingOf(wall, draft, values)];
  const records = [
    newRecord(wallOf(wall, draft), "defect", uuid, { inspection, values, before, finding, photos, label }),
    ...photos.map((photo) => newRecord(wall, "photo", photo, { inspection, defect: uuid, values: shots[photo] ?? {}, label })),
  ];
  return outbox.add(records, async ({ state }) => {
    if (draft.entries) await check({ state }, wall, draft);
    if (draft.entries) state.delete(draftKey(wall));
    if (wall.walk && !before.damage_code) state.put({ ...wall.walk, last: uuid, direction }, walkKey(wall));
  });
}

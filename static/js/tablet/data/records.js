// Records, as the server takes them, and what each does to the tablet's copy of a wall.

import { sectionsOf, sharedLength, SLACK_M } from "../layout.js";
import { placeAt, stationNow } from "../line.js";

export function newUuid() {
  // crypto.randomUUID is missing without HTTPS.
  const digit = (mark) => {
    const [random] = crypto.getRandomValues(new Uint8Array(1));
    return (mark === "x" ? random & 15 : (random & 3) | 8).toString(16);
  };
  return "xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx".replace(/[xy]/g, digit);
}

// `label` names the record in the outbox; the server ignores it.
export function newRecord(wall, kind, subject, members) {
  return {
    format: 1,
    id: newUuid(),
    user: wall.user,
    barrier: wall.uuid,
    kind,
    subject,
    values: {},
    before: {},
    ...placesOf(wall, kind, members),
    ...members,
    label: `${wall.id} · ${members.label}`,
  };
}

// The line may be changed before a record arrives, so its stations go with their places.
function placesOf(wall, kind, { values = {}, before = {}, seen = {} }) {
  const stations = {
    defect: { place: values.station_m ?? seen.station_m ?? before.station_m, before_place: before.station_m },
    stretch: { place: values.start_m, end_place: values.end_m },
    barrier: { place: 0, end_place: wall.length_m },
  };
  const known = Object.entries(stations[kind] ?? {}).filter(([, station]) => station != null);
  const endsOf = (sections) => sections.map(({ start_m, end_m }) => [placeAt(wall, start_m), placeAt(wall, end_m)]);
  return {
    ...Object.fromEntries(known.map(([name, station]) => [name, placeAt(wall, station)])),
    ...(values.sections && { section_places: endsOf(values.sections), before_section_places: endsOf(before.sections) }),
  };
}

// The copy may be newer than the record, with another line or a colleague's sections. As on the server, only the difference counts.
function editedSections(wall, { values, before, section_places, before_section_places }) {
  const moved = (sections, places) =>
    sections.map((section, index) => {
      const ends = [section.start_m, section.end_m].map((station, end) => stationNow(wall, station, places[index][end]));
      return { ...section, start_m: Math.min(...ends), end_m: Math.max(...ends) };
    });
  const [now, then] = [moved(values.sections, section_places), moved(before.sections, before_section_places)];
  const textOf = (section) => String(Object.entries(section).sort());
  const without = (some, others) => some.filter((each) => !others.map(textOf).includes(textOf(each)));
  const [added, removed] = [without(now, then), without(then, now)];
  const kept = sectionsOf(wall).filter((each) => ![...added, ...removed].some((other) => sharedLength(each, other) > SLACK_M));
  return [...kept, ...added].sort((a, b) => a.start_m - b.start_m);
}

function upsert(list, { subject, values, withdrawn }, blank) {
  const index = list.findIndex(({ uuid }) => uuid === subject);
  if (withdrawn) return void (index >= 0 && list.splice(index, 1));
  const item = list[index] ?? list[list.push({ uuid: subject, values: {}, ...blank }) - 1];
  Object.assign(item.values, values);
  return item;
}

// Changes `wall` in place. Applying a record twice does no harm.
export function apply(wall, record) {
  const inspection = wall.inspections.find(({ uuid }) => uuid === record.inspection);
  if (record.kind === "barrier") Object.assign(wall.values, record.values, record.values.sections && { sections: editedSections(wall, record) });
  if (record.kind === "inspection") upsert(wall.inspections, record, { stretches: [] });
  if (record.kind === "stretch" && inspection) upsert(inspection.stretches, record);
  if (record.kind !== "defect") return;
  if (!record.values.damage_code && !wall.defects.some(({ uuid }) => uuid === record.subject)) return;
  const defect = upsert(wall.defects, record, { photos: [], findings: {} });
  if (!defect) return;
  if (record.values.station_m != null) defect.values.station_m = stationNow(wall, record.values.station_m, record.place);
  defect.photos = [...new Set([...defect.photos, ...(record.photos ?? [])])];
  defect.findings[record.inspection] = { date: inspection?.values.date, result: record.finding };
}

// Whether `record` must wait for `earlier`: they share a subject, or `earlier` creates its inspection or defect.
export function dependsOn(record, earlier) {
  const creates = Object.keys(earlier.before).length === 0 && !earlier.withdrawn;
  return earlier.subject === record.subject || (creates && [record.inspection, record.defect].includes(earlier.subject));
}

// The working screen: the elevation, the next steps, and the wall's defects.

import { sideNames } from "../catalogue.js";
import { keep } from "../data/database.js";
import { beginDraft, labelOf, loadDraft, submit } from "../data/drafts.js";
import { newUuid } from "../data/records.js";
import { loadWall, removeWall, walkKey } from "../data/walls.js";
import { twinsOf, twinText } from "../doubts.js";
import { stationHere } from "../gps.js";
import { Layout } from "../layout.js";
import { shown } from "../numbers.js";
import { defectList } from "../parts/defect-list.js";
import { button, go, h, heading, link } from "../parts/dom.js";
import { elevation, fieldsOnShow, isMirrored } from "../parts/elevation.js";
import { Refusal, report, saved, say } from "../parts/messages.js";
import { inNextField } from "../presets.js";
import { gettext, shownDate } from "../texts.js";
import { wallTitle } from "./barriers.js";

// The index of the first visible field, by the wall's UUID.
const firstFields = new Map();

export async function openDraft(wall, start, step) {
  if (await beginDraft(wall, start)) return go(`/walls/${wall.uuid}/${step}`);
  go(`/walls/${wall.uuid}/entry`);
  report(new Refusal(gettext("Save or cancel this entry first.")));
}

// Brings a station into view, unless it is there already.
export function reveal(wall, station) {
  const layout = new Layout(wall);
  const [field, count, first] = [layout.fieldAt(station), fieldsOnShow(layout), firstFields.get(wall.uuid) ?? 0];
  if (field < first || field >= first + count) firstFields.set(wall.uuid, field - Math.floor(count / 2));
}

export async function wallScreen({ wall, refresh }) {
  const base = `#/walls/${wall.uuid}`;
  if (!wall.inspection) return beforeInspection(wall, base);
  const { date, side } = wall.inspection.values;
  const last = wall.defects.find(({ uuid }) => uuid === wall.walk.last);
  if (last && !firstFields.has(wall.uuid)) reveal(wall, last.values.station_m);
  // patch() keeps an unchanged section with its old handlers, so they reload the wall instead of using `wall`.
  const current = () => loadWall(wall.user, wall.uuid);
  const turnTo = async (face) => keep(walkKey(wall), { ...(await current()).walk, side: face }).then(refresh);
  const sides = Object.entries(sideNames()).filter(([face]) => [face, "both"].includes(side));
  const onPick = async (place, cell) => openDraft(await current(), { place }, `damage/at/${cell}`);

  return [
    heading(wallTitle(wall), link(gettext("Finish inspection"), `${base}/inspections/${wall.inspection.uuid}/finish`)),
    h(
      "div.actions",
      {},
      sides.map(([face, name]) => button(name, () => turnTo(face), { id: face, "aria-pressed": String(wall.walk.side === face) })),
      link(gettext("Inspection of %(date)s", { date: shownDate(date) }), `${base}/inspections/${wall.inspection.uuid}`, { id: "inspection" }),
    ),
    goneNotice(wall),
    h("div", {}, (await loadDraft(wall))?.isTouched && h("div.notice.warning", {}, h("p", {}, gettext("An entry is not saved yet.")), link(gettext("Continue"), `${base}/entry`))),
    ...wallWindow(wall, refresh, onPick),
    h(
      "div.actions",
      {},
      last && button(gettext("Same again in the next field"), async () => sameAgain(await current()).then(refresh), { id: "again", class: "primary" }),
      button(gettext("Type the position"), async () => openDraft(await current(), {}, "damage")),
      link(gettext("Mark a stretch"), `${base}/stretches`),
    ),
    wallFacts(wall, base),
    h("h2", {}, gettext("Defects")),
    wall.defects.length ? defectList(wall, wall.defects) : h("p", {}, gettext("None so far. Tap the damaged panel, post or foot.")),
  ];
}

function goneNotice({ isGone }) {
  const text = gettext("This wall is no longer in the register. What you record here is kept, and an engineer assigns it to another.");
  return h("div", {}, isGone && h("p.notice.warning", {}, text));
}

function wallWindow(wall, refresh, onPick) {
  const layout = new Layout(wall);
  const [count, sign] = [fieldsOnShow(layout), isMirrored(wall) ? -1 : 1];
  const first = Math.max(0, Math.min(firstFields.get(wall.uuid) ?? 0, layout.fields - count));
  firstFields.set(wall.uuid, first);
  const moveTo = (field) => {
    firstFields.set(wall.uuid, field);
    return refresh();
  };
  const step = (way, symbol, id) => {
    const isEnd = way > 0 ? first + count >= layout.fields : first === 0;
    const label = way > 0 ? gettext("Next fields") : gettext("Previous fields");
    return button(symbol, () => moveTo(first + way * count), { id, "aria-label": label, disabled: isEnd });
  };
  const byGps = async () => {
    const { station, text } = await stationHere(wall);
    reveal(wall, station);
    say(text);
    await refresh();
    document.getElementById(`cell-${layout.fieldAt(station)}-0`).focus();
  };
  const slider = h("input", {
    type: "range", id: "along", min: 0, max: layout.fields - count, value: first, dir: sign < 0 ? "rtl" : "ltr",
    "aria-label": gettext("Position along the wall"),
    onchange: ({ target }) => moveTo(Number(target.value)),
  });
  return [
    elevation(wall, first, onPick),
    h("div.actions.stepper", {}, step(-sign, "◀", "left"), slider, step(sign, "▶", "right"), button("GPS", byGps, { id: "gps" })),
  ];
}

async function sameAgain(wall) {
  const { values } = wall.defects.find(({ uuid }) => uuid === wall.walk.last);
  const next = inNextField(new Layout(wall), values, wall.walk.direction ?? 1);
  if (!next) throw new Refusal(gettext("The wall ends here."));
  const [twin] = twinsOf(wall, undefined, next);
  if (twin) throw new Refusal(twinText(wall, twin));
  await submit(wall, { uuid: newUuid(), inspection: wall.inspection.uuid, before: {}, photos: [] }, { ...next, tau: null, repaired_on: null });
  reveal(wall, next.station_m);
  saved(labelOf(wall, next));
}

function wallFacts(wall, base) {
  const layout = new Layout(wall);
  const fact = (label, text, isAssumed) => h("span", {}, `${label} ${text} `, isAssumed && h("span.tag.assumed", {}, gettext("assumed")));
  const metres = (value) => `${shown(value)} m`;
  const unknown = gettext("unknown");
  const roadSide = { left: gettext("left"), right: gettext("right") }[wall.values.road_side];
  return h(
    "div.actions.wall-facts",
    {},
    fact(gettext("Height"), wall.values.height_m ? metres(layout.height) : unknown, wall.values.height_m && layout.assumes.height),
    fact(gettext("Post spacing"), metres(layout.field), layout.assumes.field),
    fact(gettext("Panel height"), metres(layout.panel), layout.assumes.panel),
    fact(gettext("Road side"), roadSide ?? unknown),
    link(gettext("Correct the wall's data"), `${base}/data`),
  );
}

function beforeInspection(wall, base) {
  const resume = async ({ uuid, values }) => {
    await keep(walkKey(wall), { inspection: uuid, side: values.side === "back" ? "back" : "front" });
    dispatchEvent(new Event("hashchange"));
  };
  const earlier = wall.inspections.map((each) =>
    h(
      "div.actions",
      {},
      button(gettext("Continue the inspection of %(date)s", { date: shownDate(each.values.date) }), () => resume(each)),
      !wall.unsent.length && link(gettext("Report"), `/inspections/${each.uuid}/`),
    ),
  );
  return [
    heading(wallTitle(wall), link(gettext("Start an inspection"), `${base}/inspections/new`, { class: "primary" })),
    h("p", {}, gettext("This wall is on the tablet, with its open defects. It is %(length)s m long.", { length: shown(wall.length_m, 0) })),
    goneNotice(wall),
    h("div", {}, earlier),
    wallFacts(wall, base),
    defectList(wall, wall.defects.filter(({ values }) => !values.repaired_on)),
    !wall.unsent.length && h("div.actions", {}, button(gettext("Take it off this tablet"), () => removeWall(wall).then(() => go("/")))),
  ];
}

// The working screen: the whole wall, a few of its fields, the next steps, and the defects there.

import { sideNames } from "../catalogue.js";
import { kmLabel, roadPlace } from "../chainage.js";
import { heightErrors } from "../checks.js";
import { keep } from "../data/database.js";
import { beginDraft, labelOf, loadDraft, submit } from "../data/drafts.js";
import { newUuid } from "../data/records.js";
import { changeView, viewOf } from "../data/views.js";
import { loadWall, openedFaces, walkKey } from "../data/walls.js";
import { twinsOf, twinText } from "../doubts.js";
import { stationHere } from "../gps.js";
import { Layout } from "../layout.js";
import { shown as number } from "../numbers.js";
import { defectList } from "../parts/defect-list.js";
import { button, go, h, heading, link, notice, tag } from "../parts/dom.js";
import { elevation, isMirrored } from "../parts/elevation.js";
import { Refusal, report, saved, say } from "../parts/messages.js";
import { strip } from "../parts/strip.js";
import { goneNotice, wallFacts } from "../parts/wall-facts.js";
import { copyTags, wallTitle } from "../parts/wall-labels.js";
import { inNextField } from "../presets.js";
import { gettext, shownDate } from "../texts.js";
import { defectsAround, moveTo, nextToCheck, reveal, windowAround } from "../walking.js";
import { wallAtRest } from "./wall-at-rest.js";

// The last GPS fix, with the wall and the middle of the drawing that it led to. It shows until that is moved.
let lastFix;

export async function openDraft(wall, start, step) {
  if (await beginDraft(wall, start)) return go(`/walls/${wall.uuid}/${step}`);
  go(`/walls/${wall.uuid}/entry`);
  report(new Refusal(gettext("Save or cancel this entry first.")));
}

export async function wallScreen({ wall, refresh }) {
  if (!wall.inspection) return wallAtRest(wall, refresh);
  const base = `#/walls/${wall.uuid}`;
  const { date, side } = wall.inspection.values;
  const view = await viewOf(wall);
  const shown = windowAround(wall, view.middle);
  const fix = lastFix?.wall === wall.uuid && lastFix.station === view.middle ? lastFix : undefined;
  // patch() keeps an unchanged section with its old handlers, so they reload the wall instead of using `wall`.
  const act = (work) => async (...values) => {
    await work(await loadWall(wall.user, wall.uuid), ...values);
    await refresh();
  };
  const open = (start, step) => loadWall(wall.user, wall.uuid).then((now) => openDraft(now, start, step));
  const turnTo = (face) => act((now) => keep(walkKey(now), { ...now.walk, side: face, opened: openedFaces(now.walk) }));
  const sides = Object.entries(sideNames()).filter(([face]) => [face, "both"].includes(side));

  const drawing = [
    elevation(wall, shown, { chosen: view.defect, fix }, (place, component, cell) => open({ place }, `damage/${component}/${cell}`)),
    stepper(wall, shown, act),
    h("div", {}, fix?.isPoor && notice("warning", fix.text)),
    h("div.actions", {}, wall.defects.some(({ uuid }) => uuid === wall.walk.last) && button(gettext("Same again in the next field"), act(sameAgain), { id: "again" })),
  ];
  return [
    heading(wallTitle(wall), link(gettext("Finish inspection"), `${base}/inspections/${wall.inspection.uuid}/finish`)),
    h("p.place", {}, roadPlace(wall), " ", copyTags(wall)),
    h(
      "div.actions",
      {},
      sides.map(([face, name]) => button(name, turnTo(face), { id: face, "aria-pressed": String(wall.walk.side === face) })),
      nextButton(wall, shown, view),
    ),
    goneNotice(wall),
    h("div", {}, (await loadDraft(wall))?.isTouched && notice("warning", gettext("An entry is not saved yet."), link(gettext("Continue"), `${base}/entry`))),
    strip(wall, shown, fix, act(moveTo)),
    h("div.workplace.patched", {}, h("div.patched", {}, drawing), h("div.patched", {}, nearbyDefects(wall, shown, view, act))),
    h("div.actions", {}, button(gettext("Type the position"), () => open({}, "damage")), link(gettext("Mark a stretch"), `${base}/stretches`)),
    wallFacts(wall, shown.layout.ofField(shown.first + Math.floor(shown.count / 2))),
    h("div.actions", {}, link(gettext("Inspection of %(date)s", { date: shownDate(date) }), `${base}/inspections/${wall.inspection.uuid}`, { id: "inspection" })),
  ];
}

function nextButton(wall, shown, view) {
  const next = nextToCheck(wall, shown, view);
  if (!next) return wall.defects.some(({ findings }) => findings[wall.inspection.uuid]?.result !== "new") && tag(gettext("Nothing left to check"), "done");
  const { defect, direction, count } = next;
  const open = () => changeView(wall, { direction }).then(() => go(`/walls/${wall.uuid}/defects/${defect.uuid}`));
  const label = gettext("Next to check: %(station)s m (%(count)s left)", { station: number(defect.values.station_m, 0), count });
  return button(label, open, { id: "next", class: "primary", "data-target": `${defect.uuid} ${direction}` });
}

function stepper(wall, { layout, first, count }, act) {
  const sign = isMirrored(wall) ? -1 : 1;
  const step = (way, symbol, id) => {
    const isEnd = way > 0 ? first + count >= layout.fields : first === 0;
    const label = way > 0 ? gettext("Next fields") : gettext("Previous fields");
    return button(symbol, act((now) => stepAlong(now, way)), { id, "aria-label": label, disabled: isEnd });
  };
  const goTo = link(gettext("Go to …"), `#/walls/${wall.uuid}/jump`);
  return h("div.actions.stepper.patched", {}, step(-sign, "◀", "left"), goTo, button("GPS", act(moveByGps), { id: "gps" }), step(sign, "▶", "right"));
}

async function stepAlong(wall, direction) {
  const { layout, first, count } = windowAround(wall, (await viewOf(wall)).middle);
  const middle = Math.max(0, Math.min(first + direction * count + Math.floor(count / 2), layout.fields - 1));
  await moveTo(wall, layout.middleOfField(middle), { direction });
}

async function moveByGps(wall) {
  lastFix = { ...(await stationHere(wall)), wall: wall.uuid };
  await moveTo(wall, lastFix.station);
  if (!lastFix.isPoor) say(lastFix.text);
}

function nearbyDefects(wall, shown, view, act) {
  const span = gettext("Defects around %(from)s–%(to)s m", { from: number(shown.start, 0), to: number(shown.end, 0) });
  const title = h("h2", {}, [span, kmLabel(wall, (shown.start + shown.end) / 2)].filter(Boolean).join(" · "));
  if (!wall.defects.length) return [h("h2", {}, gettext("Defects")), h("p", {}, gettext("None so far. Tap the damaged panel, post or foot."))];
  const { lower, listed, higher } = defectsAround(wall, shown, view);
  const classOf = ({ uuid, values }) => [shown.has(values.station_m) && "is-drawn", uuid === view.defect && "is-chosen"].filter(Boolean).join(" ");
  const more = (label, defect, direction) => {
    const station = defect?.values.station_m;
    return defect && button(label, act((now) => moveTo(now, station, { direction })), { id: direction > 0 ? "higher" : "lower", "data-target": station });
  };
  const toggle = view.showsAll ? gettext("List only those nearby") : gettext("List all %(count)s", { count: wall.defects.length });
  return [
    title,
    defectList(wall, listed, { classOf, direction: view.direction }),
    h(
      "div.actions",
      {},
      more(gettext("%(count)s more towards the start", { count: lower.length }), lower.at(-1), -1),
      more(gettext("%(count)s more towards the end", { count: higher.length }), higher[0], 1),
      (view.showsAll || listed.length < wall.defects.length) && button(toggle, act((now) => changeView(now, { showsAll: !view.showsAll })), { id: "all" }),
    ),
  ];
}

async function sameAgain(wall) {
  const { values } = wall.defects.find(({ uuid }) => uuid === wall.walk.last);
  const layout = new Layout(wall);
  const next = inNextField(layout, values, wall.walk.direction ?? 1);
  if (!next) throw new Refusal(gettext("The wall ends here."));
  const [here, there] = [values, next].map(({ station_m }) => layout.at(station_m));
  if (["height", "panel", "material"].some((name) => here[name] !== there[name]) || heightErrors(wall, next).centre_height_m) {
    throw new Refusal(gettext("The wall is built differently in the next field. Tap the damaged part there."));
  }
  const [twin] = twinsOf(wall, undefined, next);
  if (twin) throw new Refusal(twinText(wall, twin));
  await submit(wall, { uuid: newUuid(), inspection: wall.inspection.uuid, before: {}, photos: [] }, { ...next, tau: null, repaired_on: null });
  await reveal(wall, next.station_m);
  saved(labelOf(wall, next));
}

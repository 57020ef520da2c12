// The form for one defect. It shows only the fields that its damage needs.

import { damageOf, isSurface, leakShape, shapeNames, sideNames, usualShapes } from "../catalogue.js";
import { roadPlace } from "../chainage.js";
import { checkDefect, isRatedHazard } from "../checks.js";
import * as drafts from "../data/drafts.js";
import { twinsOf, twinText, unusualValues } from "../doubts.js";
import { stationHere } from "../gps.js";
import { Layout } from "../layout.js";
import { shown, typed } from "../numbers.js";
import { Camera } from "../parts/camera.js";
import { button, go, h, heading, link, notice, present, tag } from "../parts/dom.js";
import { sketch } from "../parts/drawings.js";
import { Fields, formActions, onceEach, showErrors } from "../parts/fields.js";
import { Refusal, saved } from "../parts/messages.js";
import { ratingFields } from "../parts/ratings.js";
import { remainsFields } from "../parts/remains.js";
import { presetsFor } from "../presets.js";
import { gettext } from "../texts.js";
import { reveal } from "../walking.js";
import { goneEntry } from "./gone.js";

const USUAL_GAPS_MM = [2, 5, 10, 20, 50];

export const placeOf = (wall, draft) => checkDefect(wall, draft).values;
export const offeredPresets = (wall, draft) => presetsFor(new Layout(wall), placeOf(wall, draft));

export function applyPreset(draft, { values, assumed }) {
  for (const [name, value] of Object.entries(values)) draft.entries[name] = typed(value);
  draft.assumed = [...draft.assumed.filter((name) => !(name in values)), ...assumed];
}

export async function entryScreen({ wall: latest }) {
  const draft = await drafts.takeDraft(latest);
  const base = `/walls/${latest.uuid}`;
  if (!draft?.entries.damage_code) return go(base);
  const [wall, isNewQuestion] = [drafts.wallOf(latest, draft), onceEach()];
  if (draft.isGone) return goneEntry(wall, draft);
  const { entries } = draft;
  entries.shape = leakShape(entries);
  const [opening, position, gpsWarning, warning] = [h("div"), h("div.fields"), h("div", { role: "alert" }), h("div", { role: "alert" })];
  const [top, place] = [heading("", link(gettext("Another code"), `#${base}/damage`)), h("p.place")];
  const camera = new Camera(wall, draft);
  const leave = (path) => camera.discardAndGo(path);

  function store() {
    draft.isTouched = true;
    showPlace();
    return drafts.saveDraft(wall, draft);
  }

  function showPlace() {
    const values = placeOf(wall, draft);
    const { code, name } = damageOf(entries);
    const isPlaced = values.station_m != null;
    top.firstChild.textContent = isPlaced ? drafts.labelOf(wall, values) : `${code} ${name}`;
    place.textContent = [wall.id, isPlaced && `${shown(values.station_m, 1)} m`, roadPlace(wall, values.station_m)].filter(Boolean).join(" · ");
    // The warning is kept with the draft, for as long as the station is the one that GPS gave.
    if (draft.poorFix?.station !== entries.station_m) gpsWarning.replaceChildren();
    else if (gpsWarning.textContent !== draft.poorFix.text) gpsWarning.replaceChildren(notice("warning", draft.poorFix.text));
  }

  function change(alter) {
    alter();
    redraw();
    return store();
  }

  function redraw(gpsText) {
    const focused = document.activeElement.id;
    opening.replaceChildren(...present(openingFields(wall, draft, fields, change)));
    position.replaceChildren(
      fields.number("station_m", gettext("Station (m)"), gpsText),
      fields.number("centre_height_m", gettext("Height of its middle (m)")),
      h("div.field.beside", {}, button(gettext("Station by GPS"), byGps, { id: "gps" })),
    );
    document.getElementById(focused)?.focus();
  }

  const fields = new Fields(entries, (name) => {
    draft.assumed = draft.assumed.filter((each) => each !== name);
    document.querySelector(`#${name}-notes .assumed`)?.remove();
    if (name === "shape" && !entries.shape) entries.width_mm = entries.length_mm = "";
    if (name === "shape") redraw();
    return store();
  });

  function onRating() {
    document.getElementById("safety_hazard").checked = entries.safety_hazard;
    return store();
  }

  async function byGps() {
    const { station, text, isPoor } = await stationHere(wall);
    entries.station_m = typed(station);
    draft.poorFix = isPoor ? { station: entries.station_m, text } : undefined;
    redraw(!isPoor && text);
    await store();
  }

  async function onsubmit({ target }) {
    if (!(await camera.settle())) return;
    const { values, errors } = checkDefect(wall, draft);
    if (showErrors(target, errors)) return;
    if (isRatedHazard(values) && !values.safety_hazard) {
      throw new Refusal(gettext("A stability or traffic safety of 3 or 4 is a safety hazard. Lower the rating to end it."));
    }
    if (showErrors(target, Object.fromEntries(unusualValues(values, draft.before).filter(isNewQuestion)))) return;
    const [twin] = draft.before.damage_code ? [] : twinsOf(wall, draft.uuid, values);
    if (twin && isNewQuestion(twin.uuid)) return warnOf(twin);
    const last = wall.defects.find(({ uuid }) => uuid === wall.walk?.last)?.values.station_m;
    await drafts.submit(wall, draft, values, Math.sign(values.station_m - last) || wall.walk?.direction);
    await reveal(wall, values.station_m, draft.before.damage_code && draft.uuid);
    go(base);
    saved(drafts.labelOf(wall, values));
  }

  function warnOf(twin) {
    const text = `${twinText(wall, twin)} ${gettext("If it is another, save again.")}`;
    const open = button(gettext("Open that one instead"), () => leave(`${base}/defects/${twin.uuid}`));
    warning.replaceChildren(notice("warning", text, open));
    warning.scrollIntoView({ block: "center" });
  }

  redraw();
  showPlace();
  await camera.show();
  return [
    top,
    place,
    h(
      "form",
      { novalidate: true, onsubmit },
      opening,
      position,
      gpsWarning,
      fields.choice("side", gettext("Side"), sideNames()),
      h("div.actions", {}, fields.check("safety_hazard", gettext("Safety hazard")), camera.buttons()),
      camera.gallery,
      ratingFields(entries, onRating),
      fields.text("note", gettext("Note")),
      warning,
      formActions(gettext("Save"), () => leave(base)),
    ),
  ];
}

// `change` takes a function that alters the draft, and then redraws and stores it.
function openingFields(wall, draft, fields, change) {
  const { entries } = draft;
  if (isSurface(entries)) return [];
  const [names, usual] = [shapeNames(), usualShapes(entries)];
  const shapes = usual.length ? [...new Set([...usual, entries.shape])] : ["", ...Object.keys(names)];
  const options = Object.fromEntries(shapes.map((shape) => [shape, names[shape] ?? gettext("No opening")]));
  const choice = shapes.length > 1 && fields.choice("shape", gettext("Shape"), options);
  if (!entries.shape) return [h("details", {}, h("summary", {}, gettext("Does sound get through?")), choice)];

  const isSlit = entries.shape.endsWith("slit");
  const size = (name, label) => fields.number(name, label, draft.assumed.includes(name) && tag(gettext("assumed"), "assumed"));
  const widthLabel = isSlit ? gettext("a: gap (mm)") : entries.shape === "round" ? gettext("a: diameter (mm)") : gettext("a: height (mm)");
  const presetButton = ({ label }, index) => {
    const fill = () => {
      const preset = offeredPresets(wall, draft).find((each) => each.label === label);
      if (!preset) throw new Refusal(gettext("Enter the station and the height first."));
      applyPreset(draft, preset);
    };
    return button(label, () => change(fill), { id: `preset-${index}` });
  };
  const gapButton = (mm) => button(`${mm} mm`, () => change(() => (entries.width_mm = typed(mm))), { id: `gap-${mm}` });
  const offers = presetsFor(new Layout(wall), { ...placeOf(wall, draft), station_m: 0, centre_height_m: 0 });
  return [
    choice,
    h(
      "div.measuring",
      {},
      sketch(entries.shape),
      h(
        "div",
        {},
        h("div.fields", {}, size("width_mm", widthLabel), entries.shape !== "round" && size("length_mm", isSlit ? gettext("b: length (mm)") : gettext("b: width (mm)"))),
        isSlit && h("div.actions", {}, USUAL_GAPS_MM.map(gapButton)),
        h("div.actions", {}, offers.map(presetButton)),
      ),
    ),
    remainsFields(entries, fields, change),
  ];
}

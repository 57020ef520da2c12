// The form for one defect. It shows only the fields that its damage needs.

import { damageOf, isSurface, leakShape, shapeNames, sideNames, usualShapes } from "../catalogue.js";
import { checkDefect, isRatedHazard } from "../checks.js";
import * as drafts from "../data/drafts.js";
import { twinsOf, twinText, unusualValues } from "../doubts.js";
import { stationHere } from "../gps.js";
import { Layout } from "../layout.js";
import { typed } from "../numbers.js";
import { button, go, h, heading, link, present, tag } from "../parts/dom.js";
import { sketch } from "../parts/drawings.js";
import { Fields, formActions, onceEach, showErrors } from "../parts/fields.js";
import { Refusal, report, saved } from "../parts/messages.js";
import { thumbnail, toJpeg } from "../parts/photos.js";
import { ratingFields } from "../parts/ratings.js";
import { remainsFields } from "../parts/remains.js";
import { presetsFor } from "../presets.js";
import { gettext } from "../texts.js";
import { reveal } from "./wall.js";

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
  const { entries } = draft;
  entries.shape = leakShape(entries);
  const [opening, position, gallery, warning] = [h("div"), h("div.fields"), h("div.photos"), h("div", { role: "alert" })];
  let [photosAtWork, hasLostPhoto] = [Promise.resolve(), false];

  function store() {
    draft.isTouched = true;
    return drafts.saveDraft(wall, draft);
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
    const { station, text } = await stationHere(wall);
    entries.station_m = typed(station);
    redraw(text);
    await store();
  }

  async function showPhotos() {
    const remove = (uuid) => drafts.removePhoto(wall, draft, uuid).then(showPhotos);
    const figures = draft.photos.map(async (uuid) => h("div", {}, await thumbnail(uuid), button(gettext("Remove"), () => remove(uuid))));
    gallery.replaceChildren(...(await Promise.all(figures)));
  }

  function takePhotos({ target }) {
    const files = [...target.files];
    target.value = "";
    for (const file of files) {
      const take = async () => drafts.addPhoto(wall, draft, await toJpeg(file));
      photosAtWork = photosAtWork.then(take).then(showPhotos).catch((error) => {
        hasLostPhoto = true;
        if (error instanceof drafts.StaleDraft) dispatchEvent(new Event("stale"));
        report(error);
      });
    }
  }

  async function onsubmit({ target }) {
    hasLostPhoto = false;
    await photosAtWork;
    if (hasLostPhoto) return; // "Saved" would hide the photo's error before it is read.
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
    reveal(wall, values.station_m);
    go(base);
    saved(drafts.labelOf(wall, values));
  }

  function warnOf(twin) {
    const text = `${twinText(wall, twin)} ${gettext("If it is another, save again.")}`;
    const open = button(gettext("Open that one instead"), () => leave(`${base}/defects/${twin.uuid}`));
    warning.replaceChildren(h("div.notice.warning", {}, h("p", {}, text), open));
    warning.scrollIntoView({ block: "center" });
  }

  async function leave(path) {
    if (draft.photos.length && !confirm(gettext("Discard this entry and its photos?"))) return;
    await drafts.discardDraft(wall, draft);
    go(path);
  }

  const photoInput = (label, attributes) =>
    h("label.button", {}, label, h("input.unseen", { type: "file", accept: "image/*", onchange: takePhotos, ...attributes }));
  const { code, name } = damageOf(entries);
  redraw();
  await showPhotos();
  return [
    heading(`${code} ${name}`, link(gettext("Another code"), `#${base}/damage`)),
    h(
      "form",
      { novalidate: true, onsubmit },
      opening,
      position,
      fields.choice("side", gettext("Side"), sideNames()),
      h(
        "div.actions",
        {},
        fields.check("safety_hazard", gettext("Safety hazard")),
        photoInput(gettext("Take a photo"), { capture: "environment" }),
        photoInput(gettext("Choose photos"), { multiple: true }),
      ),
      gallery,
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

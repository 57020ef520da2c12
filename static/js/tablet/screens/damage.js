// Choosing the code. A tap on the drawing has named the component already; otherwise that comes first.

import { catalogue, isSurface, materialName, usualShapes } from "../catalogue.js";
import { loadDraft, saveDraft, wallOf } from "../data/drafts.js";
import { Layout } from "../layout.js";
import { defectList } from "../parts/defect-list.js";
import { go, h, heading, link } from "../parts/dom.js";
import { typeDrawing } from "../parts/drawings.js";
import { cellsOf } from "../parts/elevation.js";
import { gettext, nameOf } from "../texts.js";
import { applyPreset, offeredPresets, placeOf } from "./entry.js";

// These describe a stretch, not a defect.
const STRETCH_CODES = ["530", "620"];

export async function damageScreen({ wall: latest }, step, cell) {
  const draft = await loadDraft(latest);
  const base = `#/walls/${latest.uuid}`;
  if (!draft) return go(base);
  const wall = wallOf(latest, draft);
  const layout = new Layout(wall);
  const { station_m, centre_height_m } = placeOf(wall, draft);
  const where = station_m == null ? "" : `${layout.address(station_m, centre_height_m)} · `;
  const component = catalogue.components.find(({ key }) => key === step);
  const back = link(gettext("Go back"), draft.entries.damage_code ? `${base}/entry` : base);
  const tiles = catalogue.components.map((each) => {
    const href = [base, "damage", each.key, cell].filter(Boolean).join("/");
    return h(`a.tile.component.${each.key}`, { href, "aria-current": each === component && "true" }, nameOf(each));
  });
  if (!component) return [heading(where + gettext("What is damaged?"), back), h("div.tiles.large", {}, tiles)];

  const known = wall.defects.filter(({ values }) => !values.repaired_on && cellsOf(layout, values).includes(cell));
  return [
    heading(where + nameOf(component), back),
    known.length && [h("h2", {}, gettext("Known here")), defectList(wall, known), h("h2", {}, gettext("Something new"))],
    h("nav.tiles.small", { "aria-label": gettext("What is damaged?") }, tiles),
    codes(wall, draft, component, station_m == null ? wall.material : layout.at(station_m).material),
  ];
}

function codes(wall, draft, { key }, material) {
  async function choose(damage_code, damage_type) {
    const { entries } = draft;
    const shapes = usualShapes({ damage_code, damage_type });
    Object.assign(entries, { damage_code, damage_type });
    if (!entries.width_mm || draft.assumed.includes("width_mm") || !entries.shape || isSurface(entries)) {
      Object.assign(entries, { shape: shapes[0] ?? "", width_mm: "", length_mm: "" });
      draft.assumed = [];
      const [wholePanel] = offeredPresets(wall, draft);
      if (damage_code === "260" && wholePanel && entries.centre_height_m) applyPreset(draft, wholePanel);
    }
    await saveDraft(wall, draft);
    go(`/walls/${wall.uuid}/entry`);
  }

  const tile = (entry, onclick, ...more) => h(`button.tile.component.${key}`, { onclick }, more, h("span", {}, h("strong", {}, entry.code), " ", nameOf(entry)));
  const plain = catalogue.codes.filter((each) => each.component === key && !STRETCH_CODES.includes(each.code));
  const isUnusual = (type) => Boolean(material) && !type.materials.includes(material);
  const types = catalogue.types.filter((type) => plain.some(({ code }) => code === type.marcocci_code));
  const group = (title, some) =>
    some.length && [h("h2", {}, title), h("div.tiles", {}, some.map((type) => tile(type, () => choose(type.marcocci_code, type.code), typeDrawing(type.code))))];
  return [
    group(gettext("Damage that affects the sound"), types.filter((type) => !isUnusual(type))),
    types.length && h("h2", {}, gettext("Other damage")),
    h("div.tiles", {}, plain.map((code) => tile(code, () => choose(code.code, null)))),
    group(gettext("Unusual for this material: %(material)s", { material: materialName(material) }), types.filter(isUnusual)),
  ];
}

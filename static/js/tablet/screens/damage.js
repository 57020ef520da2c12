// Choosing the component, then the code.

import { catalogue, isSurface, usualShapes } from "../catalogue.js";
import { loadDraft, saveDraft } from "../data/drafts.js";
import { Layout } from "../layout.js";
import { defectList } from "../parts/defect-list.js";
import { go, h, heading, link } from "../parts/dom.js";
import { typeDrawing } from "../parts/drawings.js";
import { cellsOf } from "../parts/elevation.js";
import { gettext, nameOf } from "../texts.js";
import { applyPreset, offeredPresets, placeOf } from "./entry.js";

// These describe a stretch, not a defect.
const STRETCH_CODES = ["530", "620"];

export async function damageScreen({ wall }, step, cell) {
  const draft = await loadDraft(wall);
  const base = `#/walls/${wall.uuid}`;
  if (!draft) return go(base);
  const layout = new Layout(wall);
  const { station_m, centre_height_m } = placeOf(wall, draft);
  const where = station_m == null ? "" : `${layout.address(station_m, centre_height_m)} · `;
  const component = catalogue.components.find(({ key }) => key === step);
  if (component) return [heading(where + nameOf(component), link(gettext("Go back"), `${base}/damage`)), codes(wall, draft, component)];

  const known = wall.defects.filter(({ values }) => !values.repaired_on && cellsOf(layout, values).includes(cell));
  const tiles = catalogue.components.map((each) => h(`a.tile.component.${each.key}`, { href: `${base}/damage/${each.key}` }, nameOf(each)));
  return [
    heading(where + gettext("What is damaged?"), link(gettext("Go back"), draft.entries.damage_code ? `${base}/entry` : base)),
    known.length && [h("h2", {}, gettext("Known here")), defectList(wall, known), h("h2", {}, gettext("Something new"))],
    h("div.tiles.large", {}, tiles),
  ];
}

function codes(wall, draft, { key }) {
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
  const isUnusual = (type) => Boolean(wall.material) && !type.materials.includes(wall.material);
  const types = catalogue.types.filter((type) => plain.some(({ code }) => code === type.marcocci_code));
  types.sort((a, b) => isUnusual(a) - isUnusual(b));
  return [
    types.length && [
      h("h2", {}, gettext("Damage that affects the sound")),
      h("div.tiles", {}, types.map((type) => tile(type, () => choose(type.marcocci_code, type.code), typeDrawing(type.code)))),
      h("h2", {}, gettext("Other damage")),
    ],
    h("div.tiles", {}, plain.map((code) => tile(code, () => choose(code.code, null)))),
  ];
}

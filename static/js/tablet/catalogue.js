// Damage codes, acoustic types and the shapes that go with them.

import { gettext, nameOf } from "./texts.js";

export const catalogue = { components: [], codes: [], types: [], materials: [], remains: {}, usual_inside: {}, surface_codes: [], usual_ranges: {} };

export const INSIDE = ["fill_kpa_s_m2", "front_cover_kg_m2", "back_cover_kg_m2"];

export const typeOf = ({ damage_type }) => catalogue.types.find(({ code }) => code === damage_type);

export function damageOf(values) {
  const code = catalogue.codes.find((each) => each.code === values.damage_code);
  const entry = typeOf(values) ?? code;
  return { code: entry.code, name: nameOf(entry), component: code.component };
}

// The shapes that this damage usually has, the most usual first.
export function usualShapes(values) {
  const shapes = typeOf(values)?.shapes ?? (values.damage_code === "260" ? ["rectangle"] : []);
  return shapes.includes("round") ? [...shapes, "rectangle"] : shapes;
}

// Its size is an extent, and no opening.
export const isSurface = ({ damage_code, damage_type, tau }) => catalogue.surface_codes.includes(damage_code) && !damage_type && (tau ?? "") === "";

export function leakShape(values) {
  if (isSurface(values)) return "";
  const [usual = ""] = usualShapes(values);
  return values.shape || (usual === "round" && values.length_mm ? "rectangle" : usual);
}

// How far a leak extends along the wall and upwards, in metres.
export function extentOf(values) {
  const [width, length] = [(values.width_mm ?? 0) / 1000, (values.length_mm ?? 0) / 1000];
  const extents = { round: [width, width], vertical_slit: [width, length], "": [0, 0] };
  return extents[leakShape(values)] ?? [length, width];
}

export const shapeNames = () => ({
  round: gettext("Round hole"),
  horizontal_slit: gettext("Horizontal slit"),
  vertical_slit: gettext("Vertical slit"),
  rectangle: gettext("Rectangle"),
});

export const remainsNames = () => ({
  nothing: gettext("Open right through"),
  absorber: gettext("Absorber"),
  back_sheet: gettext("Back sheet"),
  both: gettext("Absorber and back sheet"),
  foil: gettext("Foil"),
});

// The answer in plain words that stands for exactly this fill and these covers, if there is one.
export const remainsOf = (values) => Object.keys(catalogue.remains).find((key) => INSIDE.every((name) => catalogue.remains[key][name] === values[name]));

export const usualRemains = ({ damage_code, damage_type }) => remainsOf(catalogue.usual_inside[damage_type ?? damage_code] ?? {}) ?? "nothing";

export const sideNames = () => ({ front: gettext("Front (road side)"), back: gettext("Back") });

export const findingNames = () => ({
  new: gettext("New"),
  confirmed: gettext("Confirmed"),
  remeasured: gettext("Measured again"),
  gone: gettext("Gone"),
});

export function materialName(key) {
  const material = catalogue.materials.find((each) => each.key === key);
  return material ? nameOf(material) : key;
}

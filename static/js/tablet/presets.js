// Dimensions that follow from the wall's layout. Each preset gives values, and names the assumed ones.

import { damageOf, extentOf } from "./catalogue.js";
import { SLACK_M } from "./layout.js";
import { rounded } from "./numbers.js";
import { gettext } from "./texts.js";

const millimetres = (metres) => Math.round(1000 * metres);

function alongField(layout, field) {
  return {
    station_m: rounded(layout.middleOfField(field)),
    length_mm: millimetres(layout.post(field + 1) - layout.post(field)),
  };
}

function preset(label, values, assumed) {
  return { label, values, assumed: Object.keys(assumed).filter((name) => assumed[name]) };
}

// `place` has the damage's codes, its shape, and its station and height as far as they are known.
export function presetsFor(layout, place) {
  if (place.station_m == null || damageOf(place).component === "absorber") return [];
  const field = layout.fieldAt(place.station_m);
  // A slit stays at its station. The others move to the middle of the field.
  const part = place.shape === "vertical_slit" ? layout.at(place.station_m) : layout.ofField(field);
  const [along, { assumes }] = [alongField(layout, field), part];
  const row = place.centre_height_m == null ? undefined : part.rowAt(place.centre_height_m);
  const middle = { centre_height_m: rounded(part.height / 2) };
  const panel = row !== undefined && {
    centre_height_m: rounded(part.middleOfRow(row)),
    width_mm: millimetres(part.joint(row + 1) - part.joint(row)),
  };
  const atFoot = damageOf(place).component === "foundation" && { centre_height_m: 0 };
  const offers = {
    rectangle: [
      panel && preset(gettext("Whole panel missing"), { ...along, ...panel }, { length_mm: assumes.field, width_mm: assumes.panel }),
      preset(
        gettext("Whole field missing"),
        { ...along, ...middle, width_mm: millimetres(part.height) },
        { length_mm: assumes.field, width_mm: assumes.height },
      ),
    ],
    horizontal_slit: [preset(gettext("Gap along the whole field"), { ...along, ...atFoot }, { length_mm: assumes.field })],
    vertical_slit: [
      preset(gettext("Gap over the whole height"), { ...middle, length_mm: millimetres(part.height) }, { length_mm: assumes.height }),
    ],
  };
  return (offers[place.shape] ?? []).filter(Boolean);
}

// A copy of the defect's values, moved to the next field. Undefined at the end of the wall.
export function inNextField(layout, values, direction) {
  const field = layout.fieldAt(values.station_m);
  const [own, next] = [alongField(layout, field), field + direction];
  if (Math.abs(1000 * extentOf(values)[0] - own.length_mm) < 1 && values.length_mm === own.length_mm) {
    // The defect spans its whole field, so the copy takes the next field's length: the last may be shorter.
    return next >= 0 && next < layout.fields ? { ...values, ...alongField(layout, next) } : undefined;
  }
  if (next < 0 || next > layout.fields) return undefined;
  const spacings = (values.station_m - layout.post(field)) / layout.ofField(field).field;
  const station_m = rounded(layout.post(next) + spacings * layout.ofField(next).field);
  return station_m <= layout.length + SLACK_M ? { ...values, station_m } : undefined;
}

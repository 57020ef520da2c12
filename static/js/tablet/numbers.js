// Numbers take a comma or a point in either language.

import { catalogue } from "./catalogue.js";
import { gettext, language } from "./texts.js";

// Matches ambiguous entries such as 1.800, which is 1.8 in English and 1800 in German.
const LIKE_THOUSANDS = /^[1-9]\d{0,2}[.,]\d{3}$/;

export const shown = (value, digits = 2) =>
  value.toLocaleString(language, { maximumFractionDigits: digits, useGrouping: false });

export const rounded = (value, digits = 3) => Number(value.toFixed(digits));

// A stored value as text that `parse` reads back exactly.
export function typed(value) {
  const text = String(value ?? "");
  return (LIKE_THOUSANDS.test(text) ? `${text}0` : text).replace(".", language === "de" ? "," : ".");
}

// Returns { value } or { error }. The value of an empty entry is null.
export function parse(entry, low, high, usual = [low, high]) {
  const text = (entry ?? "").trim();
  if (!text) return { value: null };
  if (!/^-?(\d+[.,]?\d*|[.,]\d+)(e-\d+)?$/.test(text)) return { error: gettext("Enter a number.") };
  const value = Number(text.replace(",", "."));
  if (LIKE_THOUSANDS.test(text) && 1000 * value <= high) {
    const large = Math.round(1000 * value);
    const likely = [value, large].filter((each) => each >= usual[0] && each <= usual[1]);
    if (likely.length === 1) return { value: likely[0] };
    const readings = { small: shown(value, 3), large: shown(large) };
    return { error: gettext("This can mean %(small)s or %(large)s. For the larger, leave out the separator. For the smaller, add a 0.", readings) };
  }
  if (value >= low && value <= high) return { value };
  return { error: gettext("Enter a value from %(low)s to %(high)s.", { low: shown(low), high: shown(high) }) };
}

// Parses the entries named in `ranges`, which holds [low, high] for each.
export function parseAll(entries, ranges, required = []) {
  const [values, errors] = [{}, {}];
  for (const [name, range] of Object.entries(ranges)) {
    const { value, error } = parse(entries[name], ...range, catalogue.usual_ranges[name]);
    if (error) errors[name] = error;
    else if (value === null && required.includes(name)) errors[name] = gettext("Enter a number.");
    else values[name] = value;
  }
  return { values, errors };
}

// Numbers take a comma or a point in either language.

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
export function parse(entry, low, high) {
  const text = (entry ?? "").trim();
  if (!text) return { value: null };
  if (!/^-?(\d+[.,]?\d*|[.,]\d+)(e-\d+)?$/.test(text)) return { error: gettext("Enter a number.") };
  const value = Number(text.replace(",", "."));
  if (LIKE_THOUSANDS.test(text) && 1000 * value <= high) {
    return { error: gettext("This can be read in two ways. Leave out thousands separators, or add a 0.") };
  }
  if (value >= low && value <= high) return { value };
  return { error: gettext("Enter a value from %(low)s to %(high)s.", { low: shown(low), high: shown(high) }) };
}

// Parses the entries named in `ranges`, which holds [low, high] for each.
export function parseAll(entries, ranges, required = []) {
  const [values, errors] = [{}, {}];
  for (const [name, range] of Object.entries(ranges)) {
    const { value, error } = parse(entries[name], ...range);
    if (error) errors[name] = error;
    else if (value === null && required.includes(name)) errors[name] = gettext("Enter a number.");
    else values[name] = value;
  }
  return { values, errors };
}

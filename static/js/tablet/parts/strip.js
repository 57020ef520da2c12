// The whole wall in one line: its sections, its defects, and the fields that are drawn below it.

import { kmLabel } from "../chainage.js";
import { unchecked } from "../inspections.js";
import { shown as number } from "../numbers.js";
import { gettext } from "../texts.js";
import { h } from "./dom.js";
import { isMirrored } from "./elevation.js";

// `shown` is the window of drawn fields, and `fix` the last GPS fix. `onMove` gets a station.
export function strip(wall, shown, fix, onMove) {
  const { layout, first, count } = shown;
  const isFlipped = isMirrored(wall);
  const percent = (metres) => `${((100 * metres) / layout.length).toFixed(2)}%`;
  const span = (selector, start, end, style) => h(selector, { style: { insetInlineStart: percent(start), width: percent(end - start), ...style } });
  const tallest = Math.max(...layout.parts.map(({ height }) => height));
  const toCheck = new Set(unchecked(wall, wall.inspection));
  const kindOf = (defect) => `${toCheck.has(defect) ? "to-check" : "checked"}${defect.values.safety_hazard ? ".is-hazard" : ""}`;
  const placeText = (station) => [`${number(station, 0)} m`, kmLabel(wall, station)].filter(Boolean).join(" · ");

  function onclick({ currentTarget, clientX }) {
    const { left, width } = currentTarget.getBoundingClientRect();
    const share = (clientX - left) / width;
    return onMove(layout.length * Math.max(0, Math.min(1, isFlipped ? 1 - share : share)));
  }

  // Safari moves a slider only by its knob, so taps go to the track, and the slider serves keys and screen readers.
  const slider = h("input", {
    type: "range", id: "along", min: 0, max: layout.fields - count, value: first,
    "aria-label": gettext("Position along the wall"), "aria-valuetext": placeText(shown.start),
    onchange: ({ target }) => onMove(layout.middleOfField(Number(target.value) + Math.floor(count / 2))),
  });
  const track = h(
    "div.track",
    { onclick },
    layout.parts.map(({ start, end, height, section }) => span(section ? "span.part.in-section" : "span.part", start, end, { height: `${Math.round((60 * height) / tallest)}%` })),
    wall.inspection.stretches.map(({ values }) => span(`span.stretch.code-${values.code}`, values.start_m, values.end_m)),
    fix && span(fix.isPoor ? "span.fix.is-poor" : "span.fix", ...fix.range),
    wall.defects.filter(({ values }) => !values.repaired_on).map((each) => h(`span.tick.${kindOf(each)}`, { style: { insetInlineStart: percent(each.values.station_m) } })),
    span("span.window", shown.start, shown.end),
  );
  const ends = h("div.ends.hint", {}, [0, layout.length].map((station) => h("span", { dir: "ltr" }, placeText(station))));
  return h("div.strip", { dir: isFlipped ? "rtl" : "ltr" }, slider, track, ends);
}

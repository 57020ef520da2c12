// Defects in a list, each with what the server computed for it.

import { damageOf, findingNames } from "../catalogue.js";
import { kmLabel } from "../chainage.js";
import { labelOf } from "../data/drafts.js";
import { unchecked } from "../inspections.js";
import { shown } from "../numbers.js";
import { gettext } from "../texts.js";
import { h, tag } from "./dom.js";

const REACH_M = 150;

export function sizeOf({ width_mm, length_mm }) {
  return width_mm && `${[width_mm, length_mm].filter(Boolean).map((size) => shown(size)).join(" × ")} mm`;
}

// The server's result for the defect, or undefined if an unsent edit has made it out of date.
export function resultOf(wall, defect) {
  const isUnsent = wall.unsent.some((record) => record.subject === defect.uuid && record.values.damage_code);
  return isUnsent ? undefined : wall.results[defect.uuid];
}

export function verdict(wall, defect) {
  const result = resultOf(wall, defect);
  const unsent = wall.unsent.filter((record) => record.subject === defect.uuid);
  const radius = result?.radius_m;
  const reach = radius >= REACH_M ? gettext("Radius %(radius)s m or more", { radius }) : radius != null && gettext("Radius %(radius)s m", { radius: shown(radius, radius < 10 ? 1 : 0) });
  return h(
    "span.result",
    {},
    unsent.some((record) => record.refusal) ? tag(gettext("Refused"), "hazard") : unsent.length && tag(gettext("Not sent yet")),
    result?.duplicate_of && tag(gettext("Probably the same as %(id)s", { id: result.duplicate_of }), "assumed"),
    result?.status === "pending" ? tag(gettext("Computing …")) : reach,
    result && h(`span.badge.p${result.priority ?? 0}`, {}, h("span.unseen", {}, gettext("Priority"), " "), String(result.priority ?? "?")),
  );
}

export const byStation = (defects) => [...defects].sort((a, b) => a.values.station_m - b.values.station_m || (a.uuid < b.uuid ? -1 : 1));

// `classOf` gives a defect's row its class. With a `direction` of -1 the highest station comes first.
export function defectList(wall, defects, { classOf, direction = 1 } = {}) {
  const toCheck = new Set(wall.inspection && unchecked(wall, wall.inspection));
  const rows = byStation(defects).map((defect) => h("li", { class: classOf?.(defect) }, row(wall, defect, toCheck.has(defect))));
  return h("ul.rows.patched", {}, direction > 0 ? rows : rows.reverse());
}

function row(wall, defect, isToCheck) {
  const { values, uuid } = defect;
  const finding = defect.findings[wall.inspection?.uuid]?.result;
  return h(
    `a.component.${damageOf(values).component}`,
    { href: `#/walls/${wall.uuid}/defects/${uuid}`, id: `row-${uuid}` },
    h(
      "span",
      {},
      h("strong", {}, labelOf(wall, values)),
      h("span.hint", {}, [`${shown(values.station_m, 1)} m`, kmLabel(wall, values.station_m), sizeOf(values), defect.id].filter(Boolean).join(" · ")),
    ),
    values.safety_hazard && tag(gettext("Safety hazard"), "hazard"),
    finding ? tag(findingNames()[finding], "done") : isToCheck && tag(gettext("To check"), "assumed"),
    verdict(wall, defect),
  );
}

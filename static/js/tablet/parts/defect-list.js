// Defects in a list, each with what the server computed for it.

import { damageOf, findingNames } from "../catalogue.js";
import { labelOf } from "../data/drafts.js";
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

export function defectList(wall, defects) {
  const inOrder = [...defects].sort((a, b) => a.values.station_m - b.values.station_m);
  return h("ul.rows", {}, inOrder.map((defect) => h("li", {}, row(wall, defect))));
}

function row(wall, defect) {
  const { values, uuid } = defect;
  const finding = defect.findings[wall.inspection?.uuid]?.result;
  return h(
    `a.component.${damageOf(values).component}`,
    { href: `#/walls/${wall.uuid}/defects/${uuid}`, id: `row-${uuid}` },
    h(
      "span",
      {},
      h("strong", {}, labelOf(wall, values)),
      h("span.hint", {}, [`${shown(values.station_m, 1)} m`, sizeOf(values), defect.id].filter(Boolean).join(" · ")),
    ),
    values.safety_hazard && tag(gettext("Safety hazard"), "hazard"),
    wall.inspection && (finding ? tag(findingNames()[finding]) : !values.repaired_on && tag(gettext("To check"), "assumed")),
    verdict(wall, defect),
  );
}

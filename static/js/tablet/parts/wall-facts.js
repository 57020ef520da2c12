// What the register says of a wall, and the ways to correct it.

import { materialName } from "../catalogue.js";
import { Layout, sectionsOf } from "../layout.js";
import { shown } from "../numbers.js";
import { gettext } from "../texts.js";
import { h, link, tag } from "./dom.js";

export const spanOf = ({ start_m, end_m }) => `${shown(start_m)}–${shown(end_m)} m`;

export function goneNotice({ isGone }) {
  const text = gettext("This wall is no longer in the register. What you record here is kept, and an engineer assigns it to another.");
  return h("div", {}, isGone && h("p.notice.warning", {}, text));
}

// For one part of the wall, or else its own values.
export function wallFacts(wall, part = new Layout({ ...wall, values: { ...wall.values, sections: [] } }).at(0)) {
  const base = `#/walls/${wall.uuid}`;
  const fact = (label, text, isAssumed) => h("span", {}, `${label} ${text} `, isAssumed && tag(gettext("assumed"), "assumed"));
  const metres = (value) => `${shown(value)} m`;
  const unknown = gettext("unknown");
  const roadSide = { left: gettext("left"), right: gettext("right") }[wall.values.road_side];
  return h(
    "div",
    {},
    h(
      "div.actions.wall-facts",
      {},
      part.section && h("strong", {}, gettext("Section %(span)s", { span: spanOf(part.section) })),
      fact(gettext("Height"), part.knownHeight ? metres(part.height) : unknown, part.knownHeight && part.assumes.height),
      fact(gettext("Material"), materialName(part.material) ?? unknown),
      fact(gettext("Post spacing"), metres(part.field), part.assumes.field),
      fact(gettext("Panel height"), metres(part.panel), part.assumes.panel),
      fact(gettext("Road side"), roadSide ?? unknown),
    ),
    h(
      "div.actions",
      {},
      link(gettext("Correct the wall's data"), `${base}/data`),
      link(gettext("Sections (%(count)s)", { count: sectionsOf(wall).length }), `${base}/sections`),
      link(gettext("Map"), `${base}/map`),
    ),
  );
}

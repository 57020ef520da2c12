// A few fields of the wall as the inspector sees them. Every panel, post and foot is a button.

import { damageOf, extentOf } from "../catalogue.js";
import { Layout, rowName } from "../layout.js";
import { rounded, shown } from "../numbers.js";
import { gettext } from "../texts.js";
import { h } from "./dom.js";

const FIELD_PX = 150;
const POST_PX = 48;
const FOOT = -1;
// A leak that only touches a panel's edge does not colour it.
const EDGE_M = 0.02;

export function fieldsOnShow(layout) {
  return Math.min(layout.fields, Math.max(1, Math.floor((Math.min(innerWidth, 1400) - 40 - POST_PX) / FIELD_PX)));
}

// Facing the front with the road on the line's left, stations rise from right to left.
export const isMirrored = (wall) => wall.values.road_side === (wall.walk?.side === "back" ? "right" : "left");

// Cell keys: first the cell that shows the defect's code, then all cells that the defect covers.
export function cellsOf(layout, values) {
  const [{ component }, { station_m: station, centre_height_m: height }] = [damageOf(values), values];
  if (component === "post") return [`post-${Math.min(layout.fields, Math.round(station / layout.field))}`];
  const [along, up] = extentOf(values).map((size) => Math.max(0, size / 2 - EDGE_M));
  const onFoot = component === "foundation" || height == null;
  const rowAt = (value) => (onFoot ? FOOT : layout.rowAt(Math.max(0, value)));
  const keys = [`${layout.fieldAt(station)}-${rowAt(height)}`];
  for (let field = layout.fieldAt(Math.max(0, station - along)); field <= layout.fieldAt(station + along); field++) {
    for (let row = rowAt(height - up); row <= rowAt(height + up); row++) keys.push(`${field}-${row}`);
  }
  return keys;
}

// `onPick` gets the place that was tapped, and the cell's key.
export function elevation(wall, first, onPick) {
  const layout = new Layout(wall);
  const count = fieldsOnShow(layout);
  const marks = wall.defects
    .filter(({ values }) => !values.repaired_on)
    .map(({ values }) => ({ ...damageOf(values), cells: cellsOf(layout, values) }));

  function cell(key, kind, name, text, station, height) {
    const here = marks.filter(({ cells }) => cells.includes(key));
    const place = { station_m: rounded(station), centre_height_m: height && rounded(height) };
    return h(
      `button.cell.${kind}`,
      {
        id: `cell-${key}`,
        class: here.length ? `damaged component ${here[0].component}` : "",
        tabindex: key === `${first}-0` ? 0 : -1,
        "aria-label": [name, ...here.map((mark) => `${mark.code} ${mark.name}`)].join(", "),
        onclick: () => onPick(place, key),
      },
      text,
      here.filter(({ cells }) => cells[0] === key).map((mark) => h(`span.mark.component.${mark.component}`, {}, mark.code)),
    );
  }

  const columns = [];
  for (let field = first; field <= first + count; field++) {
    const post = cell(`post-${field}`, "is-post", gettext("Post %(number)s", { number: field + 1 }), "", layout.post(field), null);
    columns.push(h("div.post-column", {}, post, h("span.station", {}, shown(layout.post(field), 1))));
    if (field === first + count) break;
    const middle = layout.middleOfField(field);
    const panels = Array.from({ length: layout.rows }, (_, row) => {
      const address = `${field + 1}${rowName(row)}`;
      return cell(`${field}-${row}`, "is-panel", address, address, middle, layout.middleOfRow(row));
    });
    const foot = cell(`${field}-${FOOT}`, "is-foot", gettext("Foot of field %(number)s", { number: field + 1 }), "", middle, 0);
    const stretch = wall.inspection?.stretches.findLast(({ values }) => values.start_m <= middle && middle <= values.end_m);
    columns.push(h("div.field-column", {}, panels.reverse(), foot, h("span.station", {}, stretch && h("span.tag", {}, stretch.values.code))));
  }
  if (isMirrored(wall)) columns.reverse();
  return h("div.elevation", { role: "group", "aria-label": gettext("The wall. Move with the arrow keys."), onkeydown: moveFocus }, columns);
}

function moveFocus(event) {
  const { target, key } = event;
  const inColumn = (column) => column?.querySelectorAll("button")[target.dataset.row ?? 0] ?? column?.querySelector("button");
  if (!target.matches(".is-post")) target.dataset.row = [...target.parentNode.children].indexOf(target);
  const next = {
    ArrowUp: target.previousElementSibling,
    ArrowDown: target.nextElementSibling,
    ArrowLeft: inColumn(target.parentNode.previousElementSibling),
    ArrowRight: inColumn(target.parentNode.nextElementSibling),
  }[key];
  if (!next?.matches("button")) return;
  event.preventDefault();
  if (target.dataset.row) next.dataset.row = target.dataset.row;
  next.focus();
}

// A few fields of the wall as the inspector sees them. Every panel, post and foot is a button.

import { damageOf, extentOf, materialName } from "../catalogue.js";
import { Layout, rowName } from "../layout.js";
import { rounded, shown } from "../numbers.js";
import { gettext } from "../texts.js";
import { h, tag } from "./dom.js";

const FIELD_PX = 150;
const NARROW_FIELD_PX = 88;
const [POST_PX, ROW_PX] = [48, 48];
// A tall panel beside low ones is drawn to scale only up to here.
const TALLEST_ROW_PX = 3 * ROW_PX;
const FOOT = -1;
// A leak that only touches a panel's edge does not colour it.
const EDGE_M = 0.02;

// The widths are those of tablet.css, which puts the list beside the drawing on a wide screen.
export function fieldsOnShow(layout) {
  const page = Math.min(innerWidth, 1400);
  const [width, field] = page < 600 ? [page - 16, NARROW_FIELD_PX + POST_PX] : [page < 1000 ? page - 40 : 0.6 * page - 40, FIELD_PX];
  return Math.min(layout.fields, Math.max(1, Math.floor((width - POST_PX) / field)));
}

// Facing the front with the road on the line's left, stations rise from right to left.
export const isMirrored = (wall) => wall.values.road_side === (wall.walk?.side === "back" ? "right" : "left");

// Cell keys: first the cell that shows the defect's code, then all cells that the defect covers.
export function cellsOf(layout, values) {
  const [{ component }, { station_m: station, centre_height_m: height }] = [damageOf(values), values];
  if (component === "post") return [`post-${layout.postNear(station)}`];
  const [along, up] = extentOf(values).map((size) => Math.max(0, size / 2 - EDGE_M));
  const onFoot = component === "foundation" || height == null;
  const rowAt = (field, value) => (onFoot ? FOOT : layout.ofField(field).rowAt(Math.max(0, value)));
  const keys = [`${layout.fieldAt(station)}-${rowAt(layout.fieldAt(station), height)}`];
  for (let field = layout.fieldAt(station - along); field <= layout.fieldAt(station + along); field++) {
    for (let row = rowAt(field, height - up); row <= rowAt(field, height + up); row++) keys.push(`${field}-${row}`);
  }
  return keys;
}

// `onPick` gets the place that was tapped, the component there, and the cell's key.
// `chosen` is the UUID of a defect to point out, and `fix` the last GPS fix.
export function elevation(wall, { layout, first, count }, { chosen, fix }, onPick) {
  const parts = Array.from({ length: count }, (_, index) => layout.ofField(first + index));
  const lowestPanel = Math.min(...parts.map(({ panel }) => panel));
  const rowPx = ({ panel }) => Math.round(Math.min(TALLEST_ROW_PX, (ROW_PX * panel) / lowestPanel));
  const marks = wall.defects
    .filter(({ values }) => !values.repaired_on)
    .map(({ uuid, values }) => ({ ...damageOf(values), uuid, cells: cellsOf(layout, values) }));

  function cell(key, component, name, { text, station, height, px }) {
    const here = marks.filter(({ cells }) => cells.includes(key));
    const place = { station_m: rounded(station), centre_height_m: height && rounded(height) };
    return h(
      `button.cell.is-${component}`,
      {
        id: `cell-${key}`,
        class: here.length ? `damaged component ${here[0].component}` : "",
        style: { height: `${px}px` },
        "aria-current": here.some(({ uuid }) => uuid === chosen) && "true",
        tabindex: key === `${first}-0` ? 0 : -1,
        "aria-label": [name, ...here.map((mark) => `${mark.code} ${mark.name}`)].join(", "),
        onclick: () => onPick(place, component, key),
      },
      text,
      here.filter(({ cells }) => cells[0] === key).map((mark) => h(`span.mark.component.${mark.component}`, {}, mark.code)),
    );
  }

  const columns = [];
  for (let field = first; field <= first + count; field++) {
    const beside = parts.slice(Math.max(0, field - first - 1), field - first + 1);
    const px = ROW_PX + Math.max(...beside.map((each) => each.rows * rowPx(each)));
    const post = cell(`post-${field}`, "post", gettext("Post %(number)s", { number: field + 1 }), { station: layout.post(field), height: null, px });
    columns.push(h("div.post-column", {}, post, h("span.station", {}, shown(layout.post(field), 1))));
    if (field === first + count) break;
    const [station, part] = [layout.middleOfField(field), parts[field - first]];
    const panels = Array.from({ length: part.rows }, (_, row) => {
      const address = `${field + 1}${rowName(row)}`;
      return cell(`${field}-${row}`, "panel", address, { text: address, station, height: part.middleOfRow(row), px: rowPx(part) });
    });
    const material = part.section?.material && materialName(part.material);
    const footName = [gettext("Foot of field %(number)s", { number: field + 1 }), material].filter(Boolean).join(", ");
    const foot = cell(`${field}-${FOOT}`, "foundation", footName, { text: material, station, height: 0, px: ROW_PX });
    const stretch = wall.inspection?.stretches.findLast(({ values }) => values.start_m <= station && station <= values.end_m);
    const below = h("span.station", {}, stretch && tag(stretch.values.code), fix && gpsTag(layout, field, fix));
    columns.push(h("div.field-column", { class: part.section && "in-section" }, panels.reverse(), foot, below));
  }
  if (isMirrored(wall)) columns.reverse();
  // data-sizes makes patch() replace the cells, and with them their handlers, when a height changes.
  const sizes = parts.map(({ height, panel }) => [height, panel]);
  return h("div.elevation", { role: "group", "aria-label": gettext("The wall. Move with the arrow keys."), "data-sizes": sizes, onkeydown: moveFocus }, columns);
}

// A good fix marks one field, and a poor one all that it may mean.
function gpsTag(layout, field, { station, range, isPoor }) {
  if (!isPoor) return field === layout.fieldAt(station) && tag("GPS");
  return field >= layout.fieldAt(range[0]) && field <= layout.fieldAt(range[1]) && tag("GPS?", "assumed");
}

function moveFocus(event) {
  const { target, key } = event;
  // Rows count from the foot, since columns differ in height.
  const cellsIn = (column) => [...(column?.querySelectorAll("button") ?? [])].reverse();
  const inColumn = (column) => cellsIn(column)[target.dataset.row] ?? cellsIn(column).at(-1);
  if (!target.matches(".is-post")) target.dataset.row = cellsIn(target.parentNode).indexOf(target);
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

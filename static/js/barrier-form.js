// Drawing a wall. The form's fields hold the line, as WKT, and the road side; the map only shows them.

import { createMap, text } from "./map/base.js";
import { Layers } from "./map/layers.js";

const ARROW_PX = 34;

const form = document.getElementById("barrier-form");
const { geometry, road_side: roadSide } = form.elements;
const map = createMap(document.getElementById("map"));
new Layers(map);
map.doubleClickZoom.disable();
map.createPane("drawing").style.zIndex = 590;
const line = L.polyline([], { className: "drawn", pane: "drawing", interactive: false }).addTo(map);
const handles = L.layerGroup().addTo(map);
const [locked, editing] = ["line-locked", "line-editing"].map((id) => document.getElementById(id));
const storedLine = form.elements["initial-geometry"]?.value ?? geometry.defaultValue;
// A stored line changes only after "Edit the line", so that a stray click does no harm.
const isEditing = () => locked.hidden;

function points(text = geometry.value) {
  const pairs = [...text.matchAll(/(-?[\d.]+(?:e-?\d+)?)\s+(-?[\d.]+(?:e-?\d+)?)/g)];
  return pairs.map(([, lon, lat]) => L.latLng(Number(lat) || 0, Number(lon) || 0));
}

function edit(change) {
  const all = points();
  change(all);
  geometry.value = all.length ? `LINESTRING (${all.map(({ lng, lat }) => `${lng} ${lat}`).join(", ")})` : "";
  draw();
}

// A drag handle. `replaces` is 1 if it moves a point of the line, and 0 if it inserts one between two.
function handle(place, index, replaces) {
  const icon = L.divIcon({ className: replaces ? "handle" : "handle faint", iconSize: [18, 18] });
  const marker = L.marker(place, { icon, draggable: true, keyboard: false }).addTo(handles);
  marker.on("drag", () => line.setLatLngs(points().toSpliced(index, replaces, marker.getLatLng())));
  marker.on("dragend", () => edit((all) => all.splice(index, replaces, marker.getLatLng())));
  marker.on("click", () => {});
  if (replaces) marker.on("dblclick", () => edit((all) => all.splice(index, 1)));
}

function arrow(from, to) {
  const [start, end] = [map.project(from), map.project(to)];
  const turn = roadSide.value === "left" ? -Math.PI / 2 : Math.PI / 2;
  const angle = Math.atan2(end.y - start.y, end.x - start.x) + turn;
  const html = text(roadSide.value ? "➜" : "?", "arrow");
  if (roadSide.value) html.style.rotate = `${angle}rad`;
  const iconAnchor = [20 - ARROW_PX * Math.cos(angle), 20 - ARROW_PX * Math.sin(angle)];
  const icon = L.divIcon({ html, className: "", iconSize: [40, 40], iconAnchor });
  const flip = () => {
    if (!isEditing()) return;
    roadSide.value = roadSide.value === "right" ? "left" : "right";
    draw();
  };
  L.marker(map.unproject(start.add(end).divideBy(2)), { icon, title: form.dataset.flip }).on("click", flip).addTo(handles);
}

function showLength(all) {
  const lengthOf = (line) => line.slice(1).reduce((sum, place, index) => sum + place.distanceTo(line[index]), 0);
  const lines = storedLine && storedLine !== geometry.value ? [points(storedLine), all] : [all];
  document.getElementById("line-length").textContent = lines.map((each) => `≈ ${Math.round(lengthOf(each))} m`).join(" → ");
}

function draw() {
  const all = points();
  line.setLatLngs(all);
  handles.clearLayers();
  editing.hidden = !isEditing();
  showLength(all);
  all.forEach((place, index) => {
    if (!isEditing()) return;
    handle(place, index, 1);
    if (index) handle(L.latLngBounds(all[index - 1], place).getCenter(), index, 0);
  });
  const middle = Math.floor(all.length / 2);
  if (all.length > 1) arrow(all[middle - 1], all[middle]);
}

map.on("click", ({ latlng }) => {
  if (!isEditing()) return;
  edit((all) => {
    const isBefore = all.length > 1 && latlng.distanceTo(all[0]) < latlng.distanceTo(all.at(-1));
    all.splice(isBefore ? 0 : all.length, 0, latlng);
  });
});
document.getElementById("edit-line").addEventListener("click", () => {
  locked.hidden = true;
  draw();
});
document.getElementById("restore-line")?.addEventListener("click", () => {
  [geometry.value, roadSide.value, locked.hidden] = [storedLine, form.dataset.roadSide, false];
  draw();
});
geometry.addEventListener("change", () => {
  draw();
  if (points().length) map.fitBounds(line.getBounds().pad(0.2));
});
roadSide.addEventListener("change", draw);
draw();

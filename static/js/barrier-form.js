// Drawing a wall. The form's fields hold the line and the road side; the map only shows them.

import { createMap, text } from "./map/base.js";
import { Layers } from "./map/layers.js";
import { LineEditor } from "./map/line-editor.js";

const ARROW_PX = 34;

const form = document.getElementById("barrier-form");
const roadSide = form.elements.road_side;
const map = createMap(document.getElementById("map"));
new Layers(map);
const editor = new LineEditor(map, form, { decorate: arrow, onRestore: () => (roadSide.value = form.dataset.roadSide) });

function arrow(points) {
  const middle = Math.floor(points.length / 2);
  const [start, end] = [map.project(points[middle - 1]), map.project(points[middle])];
  const turn = roadSide.value === "left" ? -Math.PI / 2 : Math.PI / 2;
  const angle = Math.atan2(end.y - start.y, end.x - start.x) + turn;
  const html = text(roadSide.value ? "➜" : "?", "arrow");
  if (roadSide.value) html.style.rotate = `${angle}rad`;
  const iconAnchor = [20 - ARROW_PX * Math.cos(angle), 20 - ARROW_PX * Math.sin(angle)];
  const icon = L.divIcon({ html, className: "", iconSize: [40, 40], iconAnchor });
  return L.marker(map.unproject(start.add(end).divideBy(2)), { icon, title: form.dataset.flip }).on("click", flip);
}

function flip() {
  if (!editor.isEditing) return;
  roadSide.value = roadSide.value === "right" ? "left" : "right";
  editor.draw();
}

roadSide.addEventListener("change", () => editor.draw());
editor.draw();

// Drawing a road's line. Its first point is marked, since kilometres and one-way traffic start there.

import { createMap, text } from "./map/base.js";
import { Layers } from "./map/layers.js";
import { LineEditor } from "./map/line-editor.js";

const map = createMap(document.getElementById("map"));
new Layers(map);

function firstPoint([place]) {
  const icon = L.divIcon({ html: text("1", "arrow"), className: "", iconSize: [30, 30], iconAnchor: [15, 42] });
  return L.marker(place, { icon, interactive: false, keyboard: false });
}

new LineEditor(map, document.getElementById("road-form"), { decorate: firstPoint }).draw();

// The map beside the list and beside a defect. It follows the results as htmx renews them.

import { createMap } from "./map/base.js";
import { Layers } from "./map/layers.js";

const map = createMap(document.getElementById("map"));
const layers = new Layers(map, showInList);

// Scrolls to the defect's row, or opens the defect's page if the row is not on this page of the list.
function showInList({ id, url }) {
  const row = document.querySelector(`[data-defect="${CSS.escape(id)}"]`);
  if (!row) return location.assign(url);
  row.scrollIntoView({ block: "center" });
  row.querySelector("a").focus({ focusVisible: true });
}

map.createPane("own").style.zIndex = 450;
const ownArea = L.geoJSON(null, { pane: "own", className: "own-area", interactive: false }).addTo(map);

function drawOwnArea() {
  const feature = JSON.parse(document.getElementById("own-area")?.textContent ?? "null");
  ownArea.clearLayers();
  if (feature) ownArea.addData(feature);
}

drawOwnArea();
document.addEventListener("htmx:afterSettle", ({ target }) => {
  if (target.id === "noise-map") return; // Its progress changes nothing on this map.
  drawOwnArea();
  layers.load();
});
for (const type of ["mouseover", "focusin"]) {
  document.addEventListener(type, ({ target }) => {
    if (target.closest("#live")) layers.select(target.closest("[data-defect]")?.dataset.defect);
  });
}
document.getElementById("filters")?.addEventListener("submit", ({ target }) => {
  target.bbox.value = map.getBounds().toBBoxString();
});

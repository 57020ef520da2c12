// All barriers on a map, for picking one.

import { createMap, text } from "../../map/base.js";
import { gettext } from "../texts.js";
import { h } from "./dom.js";

const AROUND_DEGREES = 0.005;

export function showBarrierMap(parent, barriers, position, onPick) {
  const lines = barriers.map(({ line }) => L.GeoJSON.coordsToLatLngs(line));
  const here = position && L.latLng(position.latitude, position.longitude);
  const bounds = here ? L.latLngBounds([[here.lat - AROUND_DEGREES, here.lng], [here.lat + AROUND_DEGREES, here.lng]]) : L.latLngBounds(lines.flat()).pad(0.1);
  const element = h("div", { id: "map", role: "region", "aria-label": gettext("Map") });
  Object.assign(element.dataset, parent.closest("body").dataset, {
    extent: bounds.toBBoxString(),
    zoomIn: gettext("Zoom in"),
    zoomOut: gettext("Zoom out"),
  });
  parent.replaceChildren(h("div.map-frame", {}, element));

  const map = createMap(element);
  // A canvas stays fast with thousands of walls. The tolerance, in pixels, makes them easy to tap in gloves.
  const style = { renderer: L.canvas({ tolerance: 20 }), color: "#14344d", weight: 6 };
  barriers.forEach((barrier, index) => {
    const line = L.polyline(lines[index], style).addTo(map).on("click", () => onPick(barrier));
    line.bindTooltip(text(barrier.id), { permanent: barriers.length <= 50 });
  });
  if (here) L.circleMarker(here, { radius: 9, className: "chosen", interactive: false }).addTo(map);
}

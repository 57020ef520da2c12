// One wall on the map, for finding it: the roads near it, its start, its open defects, and the inspector.

import { text } from "../../map/base.js";
import { roadPlace } from "../chainage.js";
import { isPoor, locate } from "../gps.js";
import { placeAt } from "../line.js";
import { shown } from "../numbers.js";
import { showBarrierMap, showPosition } from "../parts/barrier-map.js";
import { button, h, heading, link, notice } from "../parts/dom.js";
import { say } from "../parts/messages.js";
import { wallTitle } from "../parts/wall-labels.js";
import { gettext } from "../texts.js";

export function wallMapScreen({ wall }) {
  const [area, gpsWarning] = [h("div.wall-map"), h("div", { role: "alert" })];
  const latLngAt = (station) => L.latLng(placeAt(wall, station));
  let map, marker;

  function draw() {
    map = showBarrierMap(area, { barriers: [wall], roads: wall.roads ?? [] });
    for (const { values } of wall.defects.filter((each) => !each.values.repaired_on)) {
      L.circleMarker(latLngAt(values.station_m), { radius: 5, className: values.safety_hazard ? "spot is-hazard" : "spot", interactive: false }).addTo(map);
    }
    L.tooltip(latLngAt(0), { content: text("0 m"), permanent: true, direction: "top" }).addTo(map);
  }

  async function showMe() {
    const position = await locate();
    const values = { accuracy: shown(Math.ceil(position.accuracy), 0) };
    gpsWarning.replaceChildren(isPoor(position) ? notice("warning", gettext("Poor GPS fix, ±%(accuracy)s m: you may be anywhere in the circle.", values)) : "");
    if (!isPoor(position)) say(gettext("GPS is accurate to ±%(accuracy)s m.", values));
    marker?.remove();
    marker = showPosition(map, position);
    map.fitBounds(L.latLngBounds(L.GeoJSON.coordsToLatLngs(wall.line)).extend([position.latitude, position.longitude]).pad(0.1));
  }

  // Leaflet needs the size of its element, which that has only once it is on the screen.
  const observer = new ResizeObserver(() => {
    if (!area.offsetWidth) return;
    observer.disconnect();
    draw();
  });
  observer.observe(area);
  const actions = h("div.actions", {}, button("GPS", showMe), link(gettext("Go back"), `#/walls/${wall.uuid}`));
  return [heading(wallTitle(wall), actions), h("p.place", {}, roadPlace(wall)), gpsWarning, area];
}

// A tap on the map fills in the nearest barrier and the position. The server finds the station.

import { createMap } from "./map/base.js";
import { Layers } from "./map/layers.js";

const WITHIN_PX = 40;

const map = createMap(document.getElementById("map"));
const layers = new Layers(map);
const { barrier, station_m: station, road_km: km, lat, lon } = document.getElementById("defect-form").elements;
const dot = L.circleMarker([0, 0], { radius: 9, className: "chosen", pane: "markerPane" });

function* nearestPoints(point) {
  for (const { geometry, properties } of layers.barriers) {
    const line = L.GeoJSON.coordsToLatLngs(geometry.coordinates).map((each) => map.project(each));
    for (let index = 1; index < line.length; index++) {
      const foot = L.LineUtil.closestPointOnSegment(point, line[index - 1], line[index]);
      yield { id: properties.id, foot, distance: foot.distanceTo(point) };
    }
  }
}

map.on("click", ({ latlng }) => {
  const [nearest] = [...nearestPoints(map.project(latlng))].sort((a, b) => a.distance - b.distance);
  if (!nearest || nearest.distance > WITHIN_PX) return;
  const place = map.unproject(nearest.foot);
  dot.setLatLng(place).addTo(map);
  barrier.value = nearest.id;
  [station.value, km.value, lat.value, lon.value] = ["", "", place.lat.toFixed(7), place.lng.toFixed(7)];
});

// The server takes only one way of giving the place, so entering one clears the others.
const ways = [[station], [km], [lat, lon]];
for (const way of ways) {
  for (const field of way) {
    field.addEventListener("input", () => {
      for (const other of ways.filter((each) => each !== way).flat()) other.value = "";
      dot.remove();
    });
  }
}

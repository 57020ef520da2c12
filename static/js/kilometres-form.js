// Setting two points on a road. The form's fields hold them; the map only shows them.

import { createMap, text } from "./map/base.js";
import { Layers } from "./map/layers.js";

const { elements } = document.getElementById("kilometres-form");
const map = createMap(document.getElementById("map"));
new Layers(map);
const markers = L.layerGroup().addTo(map);
const points = [1, 2].map((number) => ({ number, km: elements[`km${number}`], lat: elements[`lat${number}`], lon: elements[`lon${number}`] }));

function placeOf(point) {
  const [lat, lon] = [point.lat, point.lon].map((field) => parseFloat(field.value.replace(",", ".")));
  return Number.isFinite(lat + lon) ? L.latLng(lat, lon) : null;
}

function move(point, { lat, lng }) {
  [point.lat.value, point.lon.value] = [lat.toFixed(7), lng.toFixed(7)];
  draw();
}

function draw() {
  markers.clearLayers();
  for (const point of points.filter(placeOf)) {
    const icon = L.divIcon({ html: text(point.number, "arrow"), className: "", iconSize: [32, 32] });
    const marker = L.marker(placeOf(point), { icon, draggable: true, keyboard: false, zIndexOffset: 9999 }).addTo(markers);
    marker.on("dragend", () => move(point, marker.getLatLng()));
  }
}

// A click sets the next point, or else moves the nearer one.
map.on("click", ({ latlng }) => {
  const nearer = () => (latlng.distanceTo(placeOf(points[0])) < latlng.distanceTo(placeOf(points[1])) ? points[0] : points[1]);
  const point = points.find((each) => !placeOf(each)) ?? nearer();
  move(point, latlng);
  point.km.focus({ preventScroll: true });
});
for (const { lat, lon } of points) for (const field of [lat, lon]) field.addEventListener("change", draw);
draw();

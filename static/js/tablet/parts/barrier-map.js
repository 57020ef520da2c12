// Barriers on a map, with the roads near them.

import { createMap, text } from "../../map/base.js";
import { get } from "../data/server.js";
import { isPoor } from "../gps.js";
import { gettext } from "../texts.js";
import { h } from "./dom.js";

const AROUND_DEGREES = 0.005;
// The server is asked for the roads of a view from this zoom on.
const ROADS_ZOOM = 13;
const MOST_ROAD_NAMES = 15;

const latLngsOf = (line) => L.GeoJSON.coordsToLatLngs(line);

// `roads` are those that the tablet has. `parent` must be in the document. Returns the map.
export function showBarrierMap(parent, { barriers, roads, position, onPick }) {
  const lines = barriers.map(({ line }) => latLngsOf(line));
  const here = position && L.latLng(position.latitude, position.longitude);
  const bounds = here ? L.latLngBounds([[here.lat - AROUND_DEGREES, here.lng], [here.lat + AROUND_DEGREES, here.lng]]) : L.latLngBounds(lines.flat()).pad(0.1);
  const element = h("div", { id: "map", role: "region", "aria-label": gettext("Map") });
  Object.assign(element.dataset, document.body.dataset, {
    extent: bounds.toBBoxString(),
    zoomIn: gettext("Zoom in"),
    zoomOut: gettext("Zoom out"),
  });
  parent.replaceChildren(h("div.map-frame", {}, element));

  const map = createMap(element);
  showRoads(map, roads);
  // A canvas stays fast with thousands of walls. The tolerance, in pixels, makes them easy to tap in gloves.
  const style = { renderer: L.canvas({ tolerance: 20 }), color: "#14344d", weight: 6 };
  barriers.forEach((barrier, index) => {
    const line = L.polyline(lines[index], style).addTo(map).on("click", () => onPick?.(barrier));
    line.bindTooltip(text(barrier.id), { permanent: barriers.length <= 50, direction: "top" });
  });
  if (here) showPosition(map, position);
  return map;
}

export function showPosition(map, position) {
  const here = [position.latitude, position.longitude];
  const doubt = L.circle(here, { radius: position.accuracy, className: isPoor(position) ? "doubt is-poor" : "doubt", interactive: false });
  return L.layerGroup([doubt, L.circleMarker(here, { radius: 9, className: "chosen", interactive: false })]).addTo(map);
}

function showRoads(map, stored) {
  map.createPane("roads").style.zIndex = 350;
  const layer = L.layerGroup().addTo(map);
  let [fetched, turn] = [[], 0];

  function draw() {
    const roads = [...stored, ...fetched].map(({ label, line }) => ({ label, points: latLngsOf(line) }));
    layer.clearLayers();
    L.polyline(roads.map(({ points }) => points), { pane: "roads", className: "road-line", interactive: false }).addTo(layer);
    for (const [label, point] of namePlaces(map, roads)) {
      L.tooltip(point, { content: text(label), permanent: true, direction: "bottom", className: "road-label" }).addTo(layer);
    }
  }

  async function follow() {
    draw();
    if (map.getZoom() < ROADS_ZOOM) return;
    const own = ++turn;
    const answer = await get(`/tablet/data/roads/?bbox=${map.getBounds().pad(0.2).toBBoxString()}`, "roads").catch(() => undefined);
    if (!answer || own !== turn || !map.getContainer().isConnected) return;
    fetched = answer.roads;
    draw();
  }

  map.on("moveend", follow);
  follow();
}

// Each name stands once, on the longest straight of that road in view, and the longest of these come first.
// It stands near the straight's end, because in the middle of the view are the wall and the crossings.
function namePlaces(map, roads) {
  const { x, y } = map.getSize();
  const view = L.bounds([40, 40], [x - 40, y - 40]);
  const straights = roads.filter(({ label }) => label).flatMap(({ label, points }) => {
    const pixels = points.map((point) => map.latLngToContainerPoint(point));
    const visible = pixels.slice(1).map((end, index) => L.LineUtil.clipSegment(pixels[index], end, view)).filter(Boolean);
    return visible.map(([start, end]) => ({ label, length: start.distanceTo(end), spot: start.add(end.subtract(start).divideBy(8)) }));
  });
  const places = new Map();
  for (const { label, spot } of straights.sort((a, b) => b.length - a.length)) {
    const isFree = () => [...places.values()].every((other) => Math.abs(other.x - spot.x) > 110 || Math.abs(other.y - spot.y) > 28);
    if (places.size < MOST_ROAD_NAMES && !places.has(label) && isFree()) places.set(label, spot);
  }
  return [...places].map(([label, pixel]) => [label, map.containerPointToLatLng(pixel)]);
}

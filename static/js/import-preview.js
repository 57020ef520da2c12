// Shows what a file holds over what is stored already.

import { createMap, text } from "./map/base.js";
import { Layers } from "./map/layers.js";

const map = createMap(document.getElementById("map"));
new Layers(map);
map.createPane("drawing").style.zIndex = 590;
const style = { className: "drawn", pane: "drawing" };

L.geoJSON(await (await fetch("preview/")).json(), {
  ...style,
  pointToLayer: (_, place) => L.circleMarker(place, { ...style, radius: 6 }),
  onEachFeature: ({ properties }, shape) => shape.bindTooltip(text(properties.id), { sticky: true }),
}).addTo(map);

// The map beside the roads' pages.

import { createMap } from "./map/base.js";
import { Layers } from "./map/layers.js";

new Layers(createMap(document.getElementById("map")), ({ url }) => location.assign(url));

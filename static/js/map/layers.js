// Loads and draws what lies in the map's viewport. The stylesheet gives the colours.

import { text } from "./base.js";

// From bottom to top, each with the classes of its shapes.
const SHAPES = {
  zones: ({ zone_class }) => `zone ${zone_class ?? ""}`,
  areas: ({ priority }) => `area p${priority ?? 0}`,
  buildings: () => "building",
  lanes: () => "lane",
  barriers: () => "wall",
};

export class Layers {
  barriers = [];
  #markers = new Map();
  #request;

  constructor(map, { linkDefects }) {
    this.map = map;
    this.linkDefects = linkDefects;
    this.group = L.layerGroup().addTo(map);
    map.on("moveend", () => this.load());
    this.load();
  }

  async load() {
    this.#request?.abort();
    const { signal } = (this.#request = new AbortController());
    const bbox = this.map.getBounds().pad(0.2).toBBoxString();
    let data;
    try {
      const response = await fetch(`${this.map.getContainer().dataset.url}?bbox=${bbox}`, { signal });
      data = await response.json();
    } catch {
      if (signal.aborted) return;
    }
    document.getElementById("map-failed").hidden = Boolean(data);
    document.getElementById("map-partial").hidden = !data?.partial;
    if (data) this.#draw(data);
  }

  select(id = this.map.getContainer().dataset.selected) {
    for (const [key, marker] of this.#markers) {
      marker.getElement().classList.toggle("selected", key === id);
      marker.setZIndexOffset(key === id ? 9000 : marker.urgency);
    }
  }

  #draw(data) {
    this.group.clearLayers();
    for (const [name, classes] of Object.entries(SHAPES)) {
      L.geoJSON(data[name], {
        interactive: name !== "areas" && name !== "lanes",
        style: ({ properties }) => ({ className: classes(properties) }),
        onEachFeature: ({ properties: { id, name: label } }, shape) => {
          const caption = [id, label].filter(Boolean).join(" · ");
          if (caption) shape.bindTooltip(text(caption), { sticky: true });
        },
      }).addTo(this.group);
    }
    this.barriers = data.barriers;
    this.#markers = new Map(data.defects.map((each) => [each.properties.id, this.#marker(each)]));
    this.select();
  }

  #marker({ geometry, properties: { id, name, url, priority } }) {
    const html = text(priority ?? "?", `badge p${priority ?? 0}`);
    const size = priority > 2 ? 17 : 26;
    const marker = L.marker(L.GeoJSON.coordsToLatLng(geometry.coordinates), {
      icon: L.divIcon({ html, className: "defect", iconSize: [size, size] }),
      title: `${id} · ${name}`,
      interactive: this.linkDefects,
      keyboard: false, // The list beside the map has the same links.
    });
    marker.urgency = 1000 * (5 - (priority ?? 2));
    return marker.on("click", () => location.assign(url)).addTo(this.group);
  }
}

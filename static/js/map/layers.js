// Loads and draws what lies in the map's viewport. The stylesheet gives the colours.

import { followAddress } from "./address.js";
import { text } from "./base.js";
import { Shading } from "./shading.js";

const chosenRoad = () => document.querySelector("[data-road-key]")?.dataset.roadKey;

// The layers from bottom to top, each with a function that gives a feature's CSS classes.
const SHAPES = {
  zones: ({ zone_class }) => `zone ${zone_class ?? ""}`,
  roads: ({ key, is_tunnel, is_ramp }) =>
    ["road", is_tunnel && "tunnel", is_ramp && "ramp", key === chosenRoad() && "marked"].filter(Boolean).join(" "),
  areas: ({ priority }) => `area p${priority ?? 0}`,
  buildings: () => "building",
  lanes: () => "lane",
  barriers: () => "wall",
};

export class Layers {
  barriers = [];
  #markers = new Map();
  #request;
  #shading;

  // `onDefect` gets the properties of a marker that is clicked. A form's map has none, and there
  // a click on a building must not leave the page either.
  constructor(map, onDefect) {
    this.map = map;
    this.onDefect = onDefect;
    this.groups = {};
    this.#shading = new Shading(map);
    const [lowest, ...others] = Object.keys(SHAPES);
    [lowest, "terrain", ...others, "labels", "defects"].forEach((name, index) => {
      map.createPane(name).style.zIndex = name === "defects" ? 600 : 401 + index;
      this.groups[name] = L.layerGroup().addTo(map);
    });
    followAddress(map, this);
    map.on("moveend", () => this.load());
    this.load();
  }

  show(name, isShown) {
    this.map.getPane(name).hidden = !isShown;
    if (name === "roads") this.show("labels", isShown);
    if (name === "terrain") this.#shading.follow();
  }

  async load() {
    this.#request?.abort();
    const { signal } = (this.#request = new AbortController());
    const { url, filter } = this.map.getContainer().dataset;
    const query = new URLSearchParams(filter);
    query.set("view", this.map.getBounds().pad(0.2).toBBoxString());
    let data;
    try {
      const response = await fetch(`${url}?${query}`, { signal });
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
    for (const group of Object.values(this.groups)) group.clearLayers();
    for (const [name, classes] of Object.entries(SHAPES)) {
      L.geoJSON(data[name], {
        pane: name,
        interactive: name !== "areas" && name !== "lanes",
        style: ({ properties }) => ({ className: classes(properties) }),
        onEachFeature: ({ properties: { id, key, name: label } }, shape) => {
          const caption = [id, label].filter(Boolean).join(" · ");
          if (caption) shape.bindTooltip(text(caption), { sticky: true });
          if (name === "buildings" && this.onDefect) shape.on("click", () => this.#openBuilding(key));
        },
      }).addTo(this.groups[name]);
    }
    this.#shading.update(data.terrain);
    this.barriers = data.barriers;
    this.#markers = new Map(data.defects.map((each) => [each.properties.id, this.#marker(each)]));
    for (const label of data.labels) this.#label(label);
    for (const cluster of data.clusters) this.#cluster(cluster);
    this.select();
  }

  #openBuilding(key) {
    location.assign(this.map.getContainer().dataset.buildingUrl.replace("/0/", `/${key}/`));
  }

  #label({ geometry, properties }) {
    const icon = L.divIcon({ html: text(properties.text), className: `road-${properties.kind}`, iconSize: [0, 0] });
    L.marker(L.GeoJSON.coordsToLatLng(geometry.coordinates), { icon, pane: "labels", interactive: false, keyboard: false }).addTo(this.groups.labels);
  }

  #cluster({ lat, lon, count, priority }) {
    const html = text("", "cluster");
    html.append(text(priority ?? "?", `badge p${priority ?? 0}`), text(count));
    const icon = L.divIcon({ html, className: "defect", iconSize: null, iconAnchor: [12, 12] });
    L.marker([lat, lon], { icon, pane: "defects", keyboard: false })
      .on("click", () => this.map.setView([lat, lon], this.map.getZoom() + 2))
      .addTo(this.groups.defects);
  }

  #marker({ geometry, properties }) {
    const { id, name, priority } = properties;
    const html = text(priority ?? "?", `badge p${priority ?? 0}`);
    const size = priority > 2 ? 17 : 26;
    const marker = L.marker(L.GeoJSON.coordsToLatLng(geometry.coordinates), {
      icon: L.divIcon({ html, className: "defect", iconSize: [size, size] }),
      title: `${id} · ${name}`,
      pane: "defects",
      interactive: Boolean(this.onDefect),
      keyboard: false, // The list beside the map has the same links.
    });
    marker.urgency = 1000 * (5 - (priority ?? 2));
    return marker.on("click", () => this.onDefect(properties)).addTo(this.groups.defects);
  }
}

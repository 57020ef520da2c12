// The terrain's shaded relief. The server names a new address whenever the terrain has changed.

export class Shading {
  #tiles;
  #url;

  constructor(map) {
    this.map = map;
  }

  // `terrain` has `url` and `zooms`, or is null if none is stored.
  update(terrain) {
    for (const each of document.querySelectorAll("[data-needs-terrain]")) each.hidden = !terrain;
    if (terrain?.url === this.#url) return;
    this.#url = terrain?.url;
    this.#tiles?.remove();
    this.#tiles = undefined;
    if (terrain) {
      const [minZoom, maxNativeZoom] = terrain.zooms;
      this.#tiles = L.tileLayer(terrain.url, { pane: "terrain", minZoom, maxNativeZoom, maxZoom: 22, updateWhenZooming: false });
    }
    this.follow();
  }

  // A hidden layer asks for no tiles.
  follow() {
    if (this.map.getPane("terrain").hidden) this.#tiles?.remove();
    else this.#tiles?.addTo(this.map);
  }
}

// Drawing a line. A form's field holds it, as WKT; the map only shows it.

export class LineEditor {
  // `decorate` adds markers of the caller's own, and `onRestore` is told when the line is put back.
  constructor(map, form, { decorate, onRestore = () => {} }) {
    [this.map, this.field, this.decorate] = [map, form.elements.geometry, decorate];
    this.stored = form.elements["initial-geometry"]?.value ?? this.field.defaultValue;
    [this.locked, this.editing] = ["line-locked", "line-editing"].map((id) => document.getElementById(id));
    map.doubleClickZoom.disable();
    map.createPane("drawing").style.zIndex = 590;
    this.line = L.polyline([], { className: "drawn", pane: "drawing", interactive: false }).addTo(map);
    this.handles = L.layerGroup().addTo(map);

    map.on("click", ({ latlng }) => this.isEditing && this.#extend(latlng));
    document.getElementById("edit-line").addEventListener("click", () => {
      this.locked.hidden = true;
      this.draw();
    });
    document.getElementById("restore-line")?.addEventListener("click", () => {
      [this.field.value, this.locked.hidden] = [this.stored, false];
      onRestore();
      this.draw();
    });
    this.field.addEventListener("change", () => {
      this.draw();
      if (this.#points().length) map.fitBounds(this.line.getBounds().pad(0.2));
    });
  }

  // A stored line changes only after "Edit the line", so that a stray click does no harm.
  get isEditing() {
    return this.locked.hidden;
  }

  draw() {
    const all = this.#points();
    this.line.setLatLngs(all);
    this.handles.clearLayers();
    this.editing.hidden = !this.isEditing;
    this.#showLength(all);
    all.forEach((place, index) => {
      if (!this.isEditing) return;
      this.#handle(place, index, 1);
      if (index) this.#handle(L.latLngBounds(all[index - 1], place).getCenter(), index, 0);
    });
    if (all.length > 1) this.decorate(all).addTo(this.handles);
  }

  #points(text = this.field.value) {
    const pairs = [...text.matchAll(/(-?[\d.]+(?:e-?\d+)?)\s+(-?[\d.]+(?:e-?\d+)?)/g)];
    return pairs.map(([, lon, lat]) => L.latLng(Number(lat) || 0, Number(lon) || 0));
  }

  #edit(change) {
    const all = this.#points();
    change(all);
    this.field.value = all.length ? `LINESTRING (${all.map(({ lng, lat }) => `${lng} ${lat}`).join(", ")})` : "";
    this.draw();
  }

  #extend(place) {
    this.#edit((all) => {
      const isBefore = all.length > 1 && place.distanceTo(all[0]) < place.distanceTo(all.at(-1));
      all.splice(isBefore ? 0 : all.length, 0, place);
    });
  }

  // A drag handle. `replaces` is 1 if it moves a point of the line, and 0 if it inserts one between two.
  #handle(place, index, replaces) {
    const icon = L.divIcon({ className: replaces ? "handle" : "handle faint", iconSize: [18, 18] });
    const marker = L.marker(place, { icon, draggable: true, keyboard: false }).addTo(this.handles);
    marker.on("drag", () => this.line.setLatLngs(this.#points().toSpliced(index, replaces, marker.getLatLng())));
    marker.on("dragend", () => this.#edit((all) => all.splice(index, replaces, marker.getLatLng())));
    marker.on("click", () => {});
    if (replaces) marker.on("dblclick", () => this.#edit((all) => all.splice(index, 1)));
  }

  #showLength(all) {
    const lengthOf = (line) => line.slice(1).reduce((sum, place, index) => sum + place.distanceTo(line[index]), 0);
    const lines = this.stored && this.stored !== this.field.value ? [this.#points(this.stored), all] : [all];
    document.getElementById("line-length").textContent = lines.map((each) => `≈ ${Math.round(lengthOf(each))} m`).join(" → ");
  }
}

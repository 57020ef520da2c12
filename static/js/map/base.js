// The Leaflet map itself, set up from the data attributes of its element.

export function createMap(element) {
  const { extent, tileUrl, tileAttribution, zoomIn, zoomOut } = element.dataset;
  const map = L.map(element, {
    zoomControl: false,
    attributionControl: false,
    zoomSnap: 0.25,
    maxZoom: 22,
  });
  L.control.zoom({ zoomInTitle: zoomIn, zoomOutTitle: zoomOut }).addTo(map);
  L.control.scale({ imperial: false }).addTo(map);
  if (tileUrl) {
    element.classList.add("on-tiles");
    L.control.attribution({ prefix: false }).addTo(map);
    L.tileLayer(tileUrl, {
      attribution: tileAttribution,
      maxNativeZoom: 19,
      maxZoom: 22,
      referrerPolicy: "origin",
    }).addTo(map);
  }
  const [west, south, east, north] = extent.split(",").map(Number);
  return map.fitBounds([[south, west], [north, east]]);
}

// Leaflet renders a string as HTML, so text that users wrote is wrapped in an element first.
export function text(content, className = "") {
  return Object.assign(document.createElement("span"), { textContent: content, className });
}

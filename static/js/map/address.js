// Keeps the map's view and its hidden layers in the address, as #view=zoom/lat/lon&hide=zones,lanes.

export function followAddress(map, layers) {
  const switches = [...document.querySelectorAll("[data-layer]")];
  const wanted = new URLSearchParams(location.hash.slice(1));
  const [zoom, lat, lon] = (wanted.get("view") ?? "").split("/").map(Number);
  if (Number.isFinite(zoom + lat + lon)) map.setView([lat, lon], zoom, { animate: false });
  // A new filter or page changes the address, so the hidden layers are kept in sessionStorage too.
  const hidden = (wanted.get("hide") ?? sessionStorage.getItem("hidden layers") ?? "").split(",");

  function remember() {
    const { lat, lng } = map.getCenter();
    const hide = switches.filter((each) => !each.checked).map((each) => each.dataset.layer).join(",");
    sessionStorage.setItem("hidden layers", hide);
    history.replaceState(null, "", `#view=${map.getZoom()}/${lat.toFixed(6)}/${lng.toFixed(6)}&hide=${hide}`);
  }

  for (const each of switches) {
    each.checked = !hidden.includes(each.dataset.layer);
    layers.show(each.dataset.layer, each.checked);
    each.addEventListener("change", () => {
      layers.show(each.dataset.layer, each.checked);
      remember();
    });
  }
  map.on("moveend", remember);
}

// Going to a station or a kilometre.

import { hasKilometres, kmLabel, stationsAt } from "../chainage.js";
import { stationRange } from "../checks.js";
import { parse, shown } from "../numbers.js";
import { button, go, h, heading } from "../parts/dom.js";
import { Fields, formActions, showErrors } from "../parts/fields.js";
import { gettext } from "../texts.js";
import { moveTo } from "../walking.js";

export function jumpScreen({ wall }) {
  const back = () => go(`/walls/${wall.uuid}`);
  const goTo = (station) => moveTo(wall, station).then(back);
  const [entries, choices] = [{}, h("div", { role: "alert" })];
  const fields = new Fields(entries, (name) => {
    const other = name === "km" ? "station_m" : "km";
    entries[other] = "";
    if (form.elements[other]) form.elements[other].value = "";
    choices.replaceChildren();
  });

  function onsubmit() {
    const [name, { stations, error }] = entries.km ? ["km", byKm(wall, entries.km)] : ["station_m", byStation(wall, entries.station_m)];
    if (showErrors(form, error ? { [name]: error } : {})) return undefined;
    if (stations.length === 1) return goTo(stations[0]);
    const buttons = stations.map((station) => button(`${shown(station, 0)} m`, () => goTo(station)));
    return choices.replaceChildren(h("p", {}, gettext("The wall passes this kilometre more than once. Choose the station.")), h("div.actions", {}, buttons));
  }

  const station = fields.number("station_m", gettext("Station (m)"), `0–${shown(wall.length_m, 0)} m`);
  const km = hasKilometres(wall) && fields.number("km", gettext("Kilometre"), kmLabel(wall));
  const form = h("form", { novalidate: true, onsubmit }, h("div.fields", {}, station, km), choices, formActions(gettext("Go there"), back));
  return [heading(`${wall.id} · ${gettext("Go to …")}`), form];
}

function byStation(wall, entry) {
  const { value, error } = parse(entry, ...stationRange(wall));
  return { stations: [value], error: error ?? (value === null && gettext("Enter a number.")) };
}

function byKm(wall, entry) {
  // Kilometres have three decimals, and are never thousands. Road plans write 12+345.
  const { value, error } = parse(entry.trim().replace(/[.,+](\d{3})$/, (_, metres) => `.${metres}0`), -100_000, 100_000);
  const stations = value == null ? [] : stationsAt(wall, value);
  return { stations, error: error ?? (!stations.length && gettext("This kilometre is not on the wall, which has %(span)s.", { span: kmLabel(wall) })) };
}

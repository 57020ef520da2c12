// The tablet's position, and where that is along a wall.

import { nearestOn } from "./line.js";
import { shown } from "./numbers.js";
import { gettext } from "./texts.js";
import { Refusal } from "./parts/messages.js";

const FARTHEST_M = 30;
// Beyond the first a fix can be several fields off. Beyond the second it says nothing about a station.
const [POOR_M, USELESS_M] = [10, 100];

export const isPoor = ({ accuracy }) => accuracy > POOR_M;

export function locate() {
  return new Promise((resolve, reject) => {
    const refuse = ({ code }) =>
      reject(new Refusal(code === 1 ? gettext("Allow this app to use your location, in the browser's settings.") : gettext("No GPS position was found. Try again under open sky.")));
    navigator.geolocation.getCurrentPosition(({ coords }) => resolve(coords), refuse, { enableHighAccuracy: true, timeout: 20_000 });
  });
}

// The station beside the inspector, the stations between which it is sure to lie, and a sentence that says so.
export async function stationHere(wall) {
  const position = await locate();
  const { distance, share } = nearestOn(wall.line, position);
  const { accuracy } = position;
  const values = { distance: shown(distance, 0), accuracy: shown(Math.ceil(accuracy), 0) };
  if (accuracy > USELESS_M) throw new Refusal(gettext("GPS is only accurate to ±%(accuracy)s m. That is too poor to give a station. Try again under open sky.", values));
  if (distance > Math.max(FARTHEST_M, accuracy)) throw new Refusal(gettext("GPS puts you %(distance)s m from this wall (±%(accuracy)s m). That is too far to give a station.", values));
  const steps = isPoor(position) ? 1 : 10;
  const station = Math.floor(steps * share * wall.length_m) / steps;
  const range = [Math.max(0, station - accuracy), Math.min(wall.length_m, station + accuracy)];
  Object.assign(values, { station: shown(station), from: shown(range[0], 0), to: shown(range[1], 0) });
  const text = isPoor(position)
    ? gettext("Poor GPS fix, ±%(accuracy)s m: you may be anywhere from %(from)s to %(to)s m. Count the posts, or try again.", values)
    : gettext("GPS: station %(station)s m, accurate to ±%(accuracy)s m", values);
  return { station, range, text, isPoor: isPoor(position) };
}

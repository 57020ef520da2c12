// The tablet's position, and where that is along a wall.

import { nearestOn } from "./line.js";
import { shown } from "./numbers.js";
import { gettext } from "./texts.js";
import { Refusal } from "./parts/messages.js";

const FARTHEST_M = 30;

export function locate() {
  return new Promise((resolve, reject) => {
    const refuse = ({ code }) =>
      reject(new Refusal(code === 1 ? gettext("Allow this app to use your location, in the browser's settings.") : gettext("No GPS position was found. Try again under open sky.")));
    navigator.geolocation.getCurrentPosition(({ coords }) => resolve(coords), refuse, { enableHighAccuracy: true, timeout: 20_000 });
  });
}

// The station beside the inspector, with a sentence that gives its accuracy.
export async function stationHere(wall) {
  const position = await locate();
  const { distance, share } = nearestOn(wall.line, position);
  const values = { distance: shown(distance, 0), accuracy: shown(position.accuracy, 0) };
  if (distance > FARTHEST_M) throw new Refusal(gettext("GPS puts you %(distance)s m from this wall (±%(accuracy)s m). That is too far to give a station.", values));
  const station = Math.floor(10 * share * wall.length_m) / 10;
  return { station, text: gettext("GPS: station %(station)s m, accurate to ±%(accuracy)s m", { ...values, station: shown(station) }) };
}

// Stations on a wall's line, and the places on the ground that they stand for.

const [RADIUS_M, ECCENTRICITY_SQUARED] = [6_378_137, 0.00669438];
// The server treats places that are this close as the same.
const SAME_M = 0.1;

// The metres in a degree east and in a degree north, on the WGS 84 ellipsoid.
function metresPerDegree(latitude) {
  const angle = (latitude * Math.PI) / 180;
  const flattened = 1 - ECCENTRICITY_SQUARED * Math.sin(angle) ** 2;
  const across = (RADIUS_M * Math.PI) / 180 / Math.sqrt(flattened);
  return [across * Math.cos(angle), (across * (1 - ECCENTRICITY_SQUARED)) / flattened];
}

function stepsOf(line) {
  return line.slice(1).map(([lon, lat], index) => {
    const [fromLon, fromLat] = line[index];
    const [east, north] = metresPerDegree((lat + fromLat) / 2);
    return Math.hypot((lon - fromLon) * east, (lat - fromLat) * north);
  });
}

const sum = (values) => values.reduce((total, each) => total + each, 0);

// Where a station lies, as a record states it. Undefined without a station.
export function placeAt({ line, length_m }, station) {
  if (station == null) return undefined;
  const steps = stepsOf(line);
  let [left, index] = [(sum(steps) * station) / length_m, 0];
  while (index < steps.length - 1 && left > steps[index]) left -= steps[index++];
  const share = Math.min(1, left / steps[index] || 0);
  const [lon, lat] = [0, 1].map((axis) => line[index][axis] + share * (line[index + 1][axis] - line[index][axis]));
  return { lat, lon };
}

// The distance to a line in metres, and the share of its length that lies before the nearest point.
export function nearestOn(line, { longitude, latitude }) {
  const [[east, north], steps] = [metresPerDegree(latitude), stepsOf(line)];
  const points = line.map(([lon, lat]) => [(lon - longitude) * east, (lat - latitude) * north]);
  let [distance, along, length] = [Infinity, 0, 0];
  steps.forEach((step, index) => {
    const [[x, y], [nextX, nextY]] = points.slice(index, index + 2);
    const [dx, dy] = [nextX - x, nextY - y];
    const part = step && Math.max(0, Math.min(1, -(x * dx + y * dy) / (dx ** 2 + dy ** 2)));
    const gap = Math.hypot(x + part * dx, y + part * dy);
    if (gap < distance) [distance, along] = [gap, length + part * step];
    length += step;
  });
  return { distance, share: along / length };
}

// The station that a place has on this copy of the wall. It is `station`, unless the line has changed.
export function stationNow(wall, station, place) {
  if (station == null || !place) return station;
  const now = wall.length_m * nearestOn(wall.line, { longitude: place.lon, latitude: place.lat }).share;
  return Math.abs(now - station) <= SAME_M ? station : Number(now.toFixed(3));
}

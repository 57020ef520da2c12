// When and where a JPEG was taken. Scaling a photo down drops its EXIF data, so that is read first.

const [APP1, EXIF_MARK] = [0xffe1, 0x45786966];
const [CAMERA, TAKEN, ZONE] = [0x8769, 0x9003, 0x9011];
const [GPS, NORTH_OR_SOUTH, LATITUDE, EAST_OR_WEST, LONGITUDE, ERROR] = [0x8825, 1, 2, 3, 4, 31];
const HEAD_BYTES = 256 * 1024;

// Those of taken_at, lat, lon and accuracy_m that the file gives.
export async function readShot(file) {
  const shot = {};
  try {
    const tiff = findTiff(new DataView(await file.slice(0, HEAD_BYTES).arrayBuffer()));
    const root = readDirectory(tiff, 4);
    Object.assign(shot, timeOf(root.directory(CAMERA)));
    Object.assign(shot, placeOf(root.directory(GPS)));
  } catch {
    // Data that is missing or damaged ends in a read beyond the file. The photo is good without it.
  }
  return shot;
}

function findTiff(view) {
  let at = 2;
  while (view.getUint16(at) !== APP1 || view.getUint32(at + 4) !== EXIF_MARK) at += 2 + view.getUint16(at + 2);
  return new DataView(view.buffer, at + 10);
}

// `pointer` is where the directory's position is stored.
function readDirectory(tiff, pointer) {
  const isLittle = tiff.getUint8(0) === 0x49;
  const [short, long] = [(at) => tiff.getUint16(at, isLittle), (at) => tiff.getUint32(at, isLittle)];
  const start = long(pointer);
  const entries = new Map(Array.from({ length: short(start) }, (_, index) => start + 2 + 12 * index).map((at) => [short(at), at]));

  function items(tag, size, read) {
    const at = entries.get(tag);
    const count = at ? Math.min(long(at + 4), 32) : 0;
    return Array.from({ length: count }, (_, index) => read((count * size > 4 ? long(at + 8) : at + 8) + index * size));
  }

  return {
    directory: (tag) => entries.has(tag) && readDirectory(tiff, entries.get(tag) + 8),
    text: (tag) => String.fromCharCode(...items(tag, 1, (at) => tiff.getUint8(at)).filter(Boolean)).trim(),
    numbers: (tag) => items(tag, 8, (at) => long(at) / long(at + 4)),
  };
}

function timeOf(camera) {
  const [, year, month, day, time] = (camera && camera.text(TAKEN).match(/^(\d{4}):(\d\d):(\d\d) (\d\d:\d\d:\d\d)$/)) || [];
  if (!(year > 1970)) return {};
  const [zone = ""] = camera.text(ZONE).match(/^[+-]\d\d:\d\d$/) ?? [];
  const taken = new Date(`${year}-${month}-${day}T${time}${zone}`);
  return taken.getUTCFullYear() < 9999 ? { taken_at: taken.toISOString() } : {};
}

function placeOf(gps) {
  if (!gps) return {};
  const degrees = (tag, sideTag, signs) => signs[gps.text(sideTag)] * gps.numbers(tag).reduce((sum, part, power) => (power ? sum : 0) + part / 60 ** power, NaN);
  const [lat, lon] = [degrees(LATITUDE, NORTH_OR_SOUTH, { N: 1, S: -1 }), degrees(LONGITUDE, EAST_OR_WEST, { E: 1, W: -1 })];
  // A camera without a fix may write zeros.
  if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180) || (!lat && !lon)) return {};
  const [error] = gps.numbers(ERROR);
  return { lat, lon, accuracy_m: error > 0 && error < 1e7 ? error : null };
}

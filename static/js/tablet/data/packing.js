// Taking many walls offline at once: first all their data, then their earlier photos.
// Each is stored as it arrives, so that a failure loses nothing and another try goes on from there.

import { checkReserve, downloadPhoto, dropUnusedPhotos } from "./earlier-photos.js";
import { downloadWall, loadWall } from "./walls.js";

// `job` is the last one, until it is dismissed. Its `state` is "running", "done", "stopped" or "failed".
export const packing = Object.assign(new EventTarget(), { job: undefined });

// Each announcement redraws the list of walls, which takes longer than fetching a photo.
const ANNOUNCE_MS = 500;

const announce = () => packing.dispatchEvent(new Event("change"));

export async function takeOffline(user, uuids) {
  const job = { user, uuids, state: "running", walls: 0, gone: 0, photos: 0, lostPhotos: 0, allPhotos: undefined };
  stopPacking();
  packing.job = job;
  announce();
  try {
    const steps = work(job);
    let announced = performance.now();
    while (job.state === "running" && !(await steps.next()).done) {
      if (performance.now() - announced < ANNOUNCE_MS) continue;
      announced = performance.now();
      announce();
    }
    if (job.state === "running") job.state = "done";
  } catch (error) {
    Object.assign(job, { state: "failed", error });
  }
  announce();
}

// Yields after each download.
async function* work(job) {
  const walls = [];
  for (const uuid of job.uuids) {
    await checkReserve();
    const { isGone } = await downloadWall(job.user, uuid, { isSpare: true });
    job[isGone ? "gone" : "walls"]++;
    if (!isGone) walls.push(await loadWall(job.user, uuid));
    yield;
  }
  job.allPhotos = walls.reduce((sum, wall) => sum + Object.keys(wall.photos).length, 0);
  job.photos = walls.reduce((left, wall) => left - wall.absentPhotos.length, job.allPhotos);
  for (const wall of walls) {
    await dropUnusedPhotos(wall);
    for (const photo of wall.absentPhotos) {
      job[(await downloadPhoto(wall, photo)) ? "photos" : "lostPhotos"]++;
      yield;
    }
  }
}

export function stopPacking() {
  if (packing.job?.state === "running") packing.job.state = "stopped";
  announce();
}

export function dismissPacking() {
  packing.job = undefined;
  announce();
}

// For a wall that was opened by itself. Its screen says which photos are still absent.
export async function fetchPhotosQuietly(user, uuid) {
  try {
    const wall = await loadWall(user, uuid);
    await dropUnusedPhotos(wall);
    for (const photo of wall.absentPhotos) await downloadPhoto(wall, photo);
    if (wall.absentPhotos.length) announce();
  } catch {
    // The next opening tries again.
  }
}

// Empties the outbox. It runs in the page, because Safari has no Background Sync.

import { gettext } from "../texts.js";
import { downloadAssignments } from "./assignments.js";
import { isMisdated, serverTime } from "./clock.js";
import { keep } from "./database.js";
import * as outbox from "./outbox.js";
import { dependsOn } from "./records.js";
import { recoverLost } from "./sent.js";
import { request, Unreachable } from "./server.js";
import { renewSession } from "./session.js";
import { downloadWall } from "./walls.js";

const SOONEST_MS = 400;
const LATEST_MS = 30_000;
const PHOTO_SECONDS = 180;

// `state` is "unknown", "online", "offline", "login" or "failing".
export const connection = Object.assign(new EventTarget(), { state: "unknown", openWall: undefined });

const outdatedWalls = new Set();
// How often each photo has failed to get through, by its record's id.
const failures = new Map();
let [timer, pauseMs, running, again] = [undefined, SOONEST_MS, undefined, false];

export function startSyncing() {
  addEventListener("online", sync);
  addEventListener("offline", sync);
  document.addEventListener("visibilitychange", () => document.hidden || sync());
  outbox.changes.addEventListener("added", sync);
  return sync();
}

export function sync() {
  pauseMs = SOONEST_MS;
  return run();
}

function run() {
  again = true;
  return (running ??= loop().finally(() => (running = undefined)));
}

async function loop() {
  clearTimeout(timer);
  let isSettled = false;
  try {
    while (again) {
      again = false;
      isSettled = await pass().catch(whenUnreachable);
      connection.dispatchEvent(new Event("change"));
    }
  } finally {
    timer = setTimeout(run, isSettled ? LATEST_MS : pauseMs);
    pauseMs = Math.min(2 * pauseMs, LATEST_MS);
  }
}

function whenUnreachable(error) {
  if (!(error instanceof Unreachable)) throw error;
  connection.state = "offline";
  return false;
}

// Sends the user's records and refreshes changed walls. Returns false if it should be retried soon.
async function pass() {
  const session = await renewSession();
  connection.state = session ? "online" : "login";
  if (!session) return true;

  const lost = await recoverLost(session);
  if (lost) await keep(["resent", session.user.key], lost).catch(() => {});
  const own = (await outbox.allRecords()).filter((record) => record.user === session.user.key);
  // Photos go last, and those that have failed after the others, so that they hold up nothing.
  const turn = (record) => (record.kind === "photo" ? 1 + (failures.get(record.id) ?? 0) : 0);
  const held = [];
  for (const record of own.sort((a, b) => turn(a) - turn(b))) {
    const waits = record.refusal || record.isAside || held.some((earlier) => dependsOn(record, earlier));
    if (waits || !(await send(record, session.csrf))) held.push(record);
  }

  if (connection.openWall) outdatedWalls.add(connection.openWall);
  for (const uuid of [...outdatedWalls]) {
    const wall = await downloadWall(session.user.key, uuid).catch(() => undefined);
    if (wall?.isGone) outdatedWalls.delete(uuid);
    else if (wall && !Object.values(wall.results).some((row) => row.stale)) outdatedWalls.delete(uuid);
  }
  await downloadAssignments().catch(() => {});
  return connection.state === "online" && outdatedWalls.size === 0;
}

// Returns whether the record has left the outbox.
async function send(record, csrf) {
  const body = await outbox.wireForm(record);
  if (body.content === "") {
    await outbox.setRefusal(record, { content: [gettext("This photo is no longer on the tablet. Discard the record, and take it again.")] });
    return false;
  }
  failures.set(record.id, 1 + (failures.get(record.id) ?? 0));
  const { status, data } = await request("/api/v1/records/", { body, csrf, seconds: body.content ? PHOTO_SECONDS : undefined });
  failures.delete(record.id);
  if ([200, 201, 409].includes(status) && data.receipt === record.id) {
    if (isMisdated(record)) await keep(["misdated", record.user], record).catch(() => {});
    await outbox.acknowledge(record, status === 409, serverTime());
    outdatedWalls.add(record.barrier);
    pauseMs = SOONEST_MS;
    return true;
  }
  if (status === 400 && data.code === "invalid") await outbox.setRefusal(record, data.errors);
  else if (status === 413) await outbox.setRefusal(record, { size: [gettext("The server takes nothing this large.")] });
  else if (status === 500) connection.state = "failing"; // This record may be the cause, so the others are still tried.
  else throw new Unreachable();
  return false;
}

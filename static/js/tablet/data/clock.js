// Dates come from the tablet's clock, which is compared with the server's whenever that answers.

import { today } from "../texts.js";
import { keep, recall } from "./database.js";

const DAY_MS = 86_400_000;
const MUCH_MS = DAY_MS / 2;

// The server's time less the tablet's, as last seen.
let offsetMs = 0;

export const serverTime = () => Date.now() + offsetMs;

// The time now, as well as it is known: by the server's clock if the tablet's is off and has not been set since.
export async function timeNow() {
  const { server, tablet } = (await recall("clock")) ?? {};
  const isUnset = Date.now() >= tablet && Math.abs(Date.now() - tablet) < Math.abs(Date.now() - server);
  return new Date(Date.now() + (isUnset && Math.abs(server - tablet) > MUCH_MS ? server - tablet : 0));
}

export function compareClock({ now }) {
  offsetMs = Date.parse(now) - Date.now();
  return keep("clock", { server: Date.parse(now), tablet: Date.now() }).catch(() => {});
}

// Today's date as well as it is known. `doubt` is "wrong" or "unchecked" if the inspector must look at it.
export async function dateToday() {
  const { server, tablet } = (await recall("clock")) ?? {};
  const [sinceTablet, sinceServer] = [Date.now() - tablet, Date.now() - server];
  // If the clock is still nearer to what it was than to the truth, nobody has set it since.
  if (Math.abs(server - tablet) > MUCH_MS && Math.abs(sinceTablet) < Math.abs(sinceServer)) {
    return { date: today(server + Math.max(0, sinceTablet)), doubt: "wrong" };
  }
  if (sinceServer < -MUCH_MS) return { date: today(server), doubt: "wrong" };
  return { date: today(), doubt: sinceServer > 30 * DAY_MS ? "unchecked" : undefined, lastContact: server && today(server) };
}

// Whether an inspection's date is nearer to the wrong clock than to the right one.
export function isMisdated({ kind, values }) {
  const time = Date.parse(`${values.date}T12:00`);
  return kind === "inspection" && Math.abs(offsetMs) > DAY_MS && Math.abs(time - Date.now()) < Math.abs(time - serverTime());
}

// The current user. The tablet remembers them after the login expires, so recording never needs the server.

import { cookie } from "../texts.js";
import { compareClock } from "./clock.js";
import { keep, recall } from "./database.js";
import { request, Unreachable } from "./server.js";

// The user and the catalogue, or undefined if no user who may record has logged in on this tablet.
export async function currentSession() {
  const stored = await recall("session");
  const lastLogin = cookie("tablet_user");
  const user = lastLogin ? JSON.parse(lastLogin) : stored?.user;
  return stored && user ? { ...stored, user } : undefined;
}

// Asks the server who is logged in. Undefined if nobody is, or if that user may not record.
export async function renewSession() {
  const { status, data } = await request("/tablet/data/session/");
  if (["not_authenticated", "permission_denied"].includes(data.code)) return undefined;
  if (status !== 200 || !data.csrf) throw new Unreachable();
  const { csrf, now, ...session } = data;
  await compareClock(data);
  // Ignore a failed write: if the storage is full, syncing must go on, since that frees space.
  await keep("session", session).catch(() => {});
  return data;
}

export async function logOut() {
  const { csrf } = (await renewSession()) ?? {};
  if (csrf) await fetch("/accounts/logout/", { method: "POST", headers: { "X-CSRFToken": csrf } });
  location.assign("/accounts/login/?next=/tablet/");
}

// Who is recording. That outlasts the login, so that recording never depends on the server.

import { cookie } from "../texts.js";
import { keep, recall } from "./database.js";
import { request, Unreachable } from "./server.js";

// The user and the catalogue, or undefined if nobody who may record has been seen here.
export async function currentSession() {
  const stored = await recall("session");
  const lastLogin = cookie("tablet_user");
  const user = lastLogin ? JSON.parse(lastLogin) : stored?.user;
  return stored && user ? { ...stored, user } : undefined;
}

// Asks the server who is logged in. Undefined if nobody is, or nobody who may record.
export async function renewSession() {
  const { status, data } = await request("/tablet/data/session/");
  if (["not_authenticated", "permission_denied"].includes(data.code)) return undefined;
  if (status !== 200 || !data.csrf) throw new Unreachable();
  const { csrf, ...session } = data;
  // A full storage must not stop the sending that would empty it.
  await keep("session", session).catch(() => {});
  return data;
}

export async function logOut() {
  const { csrf } = (await renewSession()) ?? {};
  if (csrf) await fetch("/accounts/logout/", { method: "POST", headers: { "X-CSRFToken": csrf } });
  location.assign("/accounts/login/?next=/tablet/");
}

// Requests to the server. Only a JSON answer is trusted, because a Wi-Fi login page answers 200 to anything.

import { language } from "../texts.js";

export class Unreachable extends Error {}

export async function request(url, { body, csrf, seconds = 30 } = {}) {
  const headers = { Accept: "application/json", "Accept-Language": language };
  const sending = body && {
    method: "POST",
    body: JSON.stringify(body),
    headers: { ...headers, "Content-Type": "application/json", "X-CSRFToken": csrf },
  };
  let response, text;
  try {
    const signal = AbortSignal.timeout(1000 * seconds);
    response = await fetch(url, { headers, signal, cache: "no-store", redirect: "error", ...sending });
    text = await response.text();
  } catch {
    throw new Unreachable();
  }
  try {
    return { status: response.status, data: JSON.parse(text) ?? {} };
  } catch {
    return { status: response.status, data: {} };
  }
}

// Returns the JSON at `url`. Throws Unreachable unless the status is 200 and it has the member `expected`.
export async function get(url, expected) {
  const { status, data } = await request(url);
  if (status !== 200 || data[expected] === undefined) throw new Unreachable();
  return data;
}

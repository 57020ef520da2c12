// Requests to the server. Only a JSON answer is trusted, because a Wi-Fi login page answers 200 to anything.

import { language } from "../texts.js";

const JPEG_MARK = 0xffd8;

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

// The bytes of a picture, or undefined if the server says that it has none.
export async function getJpeg(url) {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(30_000), cache: "no-store", redirect: "error" });
    if (response.status === 404) return undefined;
    const bytes = await response.arrayBuffer();
    if (response.ok && new DataView(bytes).getUint16(0) === JPEG_MARK) return bytes;
  } catch {
    // It is treated like any other wrong answer.
  }
  throw new Unreachable();
}

// Returns the JSON at `url`. Throws Unreachable unless the status is 200 and it has the member `expected`.
export async function get(url, expected) {
  const { status, data } = await request(url);
  if (status !== 200 || data[expected] === undefined) throw new Unreachable();
  return data;
}

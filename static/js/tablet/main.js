// Starts the app, and shows the screen that the address names.

import { catalogue } from "./catalogue.js";
import { keep, recall } from "./data/database.js";
import { StaleDraft } from "./data/drafts.js";
import * as outbox from "./data/outbox.js";
import { dismissPacking, fetchPhotosQuietly, packing } from "./data/packing.js";
import { Unreachable } from "./data/server.js";
import { currentSession } from "./data/session.js";
import { connection, startSyncing, sync } from "./data/sync.js";
import { downloadWall, loadWall } from "./data/walls.js";
import { h, heading, link, patch, present, redraw } from "./parts/dom.js";
import { clearSaid, report, reportAllFailures } from "./parts/messages.js";
import { logInLink, showStatus } from "./parts/status.js";
import { barriers } from "./screens/barriers.js";
import { damageScreen } from "./screens/damage.js";
import { defectScreen } from "./screens/defect.js";
import { entryScreen } from "./screens/entry.js";
import { goneScreen } from "./screens/gone.js";
import { inspectionScreen } from "./screens/inspection.js";
import { jumpScreen } from "./screens/jump.js";
import { outboxScreen } from "./screens/outbox.js";
import { sectionsScreen } from "./screens/sections.js";
import { stretchesScreen } from "./screens/stretches.js";
import { wallDataScreen } from "./screens/wall-data.js";
import { wallMapScreen } from "./screens/wall-map.js";
import { wallScreen } from "./screens/wall.js";
import { gettext, loadTexts } from "./texts.js";
import { updates, watchForUpdates } from "./updates.js";

// What may follow #/walls/UUID/. A screen gets the rest of the address as arguments.
const WALL_SCREENS = {
  damage: damageScreen,
  entry: entryScreen,
  defects: defectScreen,
  gone: goneScreen,
  inspections: inspectionScreen,
  stretches: stretchesScreen,
  data: wallDataScreen,
  sections: sectionsScreen,
  jump: jumpScreen,
  map: wallMapScreen,
};
// These screens have no typed input to lose, so they are redrawn when the outbox or the server's data changes.
const LIVE = [wallScreen, defectScreen, outboxScreen, loggedOut, notOnTablet];

const main = document.querySelector("main");
let [onShow, turn] = [{}, 0];

function loggedOut() {
  return [heading("Noisewall"), h("p", {}, gettext("Log in as an inspector. Records that are not sent yet stay on this tablet.")), logInLink()];
}

function notOnTablet() {
  return [
    heading(gettext("This wall is not on the tablet"), link(gettext("Go back"), "#/")),
    h("p", {}, gettext("Open it once while you are connected and logged in. After that it works offline.")),
  ];
}

async function route(session) {
  const [, section, uuid, name, ...rest] = location.hash.split("/");
  connection.openWall = undefined;
  if (!session) return { screen: loggedOut };
  if (section !== "walls") return { screen: section === "outbox" ? outboxScreen : barriers };
  const user = session.user.key;
  let wall = await loadWall(user, uuid);
  if (!wall) {
    await downloadWall(user, uuid).catch((error) => error instanceof Unreachable || report(error));
    wall = await loadWall(user, uuid);
  }
  if (!wall) return { screen: notOnTablet };
  connection.openWall = uuid;
  return { screen: WALL_SCREENS[name] ?? wallScreen, wall, rest };
}

// `isUnasked` is true for a redraw caused by changed data, and false for one caused by the inspector.
async function show({ isUnasked = false } = {}) {
  const [own, hash] = [++turn, location.hash];
  const session = await currentSession();
  Object.assign(catalogue, session);
  await showStatus(session);
  const isSame = onShow.hash === hash && onShow.user === session?.user.key;
  if (isUnasked && isSame && !LIVE.includes(onShow.screen)) return redraw(...main.querySelectorAll(".live"));

  const { screen, wall, rest = [] } = await route(session);
  const content = await screen({ session, wall, refresh: () => show(), isNew: !isSame }, ...rest);
  if (!content || hash !== location.hash || own < onShow.turn) return;
  // A wall's screen is another with each inspection, and between them.
  const walk = screen === wallScreen ? `${wall.uuid} ${wall.inspection?.uuid}` : undefined;
  const isNew = onShow.hash !== hash || onShow.user !== session?.user.key || onShow.screen !== screen || onShow.walk !== walk;
  // Another call may have put this form up meanwhile, and the inspector may be typing in it.
  if (!isNew && isUnasked && !LIVE.includes(screen)) return;
  const wasOpen = onShow.wall === wall?.uuid;
  if (isNew) keepScroll();
  onShow = { hash, user: session?.user.key, screen, wall: wall?.uuid, walk, turn: own };
  if (!isNew && LIVE.includes(screen)) return patch(main, content);

  if (!LIVE.includes(screen)) clearSaid();
  main.replaceChildren(...present(content));
  document.title = `${main.querySelector("h1").textContent} · Noisewall`;
  main.querySelector("h1").focus({ preventScroll: true });
  main.scrollTop = keptScroll(walk);
  if (wall && !wasOpen) sync().then(() => connection.state === "online" && fetchPhotosQuietly(wall.user, wall.uuid));
  if (session) await keep(["place", session.user.key], hash).catch(() => {});
}

// The wall's screen comes back scrolled as it was left, after a form and after a reload.
function keepScroll() {
  try {
    if (onShow.walk) sessionStorage.setItem("scroll", JSON.stringify({ walk: onShow.walk, top: main.scrollTop }));
  } catch {
    // With full storage it opens at its top.
  }
}

function keptScroll(walk) {
  const kept = JSON.parse(sessionStorage.getItem("scroll"));
  return walk && kept?.walk === walk ? kept.top : 0;
}

async function start() {
  reportAllFailures();
  await loadTexts();
  watchForUpdates();
  navigator.storage?.persist?.();
  const firstSync = startSyncing();
  if (!(await currentSession())) await firstSync;
  const session = await currentSession();
  if (session && !location.hash) history.replaceState(null, "", (await recall(["place", session.user.key])) || "#/");

  const follow = () => show({ isUnasked: true });
  for (const source of [outbox.changes, connection, updates, packing]) source.addEventListener("change", follow);
  addEventListener("pagehide", keepScroll);
  addEventListener("resize", follow);
  addEventListener("hashchange", () => packing.job?.state === "done" && dismissPacking());
  addEventListener("hashchange", follow);
  addEventListener("unhandledrejection", ({ reason }) => reason instanceof StaleDraft && show());
  addEventListener("stale", () => show());
  await follow();
}

start();

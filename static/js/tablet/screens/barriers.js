// Choosing a wall: one's own, or any by search, by GPS or on the map. Opening one takes it offline.

import { lowestKm, roadOf, roadPlace } from "../chainage.js";
import { loadAssignments } from "../data/assignments.js";
import { keepSpare, recall } from "../data/database.js";
import { loadDraft } from "../data/drafts.js";
import { takeOffline } from "../data/packing.js";
import { get } from "../data/server.js";
import { offlineWalls, removeWall } from "../data/walls.js";
import { isPoor, locate } from "../gps.js";
import { nearestOn } from "../line.js";
import { shown } from "../numbers.js";
import { showBarrierMap } from "../parts/barrier-map.js";
import { button, go, h, heading, liveArea, notice, redraw } from "../parts/dom.js";
import { say } from "../parts/messages.js";
import { myWalls } from "../parts/my-walls.js";
import { copyTags, wallTitle } from "../parts/wall-labels.js";
import { gettext } from "../texts.js";

const [MOST_ROWS, MOST_ROADS] = [40, 6];

const byNumber = new Intl.Collator(undefined, { numeric: true }).compare;
const inRoadOrder = (a, b) => byNumber(roadOf(a), roadOf(b)) || lowestKm(a) - lowestKm(b) || 0;

export async function barriers({ session }) {
  const user = session.user.key;
  let [all, copies, position] = [await recall("barriers"), new Map(), undefined];
  const known = () => all ?? [...copies.values()];
  const [mapArea, gpsWarning] = [h("div"), h("div", { role: "alert" })];
  const search = h("input", { type: "search", id: "search", oninput: () => redraw(list) });

  function matches() {
    const words = search.value.toLowerCase().split(/\s+/);
    const order = position ? (a, b) => a.distance - b.distance : (a, b) => copies.has(b.uuid) - copies.has(a.uuid) || inRoadOrder(a, b);
    return known()
      .filter((each) => words.every((word) => `${each.id} ${each.name} ${roadOf(each)}`.toLowerCase().includes(word)))
      .map((each) => ({ ...each, distance: position && nearestOn(each.line, position).distance }))
      .sort(order);
  }

  function row(barrier) {
    const { distance, uuid } = barrier;
    const label = h("span", {}, h("strong", {}, wallTitle(barrier)), h("span.hint", {}, roadPlace(barrier)));
    const away = position && h("span", {}, isPoor(position) && "≈ ", distance < 1000 ? `${shown(distance, 0)} m` : `${shown(distance / 1000, 1)} km`);
    return h("li", {}, h("a", { href: `#/walls/${uuid}` }, label, copies.has(uuid) && copyTags(copies.get(uuid)), away));
  }

  function roadButton(road) {
    const walls = () => known().filter((each) => roadOf(each) === road).sort(inRoadOrder);
    const label = gettext("Take %(road)s offline (walls: %(count)s)", { road, count: walls().length });
    return button(label, () => void takeOffline(user, walls().map(({ uuid }) => uuid)));
  }

  // The list below is redrawn after this, and at each keystroke, with the same copies.
  const mine = await liveArea(async () => {
    copies = new Map((await offlineWalls(user)).map((wall) => [wall.uuid, wall]));
    return myWalls(user, copies);
  });
  const list = await liveArea(() => {
    const walls = matches();
    const roads = [...new Set(walls.map(roadOf).filter(Boolean))];
    const hint = known().length ? gettext("No wall matches.") : gettext("No walls are known here yet. Connect to the server; an administrator loads them there.");
    return [
      h("div.actions.patched", {}, roads.slice(0, MOST_ROADS).map(roadButton), roads.length > MOST_ROADS && h("span.hint", {}, gettext("Search to find the other roads."))),
      walls.length ? h("ul.rows.patched", {}, walls.slice(0, MOST_ROWS).map(row)) : h("p", {}, hint),
      h("p.hint", {}, walls.length > MOST_ROWS && gettext("Search to find the other walls.")),
      h("div.actions", {}, copies.size > 1 && button(gettext("Take idle walls off this tablet"), () => removeIdle(user).then(() => redraw(mine, list)))),
    ];
  });

  function showMap() {
    if (!known().length) return;
    const roads = [...copies.values()].flatMap((wall) => wall.roads ?? []);
    showBarrierMap(mapArea, { barriers: known(), roads, position, onPick: ({ uuid }) => go(`/walls/${uuid}`) });
    mapArea.scrollIntoView({ block: "nearest" });
  }

  async function nearestFirst() {
    position = await locate();
    const values = { accuracy: shown(Math.ceil(position.accuracy), 0) };
    gpsWarning.replaceChildren(isPoor(position) ? notice("warning", gettext("Poor GPS fix, ±%(accuracy)s m: the first wall may not be the nearest.", values)) : "");
    if (!isPoor(position)) say(gettext("GPS is accurate to ±%(accuracy)s m.", values));
    await redraw(list);
    if (mapArea.firstChild) showMap();
  }

  // What is stored shows at once; on a poor connection the server's list may take long.
  get("/tablet/data/barriers/", "barriers")
    .then(async (data) => {
      if (JSON.stringify(all) === JSON.stringify(data.barriers)) return;
      all = data.barriers;
      await redraw(list);
      await keepSpare("barriers", all);
    })
    .catch(() => {});
  return [
    heading(gettext("Choose a wall")),
    mine,
    h("div.heading", {}, h("h2", {}, gettext("All walls")), h("div.actions", {}, button(gettext("Nearest first"), nearestFirst), button(gettext("Map"), showMap))),
    h("div.field", {}, h("label", { for: "search" }, gettext("Search by id, name or road")), search),
    gpsWarning,
    mapArea,
    list,
  ];
}

async function removeIdle(user) {
  if (!confirm(gettext("Take all walls off this tablet, except those that are assigned to you, under way or not sent yet?"))) return;
  const assigned = new Set((await loadAssignments(user)).map(({ barrier }) => barrier.uuid));
  for (const wall of await offlineWalls(user)) {
    if (!(assigned.has(wall.uuid) || wall.inspection || wall.unsent.length || (await loadDraft(wall))?.isTouched)) await removeWall(wall);
  }
}

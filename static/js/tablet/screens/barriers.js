// Choosing a wall: by search, by GPS or on the map. Opening one takes it offline.

import { keep, recall } from "../data/database.js";
import { get } from "../data/server.js";
import { offlineWalls } from "../data/walls.js";
import { locate } from "../gps.js";
import { nearestOn } from "../line.js";
import { shown } from "../numbers.js";
import { showBarrierMap } from "../parts/barrier-map.js";
import { button, go, h, heading, tag } from "../parts/dom.js";
import { say } from "../parts/messages.js";
import { gettext } from "../texts.js";

const MOST_ROWS = 40;

export const wallTitle = ({ id, name }) => [id, name].filter(Boolean).join(" · ");

export async function barriers({ session }) {
  const offline = await offlineWalls(session.user.key);
  const isOffline = ({ uuid }) => offline.some((wall) => wall.uuid === uuid);
  let [all, position] = [(await recall("barriers")) ?? offline, undefined];
  const [list, mapArea] = [h("div"), h("div")];
  const search = h("input", { type: "search", id: "search", oninput: showList });

  function showList() {
    const words = search.value.toLowerCase().split(/\s+/);
    const found = all
      .filter((each) => words.every((word) => `${each.id} ${each.name} ${each.road}`.toLowerCase().includes(word)))
      .map((each) => ({ ...each, distance: position && nearestOn(each.line, position).distance }))
      .sort((a, b) => (position ? a.distance - b.distance : isOffline(b) - isOffline(a)));
    const hint = all.length ? gettext("No wall matches.") : gettext("No walls are known here yet. Connect to the server; an administrator loads them there.");
    list.replaceChildren(
      found.length ? h("ul.rows", {}, found.slice(0, MOST_ROWS).map(row)) : h("p", {}, hint),
      h("p.hint", {}, found.length > MOST_ROWS && gettext("Search to find the other walls.")),
    );
  }

  function row(barrier) {
    const { distance } = barrier;
    const label = h("span", {}, h("strong", {}, wallTitle(barrier)), h("span.hint", {}, barrier.road));
    const away = position && h("span", {}, distance < 1000 ? `${shown(distance, 0)} m` : `${shown(distance / 1000, 1)} km`);
    return h("li", {}, h("a", { href: `#/walls/${barrier.uuid}` }, label, isOffline(barrier) && tag(gettext("On this tablet")), away));
  }

  const showMap = () => all.length && showBarrierMap(mapArea, all, position, ({ uuid }) => go(`/walls/${uuid}`));

  async function nearestFirst() {
    position = await locate();
    say(gettext("GPS is accurate to ±%(accuracy)s m.", { accuracy: shown(position.accuracy, 0) }));
    showList();
    if (mapArea.firstChild) showMap();
  }

  showList();
  // What is stored shows at once; on a poor connection the server's list may take long.
  get("/tablet/data/barriers/", "barriers").then(
    (data) => {
      if (JSON.stringify(all) === JSON.stringify(data.barriers)) return undefined;
      all = data.barriers;
      showList();
      return keep("barriers", all);
    },
    () => {},
  );
  return [
    heading(gettext("Choose a wall"), h("div.actions", {}, button(gettext("Nearest first"), nearestFirst), button(gettext("Map"), showMap))),
    h("div.field", {}, h("label", { for: "search" }, gettext("Search by id, name or road")), search),
    mapArea,
    list,
  ];
}

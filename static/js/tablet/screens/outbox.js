// What has not reached the server, what to do about it, and the app's own settings.

import * as outbox from "../data/outbox.js";
import { dependsOn } from "../data/records.js";
import { logOut } from "../data/session.js";
import { connection, sync } from "../data/sync.js";
import { loadWall } from "../data/walls.js";
import { button, go, h, heading, link, tag } from "../parts/dom.js";
import { Refusal } from "../parts/messages.js";
import { gettext, language, LANGUAGES, setLanguage, today } from "../texts.js";
import { updates } from "../updates.js";
import { openDraft } from "./wall.js";

export async function outboxScreen({ session }) {
  const all = await outbox.allRecords();
  const own = all.filter((record) => record.user === session.user.key);
  const others = all.length - own.length;
  const isPersistent = await navigator.storage?.persisted?.();
  const languages = Object.entries(LANGUAGES).filter(([code]) => code !== language);
  return [
    heading(gettext("Outbox"), button(gettext("Send now"), sendNow, { id: "send", class: "primary" })),
    own.length ? h("ul.rows", {}, own.map((record) => row(record, own))) : h("p", {}, gettext("Everything has reached the server.")),
    h("p", {}, others && gettext("Records of other users on this tablet: %(count)s. They are sent when those users log in.", { count: others })),
    h("h2", {}, gettext("If sending keeps failing")),
    h("p", {}, gettext("Save the outbox to a file, and import that on the server under Inspections. The records also stay here.")),
    h("div.actions", {}, button(gettext("Save to a file"), saveToFile, { id: "file", disabled: !all.length })),
    h("h2", {}, gettext("This tablet")),
    h("p", {}, gettext("Sent records stay here for 60 days, and are sent again if the server loses them.")),
    h("p", {}, updates.isOfflineReady ? gettext("The app starts without a network.") : gettext("The app cannot start without a network yet.")),
    h("p", {}, isPersistent ? gettext("The browser keeps its storage.") : gettext("The browser may clear its storage when space runs short. Add the app to the home screen to prevent that.")),
    h(
      "div.actions",
      {},
      languages.map(([code, name]) => button(name, () => setLanguage(code), { lang: code })),
      link(gettext("Priorities"), "/"),
      button(gettext("Log out"), logOut),
    ),
  ];
}

async function sendNow() {
  await sync();
  if (connection.state === "offline") throw new Refusal(gettext("The server cannot be reached. The app keeps trying."));
}

function row(record, own) {
  const label = h("strong", {}, record.kind === "photo" && `${gettext("Photo")} · `, record.label);
  if (!record.refusal && !record.isAside) {
    const waits = own.some((earlier) => (earlier.refusal || earlier.isAside) && earlier.seq < record.seq && dependsOn(record, earlier));
    const aside = button(gettext("Set aside"), () => outbox.setAside(record));
    return h("li", { "data-record": record.id }, h("div", {}, h("span", {}, label), waits && tag(gettext("Waits for a refused record")), aside));
  }
  const causes = Object.values(record.refusal ?? {}).flatMap((messages) => Object.values(messages).flat());
  const discard = () => confirm(gettext("Discard this record? It cannot be brought back.")) && outbox.discard(record);
  return h(
    "li",
    { "data-record": record.id },
    h(
      "div",
      {},
      h("span", {}, label, h("span.errorlist", {}, causes.join(" "))),
      !record.refusal && tag(gettext("Set aside")),
      record.refusal && record.kind !== "photo" && !record.withdrawn && button(gettext("Correct"), () => correct(record), { class: "primary" }),
      button(gettext("Try again"), () => outbox.setRefusal(record, null).then(sync)),
      button(gettext("Discard"), discard),
    ),
  );
}

async function correct({ user, barrier, kind, subject, inspection, finding, values }) {
  const paths = { inspection: `inspections/${subject}`, stretch: `stretches/${subject}`, barrier: values.sections ? "sections" : "data" };
  if (kind in paths) return go(`/walls/${barrier}/${paths[kind]}`);
  if (finding === "gone") return go(`/walls/${barrier}/gone/${subject}`);
  const wall = await loadWall(user, barrier);
  const defect = wall.defects.find(({ uuid }) => uuid === subject);
  if (!defect) throw new Refusal(gettext("This defect is not on the server any more. Discard the record."));
  return openDraft(wall, { defect, inspection }, "entry");
}

async function saveToFile() {
  h("a", { href: URL.createObjectURL(await outbox.asFile()), download: `noisewall-outbox-${today()}.json` }).click();
}

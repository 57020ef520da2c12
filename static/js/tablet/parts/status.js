// The bar at the top, with the outbox's count, and the notices below it.

import { dateToday } from "../data/clock.js";
import { forget, recall } from "../data/database.js";
import { allRecords } from "../data/outbox.js";
import { connection } from "../data/sync.js";
import { gettext, shownDate, today } from "../texts.js";
import { restartUpdated, updates } from "../updates.js";
import { button, h, link, notice, patch } from "./dom.js";
import { packingNotice } from "./packing-notice.js";

export const logInLink = () => link(gettext("Log in"), "/accounts/login/?next=/tablet/");

export async function showStatus(session) {
  const user = session?.user;
  const own = (await allRecords()).filter((record) => record.user === user?.key);
  const refused = own.filter((record) => record.refusal).length;
  const aside = own.filter((record) => record.isAside).length;
  const [conflicts, resent, misdated] = await Promise.all(["conflicts", "resent", "misdated"].map((name) => user && recall([name, user.key])));
  const clock = await dateToday();
  const states = { online: gettext("Online"), offline: gettext("Offline"), failing: gettext("Server error") };
  const close = (name) => button(gettext("Close"), () => forget([name, user.key]).then(() => showStatus(session)));

  patch(document.getElementById("bar"), [
    h("a.brand", { href: "#/" }, gettext("Walls")),
    h("span.who", {}, [user?.name, states[connection.state]].filter(Boolean).join(" · ")),
    h("a", { href: "#/outbox", id: "outbox" }, gettext("Outbox"), h("span.count", { class: own.length ? "waiting" : "" }, String(own.length))),
  ]);
  patch(document.getElementById("packing"), [packingNotice(user)]);
  patch(document.getElementById("notices"), [
    user && connection.state === "login" && notice("warning", gettext("Your login has expired. You can go on recording; log in to send."), logInLink()),
    refused && location.hash !== "#/outbox" &&
      notice("error", gettext("Records that the server refused: %(count)s", { count: refused }), link(gettext("Correct"), "#/outbox")),
    conflicts &&
      notice(
        "warning",
        gettext("The server has other data for %(labels)s. Both versions are kept, and an engineer decides.", { labels: conflicts.join("; ") }),
        close("conflicts"),
      ),
    aside && location.hash !== "#/outbox" && notice("warning", gettext("Records that are set aside: %(count)s", { count: aside }), link(gettext("Outbox"), "#/outbox")),
    resent && notice("warning", gettext("The server had lost records, and they are sent again: %(count)s", { count: resent }), close("resent")),
    clock.doubt === "wrong" &&
      notice("error", gettext("This tablet's clock is wrong. It says %(wrong)s, and the server %(right)s. Set it.", { wrong: shownDate(today()), right: shownDate(clock.date) })),
    misdated &&
      notice("error", gettext("%(label)s seems to have its date from a wrong clock.", misdated), [
        link(gettext("Correct"), `#/walls/${misdated.barrier}/inspections/${misdated.subject}`),
        close("misdated"),
      ]),
    updates.waiting && notice("success", gettext("A new version is ready. Your records and entries are kept."), button(gettext("Restart"), restartUpdated)),
    !isSecureContext && notice("warning", gettext("Without HTTPS this app cannot start offline or use GPS. Tell your administrator.")),
  ]);
}

// The bar at the top, with the outbox's count, and the notices below it.

import { forget, recall } from "../data/database.js";
import { allRecords } from "../data/outbox.js";
import { connection } from "../data/sync.js";
import { gettext } from "../texts.js";
import { restartUpdated, updates } from "../updates.js";
import { button, h, link, patch } from "./dom.js";

export const logInLink = () => link(gettext("Log in"), "/accounts/login/?next=/tablet/");

const notice = (kind, text, action) => h(`div.notice.${kind}`, {}, h("p", {}, text), action);

export async function showStatus(session) {
  const user = session?.user;
  const own = (await allRecords()).filter((record) => record.user === user?.key);
  const refused = own.filter((record) => record.refusal).length;
  const conflicts = user && (await recall(["conflicts", user.key]));
  const states = { online: gettext("Online"), offline: gettext("Offline"), failing: gettext("Server error") };
  const dismiss = () => forget(["conflicts", user.key]).then(() => showStatus(session));

  patch(document.getElementById("bar"), [
    h("a.brand", { href: "#/" }, gettext("Walls")),
    h("span.who", {}, [user?.name, states[connection.state]].filter(Boolean).join(" · ")),
    h("a", { href: "#/outbox", id: "outbox" }, gettext("Outbox"), h("span.count", { class: own.length ? "waiting" : "" }, String(own.length))),
  ]);
  patch(document.getElementById("notices"), [
    user && connection.state === "login" && notice("warning", gettext("Your login has expired. You can go on recording; log in to send."), logInLink()),
    refused && location.hash !== "#/outbox" &&
      notice("error", gettext("Records that the server refused: %(count)s", { count: refused }), link(gettext("Correct"), "#/outbox")),
    conflicts &&
      notice(
        "warning",
        gettext("The server has other data for %(labels)s. Both versions are kept, and an engineer decides.", { labels: conflicts.join("; ") }),
        button(gettext("Close"), dismiss),
      ),
    updates.waiting && notice("success", gettext("A new version is ready. Your records and entries are kept."), button(gettext("Restart"), restartUpdated)),
    !isSecureContext && notice("warning", gettext("Without HTTPS this app cannot start offline or use GPS. Tell your administrator.")),
  ]);
}

// Saying that a defect is gone, with a photo, and correcting the date of a "Gone" that the server has refused.

import { roadPlace } from "../chainage.js";
import { dateToday } from "../data/clock.js";
import { labelOf, submit } from "../data/drafts.js";
import * as outbox from "../data/outbox.js";
import { newUuid } from "../data/records.js";
import { Camera } from "../parts/camera.js";
import { go, h, heading } from "../parts/dom.js";
import { formActions, keptForm } from "../parts/fields.js";
import { saved } from "../parts/messages.js";
import { gettext } from "../texts.js";

export async function goneEntry(wall, draft) {
  const base = `/walls/${wall.uuid}`;
  const [camera, label] = [new Camera(wall, draft), labelOf(wall, draft.before)];

  async function onsubmit() {
    if (!(await camera.settle())) return;
    const inspection = wall.inspections.find(({ uuid }) => uuid === draft.inspection);
    await submit(wall, draft, { repaired_on: inspection?.values.date ?? (await dateToday()).date });
    go(base);
    saved(`${label} · ${gettext("Gone")}`);
  }

  await camera.show();
  return [
    heading(`${label} · ${gettext("Gone")}`),
    h("p.place", {}, roadPlace(wall, draft.before.station_m)),
    h(
      "form",
      { onsubmit },
      h("p", {}, gettext("Take a photo of the place as it is now, if you can. It shows that the repair was done.")),
      h("div.actions", {}, camera.buttons()),
      camera.gallery,
      formActions(gettext("Save"), () => camera.discardAndGo(`${base}/defects/${draft.uuid}`)),
    ),
  ];
}

export async function goneScreen({ wall }, uuid) {
  const { seq, refusal, ...record } = wall.unsent.findLast((each) => each.subject === uuid && each.finding === "gone") ?? {};
  if (!seq) return go(`/walls/${wall.uuid}`);
  const { date: today } = await dateToday();

  async function save({ repaired_on }) {
    if (!repaired_on || repaired_on > today) return { errors: { repaired_on: gettext("Enter today's date or an earlier one.") } };
    await outbox.add([{ ...record, id: newUuid(), values: { repaired_on } }]);
    saved(record.label);
  }

  const form = await keptForm({
    key: ["gone", wall.user, uuid],
    initial: { repaired_on: today },
    render: (fields) => fields.date("repaired_on", gettext("Found gone on")),
    save,
    back: `/walls/${wall.uuid}`,
  });
  return [heading(`${record.label} · ${gettext("Gone")}`), h("p", {}, gettext("If the whole inspection has the wrong date, correct that too.")), form];
}

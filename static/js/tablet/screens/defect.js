// A known defect: its result and history, and the three answers of a repeat inspection.

import { findingNames, leakShape, remainsNames, remainsOf, shapeNames, sideNames } from "../catalogue.js";
import { roadPlace } from "../chainage.js";
import { labelOf } from "../data/drafts.js";
import * as outbox from "../data/outbox.js";
import { newRecord } from "../data/records.js";
import { shown } from "../numbers.js";
import { resultOf, sizeOf, verdict } from "../parts/defect-list.js";
import { button, facts, go, h, heading, link, tag } from "../parts/dom.js";
import { saved } from "../parts/messages.js";
import { thumbnail } from "../parts/photos.js";
import { shownRatings } from "../parts/ratings.js";
import { gettext, shownDate } from "../texts.js";
import { reveal } from "../walking.js";
import { openDraft } from "./wall.js";

export async function defectScreen({ wall, isNew }, uuid) {
  const defect = wall.defects.find((each) => each.uuid === uuid);
  if (!defect) return go(`/walls/${wall.uuid}`);
  const { values } = defect;
  if (wall.inspection && isNew) await reveal(wall, values.station_m, uuid);
  const metres = (value) => value != null && `${shown(value)} m`;
  const history = Object.values(defect.findings).map(({ date, result }) => h("div", {}, `${shownDate(date)}: ${findingNames()[result]}`));
  const figure = async (photo) => h("figure", {}, await thumbnail(wall, photo), wall.photos?.[photo] && h("figcaption.hint", {}, shownDate(wall.photos[photo])));
  const pairs = [
    [gettext("Station"), metres(values.station_m)],
    [gettext("Height"), metres(values.centre_height_m)],
    [shapeNames()[leakShape(values)], sizeOf(values) && [sizeOf(values), " ", values.size_assumed && tag(gettext("assumed"), "assumed")]],
    [gettext("What is left in the opening"), leakShape(values) && remainsNames()[remainsOf(values)]],
    [gettext("Side"), sideNames()[values.side]],
    ...shownRatings(values),
    [gettext("Note"), values.note],
    [gettext("Inspections"), history.length && history],
  ];
  return [
    heading(labelOf(wall, values), link(gettext("Go back"), `#/walls/${wall.uuid}`)),
    h("p.place", {}, roadPlace(wall, values.station_m)),
    h("div.actions", {}, verdict(wall, defect), values.safety_hazard && tag(gettext("Safety hazard"), "hazard"), resultOf(wall, defect)?.reason),
    // data-values makes patch() replace the tiles, and with them their handlers, when the values change.
    h("div.tiles", { "data-values": JSON.stringify(values) }, wall.inspection && answers(wall, defect)),
    h("div.photos.large", {}, await Promise.all(defect.photos.map(figure))),
    facts(pairs),
  ];
}

function answers(wall, defect) {
  const inspection = wall.inspection.uuid;
  const { values } = defect;

  async function send(members) {
    const label = labelOf(wall, values);
    await outbox.add([newRecord(wall, "defect", defect.uuid, { inspection, label, ...members })]);
    go(`/walls/${wall.uuid}`);
    saved(label);
  }

  const tile = (label, onclick) => button(label, onclick, { class: "tile" });
  const edit = () => openDraft(wall, { defect }, "entry");
  const earlier = defect.findings[inspection]?.result;
  if (earlier === "new") {
    const withdraw = () => confirm(gettext("Delete this defect and its photos?")) && send({ withdrawn: true, before: values });
    return [tile(gettext("Correct"), edit), tile(gettext("Logged by mistake"), withdraw)];
  }
  // Confirming sends only repaired_on, so it cannot conflict with someone else's new measurements.
  const stillThere = { values: { repaired_on: null }, before: { repaired_on: values.repaired_on }, seen: values };
  return [
    tile(gettext("Still the same"), () => send({ finding: earlier === "remeasured" ? earlier : "confirmed", ...stillThere })),
    tile(gettext("Measure again or add a photo"), edit),
    tile(gettext("Gone"), () => openDraft(wall, { defect, isGone: true }, "entry")),
  ];
}

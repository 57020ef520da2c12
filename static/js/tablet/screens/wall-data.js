// Correcting what the inventory only assumed about a wall.

import { compassPoint } from "../chainage.js";
import * as outbox from "../data/outbox.js";
import { newRecord } from "../data/records.js";
import { unusualValues } from "../doubts.js";
import { sectionsOf } from "../layout.js";
import { parseAll, typed } from "../numbers.js";
import { h, heading } from "../parts/dom.js";
import { keptForm, onceEach } from "../parts/fields.js";
import { saved } from "../parts/messages.js";
import { gettext } from "../texts.js";

export const RANGES = { height_m: [0.3, 30], field_length_m: [0.5, 30], panel_height_m: [0.2, 30] };

// The compass direction from the wall's first point to its last.
function bearing({ line }) {
  const [[west, south], [east, north]] = [line[0], line.at(-1)];
  const eighths = Math.atan2((east - west) * Math.cos((south * Math.PI) / 180), north - south) / (Math.PI / 4);
  return compassPoint(Math.round(eighths));
}

export async function wallDataScreen({ wall }) {
  const [known, isNewQuestion] = [wall.values, onceEach()];

  async function save(entries) {
    const { values: measured, errors } = parseAll(entries, RANGES);
    if (Object.keys(errors).length) return { errors };
    const questions = unusualValues(measured, known).filter(isNewQuestion);
    if (questions.length) return { errors: Object.fromEntries(questions) };
    const { height_m, ...layout } = measured;
    const all = { ...layout, road_side: entries.road_side, ...(height_m && { height_m, height_assumed: false }) };
    const isMending = wall.unsent.some((record) => record.kind === "barrier" && record.refusal);
    // Unchanged fields are not sent, so they cannot conflict. height_m and height_assumed are sent together.
    const isNews = (name) => (name.startsWith("height_") ? height_m !== known.height_m || known.height_assumed : all[name] !== known[name]);
    const names = Object.keys(all).filter((name) => isMending || isNews(name));
    const pick = (source) => Object.fromEntries(names.map((name) => [name, source[name]]));
    if (!names.length) return undefined;
    await outbox.add([newRecord(wall, "barrier", wall.uuid, { values: pick(all), before: pick(known), label: gettext("The wall's data") })]);
    saved();
  }

  const form = await keptForm({
    key: ["wall", wall.user, wall.uuid],
    initial: {
      road_side: known.road_side,
      ...Object.fromEntries(Object.keys(RANGES).map((name) => [name, typed(known[name])])),
      ...(known.height_assumed && { height_m: "" }),
    },
    render: (fields) => [
      h(
        "div.fields",
        {},
        fields.number("height_m", gettext("Wall height (m)"), known.height_m && !known.height_assumed && gettext("This height is surveyed. An engineer has to agree to a change.")),
        fields.number("field_length_m", gettext("Post spacing (m)")),
        fields.number("panel_height_m", gettext("Panel height (m)")),
      ),
      fields.choice("road_side", gettext("Looking along the wall from its start, to the %(direction)s, the road is on the", { direction: bearing(wall) }), {
        left: gettext("left"),
        right: gettext("right"),
      }),
    ],
    save,
    back: `/walls/${wall.uuid}`,
  });
  const scope = sectionsOf(wall).length > 0 && gettext("These values hold wherever no section says otherwise.");
  return [heading(`${wall.id} · ${gettext("The wall's data")}`), h("p", {}, gettext("Enter only what you have measured or seen."), " ", scope), form];
}

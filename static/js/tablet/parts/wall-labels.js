// How a wall, the age of its copy and its assignments are named in lists and on its own screen.

import { kindNames } from "../inspections.js";
import { gettext, shownAge, shownDate } from "../texts.js";
import { h, tag } from "./dom.js";

const OLD_MS = 7 * 86_400_000;

export const wallTitle = ({ id, name }) => [id, name].filter(Boolean).join(" · ");

export function copyTags({ copied, absentPhotos }) {
  // An earlier version did not note the time, and a clock that was set back gives none either.
  const isDated = copied <= Date.now() + 60_000;
  const age = isDated ? gettext("Copied %(age)s", { age: shownAge(copied) }) : gettext("Copy of unknown age");
  return [
    tag(age, isDated && Date.now() - copied < OLD_MS ? "" : "assumed"),
    absentPhotos.length && tag(gettext("Photos not copied: %(count)s", { count: absentPhotos.length }), "assumed"),
  ];
}

export function assignmentLines({ kind, due_on, note }, isOverdue) {
  const due = gettext("%(kind)s, due on %(date)s", { kind: kindNames()[kind], date: shownDate(due_on) });
  return [h("span", {}, due, " ", isOverdue && tag(gettext("Overdue"), "hazard")), note && h("span.note", {}, note)];
}

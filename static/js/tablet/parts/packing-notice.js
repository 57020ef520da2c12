// How far taking walls offline has come, and why it has stopped.

import { StorageError } from "../data/database.js";
import { dismissPacking, packing, stopPacking, takeOffline } from "../data/packing.js";
import { Unreachable } from "../data/server.js";
import { gettext } from "../texts.js";
import { button, h, notice } from "./dom.js";

export function packingNotice(user) {
  const { job } = packing;
  if (!job || job.user !== user?.key) return undefined;
  const counts = { ...job, allWalls: job.uuids.length };
  const tally = [
    gettext("Walls: %(walls)s of %(allWalls)s.", counts),
    job.allPhotos > 0 && gettext("Earlier photos: %(photos)s of %(allPhotos)s.", counts),
    job.gone && gettext("No longer in the register: %(gone)s.", counts),
    job.lostPhotos && gettext("Photos that the server no longer has: %(lostPhotos)s.", counts),
  ];
  const after = (text) => [text, ...tally].filter(Boolean).join(" ");
  if (job.state === "running") {
    const [value, max] = job.allPhotos ? [job.photos, job.allPhotos] : [job.walls, job.uuids.length];
    const label = gettext("Copying to this tablet. Keep the app open.");
    const progress = h("div", {}, h("p", {}, after(label)), h("progress", { value, max, "aria-label": label }));
    return h("div.notice.patched", {}, progress, button(gettext("Stop"), stopPacking));
  }
  const close = button(gettext("Close"), dismissPacking);
  if (job.state === "done") return notice("success", after(gettext("Ready for work offline.")), close);
  const again = button(gettext("Try again"), () => void takeOffline(packing.job.user, packing.job.uuids));
  return notice(job.error ? "error" : "warning", `${after(causeOf(job.error))} ${gettext("Your own records are safe.")}`, again, close);
}

function causeOf(error) {
  if (!error) return gettext("Not complete: you stopped it.");
  if (error instanceof Unreachable) return gettext("Not complete: the connection was lost, or your login has expired.");
  if (error instanceof StorageError && error.isFull) return gettext("Not complete: the tablet's storage is too full. Take other walls off it, or free some space.");
  return gettext("Not complete: something went wrong (%(cause)s).", { cause: error.message });
}

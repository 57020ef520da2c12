// The photos of a draft: taking or choosing them, each with its time and place.

import { timeNow } from "../data/clock.js";
import * as drafts from "../data/drafts.js";
import { readShot } from "../exif.js";
import { isPoor, locate } from "../gps.js";
import { shown } from "../numbers.js";
import { gettext } from "../texts.js";
import { button, go, h, tag } from "./dom.js";
import { report } from "./messages.js";
import { thumbnail, toJpeg } from "./photos.js";

// GPS starts when the camera opens, so it has usually answered by then.
const WAIT_FOR_GPS_MS = 3000;

export class Camera {
  gallery = h("div.photos");
  #work = Promise.resolve();
  #hasLostPhoto = false;
  #position;

  constructor(wall, draft) {
    Object.assign(this, { wall, draft });
  }

  buttons() {
    const input = (attributes, isNew) => h("input.unseen", { type: "file", accept: "image/*", onchange: ({ target }) => this.#add(target, isNew), ...attributes });
    const camera = input({ capture: "environment" }, true);
    camera.addEventListener("click", () => (this.#position = locate().catch(() => undefined)));
    return [h("label.button", {}, gettext("Take a photo"), camera), h("label.button", {}, gettext("Choose photos"), input({ multiple: true }, false))];
  }

  async show() {
    const { wall, draft } = this;
    const remove = (uuid) => drafts.removePhoto(wall, draft, uuid).then(() => this.show());
    const figure = async (uuid) => h("div", {}, await thumbnail(wall, uuid), placeTag(draft.shots?.[uuid]), button(gettext("Remove"), () => remove(uuid)));
    this.gallery.replaceChildren(...(await Promise.all(draft.photos.map(figure))));
  }

  // Waits for the photos that are being stored. False if one of them has failed: "Saved" would hide its error.
  async settle() {
    this.#hasLostPhoto = false;
    await this.#work;
    return !this.#hasLostPhoto;
  }

  async discardAndGo(path) {
    await this.#work;
    if (this.draft.photos.length && !confirm(gettext("Discard this entry and its photos?"))) return;
    await drafts.discardDraft(this.wall, this.draft);
    go(path);
  }

  #add(input, isNew) {
    const files = [...input.files];
    input.value = "";
    for (const file of files) {
      this.#work = this.#work.then(() => this.#store(file, isNew)).catch((error) => {
        this.#hasLostPhoto = true;
        if (error instanceof drafts.StaleDraft) dispatchEvent(new Event("stale"));
        report(error);
      });
    }
  }

  // A photo from the library may be from anywhere, so only a new one gets the tablet's own time and place.
  async #store(file, isNew) {
    const { wall, draft } = this;
    const shot = { ...(await readShot(file)), ...(isNew && { taken_at: (await timeNow()).toISOString() }) };
    await drafts.addPhoto(wall, draft, await toJpeg(file), shot);
    await this.show();
    const position = isNew && shot.lat === undefined && (await this.#positionSoon());
    if (!position) return;
    Object.assign(shot, { lat: position.latitude, lon: position.longitude, accuracy_m: Math.min(position.accuracy, 1e7) });
    await drafts.saveDraft(wall, draft);
    await this.show();
  }

  #positionSoon() {
    const position = this.#position ?? locate().catch(() => undefined);
    this.#position = undefined;
    return Promise.race([position, new Promise((resolve) => setTimeout(resolve, WAIT_FOR_GPS_MS))]);
  }
}

function placeTag({ lat, accuracy_m: accuracy } = {}) {
  if (lat === undefined) return tag(gettext("Without a place"));
  return tag(accuracy ? `GPS ±${shown(Math.ceil(accuracy), 0)} m` : "GPS", isPoor({ accuracy }) ? "assumed" : "");
}

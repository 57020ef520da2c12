// Scaling photos down, and showing those on the tablet or on the server.

import { read, result } from "../data/database.js";
import { earlierPhoto } from "../data/earlier-photos.js";
import { gettext } from "../texts.js";
import { h } from "./dom.js";
import { Refusal } from "./messages.js";

const LONGEST_SIDE = 1600;

// Re-encodes a photo. Drawing it from an <img> applies its EXIF orientation, so the JPEG is upright without one.
export async function toJpeg(file) {
  const image = new Image();
  image.src = URL.createObjectURL(file);
  try {
    await image.decode();
    const scale = Math.min(1, LONGEST_SIDE / Math.max(image.naturalWidth, image.naturalHeight));
    const [width, height] = [image.naturalWidth, image.naturalHeight].map((side) => Math.ceil(side * scale));
    const canvas = h("canvas", { width, height });
    const context = canvas.getContext("2d");
    context.fillStyle = "white";
    context.fillRect(0, 0, width, height);
    context.drawImage(image, 0, 0, width, height);
    const jpeg = await new Promise((resolve) => canvas.toBlob(resolve, "image/jpeg", 0.8));
    canvas.width = 0; // Safari frees a canvas's memory late.
    return await jpeg.arrayBuffer();
  } catch {
    throw new Refusal(gettext("%(name)s cannot be read as a picture. Take the photo again.", { name: file.name }));
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

export async function thumbnail(wall, uuid) {
  const jpeg = (await read(({ photos }) => result(photos.get(uuid)))) ?? (await earlierPhoto(wall, uuid));
  const src = jpeg ? URL.createObjectURL(new Blob([jpeg], { type: "image/jpeg" })) : `/photos/${uuid}.jpg?small`;
  return h("img", {
    src,
    alt: gettext("Photo"),
    onload: () => URL.revokeObjectURL(src),
    onerror: ({ target }) => target.replaceWith(h("span.absent", {}, gettext("Photo not on this tablet"))),
  });
}

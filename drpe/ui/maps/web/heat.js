// Where the person may be. The shades are one hue in rising strength, so they read without colour vision.

import { circle, through, translucent } from "./pen.js";

const STRENGTHS = [0, 0.07, 0.15, 0.26, 0.39, 0.54, 0.7];
const pictures = new WeakMap();

function pictureOf({ columns, rows, runs }, colour) {
  if (pictures.get(runs)?.colour === colour) return pictures.get(runs).canvas;
  const canvas = Object.assign(document.createElement("canvas"), { width: columns, height: rows });
  const context = canvas.getContext("2d");
  context.fillStyle = colour;
  context.fillRect(0, 0, columns, rows);
  const image = context.getImageData(0, 0, columns, rows);
  for (let run = 0, pixel = 0; run < runs.length; run += 2) {
    const opacity = 255 * STRENGTHS[runs[run]];
    for (const end = pixel + runs[run + 1]; pixel < end; pixel++) image.data[4 * pixel + 3] = opacity;
  }
  context.putImageData(image, 0, 0);
  pictures.set(runs, { colour, canvas });
  return canvas;
}

export const HEAT = {
  // Its parts are two opposite corners.
  heat: {
    name: "Less to more likely",
    backdrop: true,
    paint(pen, [[left, top], [right, bottom]], item) {
      pen.context.drawImage(pictureOf(item, pen.ink.violet), left, top, right - left, bottom - top);
    },
    sample(pen) {
      STRENGTHS.slice(1).forEach((strength, index) => {
        pen.context.fillStyle = translucent(pen.ink.violet, strength);
        pen.context.fillRect(1 + 4 * index, 3, 4, 12);
      });
    },
  },
  "distance-ring": {
    shape: "line",
    name: "Distance ring",
    backdrop: true,
    paint: (pen, parts) => pen.stroke(through(parts), pen.ink.violet, 1.2, [2, 3]),
  },
};

export const LAST_KNOWN = {
  "last-known": {
    shape: "point",
    name: "Last known position",
    landmark: true,
    paint(pen, [at]) {
      pen.dot(at, 6.5, pen.ink.halo, pen.ink.text, 1.5);
      pen.fill(circle(...at, 2.5), pen.ink.text);
    },
  },
};

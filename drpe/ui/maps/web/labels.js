// Numbers and tags, placed so that none covers another. One that finds no room is left to the tooltip.

import { along } from "./pen.js";

const HEIGHT = 16;
const GAP = 9;
const SHARES = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82];
export const SIDES = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [0.8, -0.9],
  [-0.8, -0.9],
  [0.8, 0.9],
  [-0.8, 0.9],
];

export class Labels {
  #taken = [];
  #said = new Set();

  /** `visible` is the part of the canvas that shows, as Leaflet bounds. `scale` takes the scene's units to pixels. */
  constructor(pen, visible, scale) {
    Object.assign(this, { pen, ink: pen.ink, visible, scale });
  }

  keepClear([x, y], width, height = width) {
    this.#taken.push([x, y, width, height]);
  }

  /** A number on a line. */
  badge(part, text, colour) {
    const width = Math.max(HEIGHT + 2, this.pen.textWidth(text) + 9);
    const spots = SHARES.map((share) => along(part, share));
    const at = this.#claim(spots, width, HEIGHT + 2, this.pen.size > 0.7);
    if (!at) return;
    this.pen.pill(at, width, HEIGHT + 2, colour, this.ink.halo, 1.5);
    this.pen.text(text, at, "#ffffff");
  }

  /** A few words beside a point, after a `glyph` ("drone" or "rover") if given. With `once`, they are not repeated. */
  tag([x, y], text, { back, fore, edge, glyph, must = false, once = false, sides = SIDES }) {
    if (once && (this.#said.has(text) || !this.visible.contains([x, y]))) return;
    const lead = glyph ? 13 : 0;
    const width = this.pen.textWidth(text, 10.5) + lead + 10;
    const spots = sides.map(([dx, dy]) => [x + dx * (width / 2 + GAP), y + dy * (HEIGHT / 2 + GAP)]);
    if (this.visible.contains([x, y])) {
      const { min, max } = this.visible; // near an edge it slides along, above or below its point, and is not cut off
      const inside = Math.min(Math.max(x, min.x + width / 2 + 1), max.x - width / 2 - 1);
      spots.push(...[-1, 1].map((dy) => [inside, y + dy * (HEIGHT / 2 + GAP)]));
    }
    const at = this.#claim(spots, width, HEIGHT, must);
    if (!at) return;
    this.#said.add(text);
    this.pen.pill(at, width, HEIGHT, back, edge, 1);
    this.pen.text(text, [at[0] + lead / 2, at[1]], fore, 10.5);
    if (glyph) this.pen[glyph]([at[0] - width / 2 + 10, at[1]], 4.5, fore);
  }

  #claim(spots, width, height, must) {
    const apart = ([x, y], [otherX, otherY, otherWidth, otherHeight]) =>
      Math.abs(x - otherX) > (width + otherWidth) / 2 || Math.abs(y - otherY) > (height + otherHeight) / 2;
    const shows = ([x, y]) =>
      this.visible.contains(L.bounds([x - width / 2, y - height / 2], [x + width / 2, y + height / 2]));
    const free = spots.filter((spot) => this.#taken.every((other) => apart(spot, other)));
    const at = free.find(shows) ?? free[0] ?? (must ? spots[0] : null);
    if (at) this.keepClear(at, width + 2, height + 2);
    return at;
  }
}

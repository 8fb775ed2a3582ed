// The corners of one ring or line, as far as a hand can tell them apart at the map's present zoom.
//
// A corner that is too near a handle has none, and follows the handles on either side of it.
// A change is a splice: from `start`, `count` corners give way to `points`. On a ring it may run past the end.

import { nearestTurn } from "./scene.js";

const APART = { few: 12, many: 40 }; // pixels between handles
const MANY = 100; // corners in view
const GRAIN = 4; // pixels; a finer wiggle is not seen as a corner
const HARDLY = 0.01; // sharper: a bend of 16° against none
const ROOM_FOR_ANOTHER = 48; // pixels of edge

const gap = ([x0, y0], [x1, y1]) => Math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2);

export function spliced(corners, { start, count, points }) {
  const pastTheEnd = Math.max(0, start + count - corners.length);
  return corners.slice(pastTheEnd, start).concat(points, corners.slice(start + count));
}

/** A grip is where the outline is held: corner `at`, or with `fresh` a new corner at that pixel, just before `at`. */
export class Corners {
  constructor(positions, closed, pane, visible) {
    Object.assign(this, { positions, closed, pixels: positions.map((position) => pane.pixel(position)) });
    const { pixels } = this;
    const inView = pixels.filter(visible).length;
    this.stops = this.#stops(inView > MANY ? APART.many : APART.few);
    const handles = closed ? (this.stops.length > 3 ? this.stops.slice(0, -1) : []) : this.stops;
    this.handles = handles.map((at) => ({ path: this, at, pixel: pixels[at] })).filter(({ pixel }) => visible(pixel));
    this.crowded = this.handles.length < inView;
    this.middles = (handles.length ? this.stops.slice(1) : [])
      .filter((at) => gap(pixels[at - 1], this.#pixel(at)) >= ROOM_FOR_ANOTHER)
      .map((at) => this.#onEdge(at, 0.5))
      .filter(({ pixel }) => visible(pixel));
  }

  /** The grip on the edge that is nearest to a pixel, or none on a ring too small to show its handles. */
  edgeNear([x, y]) {
    let best = null;
    if (this.closed && this.stops.length <= 3) return best;
    for (let at = 1; at <= this.stops.at(-1); at++) {
      const [[x0, y0], [x1, y1]] = [this.pixels[at - 1], this.#pixel(at)];
      const [dx, dy] = [x1 - x0, y1 - y0];
      const share = Math.min(1, Math.max(0, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0));
      const distance = Math.hypot(x0 + share * dx - x, y0 + share * dy - y);
      if (!best || distance < best.distance) best = { at, share, distance };
    }
    return this.#onEdge(best.at, best.share);
  }

  /** The splice that takes a grip to a position, and as `drawn` its points between the handles that stay. */
  moved(grip, to = grip.fresh) {
    const [before, after] = this.#neighbours(grip);
    const held = grip.fresh ?? this.#position(grip.at);
    const shift = [nearestTurn(to[0], held[0]) - held[0], to[1] - held[1]];
    const leading = this.#following(grip, shift, grip.at - 1, before, -1).reverse();
    const trailing = this.#following(grip, shift, grip.fresh ? grip.at : grip.at + 1, after, 1);
    const points = leading.concat([to], trailing);
    const drawn = [this.#position(before)].concat(points, [this.#position(after)]).filter(Boolean);
    return { splice: this.#splice(before, after, points), drawn };
  }

  removed(grip) {
    return this.#splice(...this.#neighbours(grip), []);
  }

  /** The corners that get a handle; of two that are too near, the sharper. A ring's first is its last too. */
  #stops(apart) {
    const end = this.closed ? this.pixels.length : this.pixels.length - 1;
    const between = (one, other) => gap(this.#pixel(one), this.#pixel(other));
    const seen = [0];
    for (let at = 1; at < end; at++) if (between(seen.at(-1), at) >= GRAIN) seen.push(at);
    const stops = [0];
    let sharpest = Infinity;
    for (let step = 1; step < seen.length; step++) {
      const [before, at, after] = [seen[step - 1], seen[step], seen[step + 1] ?? end];
      const sharpness = 1 - between(before, after) / (between(before, at) + between(at, after));
      if (between(stops.at(-1), at) < apart) {
        if (sharpness <= sharpest + HARDLY || between(stops.at(-2), at) < apart) continue;
        stops.pop();
      }
      stops.push(at);
      sharpest = sharpness;
    }
    if (stops.length > 1 && between(stops.at(-1), end) < apart) stops.pop();
    return [...stops, end];
  }

  /** `length` and `was` let Python see that it changes the corners that were meant. */
  #splice(before, after, points) {
    const { length } = this.positions;
    const start = before + 1 + (before < -1 ? length : 0);
    return { start, count: after - before - 1, points, length, was: this.positions[Math.min(start, length - 1)] };
  }

  /** The handles before and after a grip. At a line's end, the one beyond is no corner. */
  #neighbours({ at, fresh }) {
    const { stops, closed } = this;
    const before = stops.findLast((stop) => stop < at) ?? (closed ? stops.at(-2) - stops.at(-1) : -1);
    return [before, stops.find((stop) => (fresh ? stop >= at : stop > at)) ?? at + 1];
  }

  /** The corners from `first` up to the handle `stop`, each shifted the less the further along the way it is. */
  #following(grip, [east, north], first, stop, step) {
    if (first === stop) return [];
    const ways = [];
    for (let at = first, way = 0, last = grip.pixel; at !== stop + step; last = this.#pixel(at), at += step) {
      ways.push((way += gap(last, this.#pixel(at))));
    }
    const whole = ways.pop() || 1;
    return ways.map((way, index) => {
      const [[lon, lat], share] = [this.#position(first + step * index), 1 - way / whole];
      return rounded([lon + share * east, lat + share * north]);
    });
  }

  #onEdge(at, share) {
    const between = (from, to) => from.map((value, axis) => value + share * (to[axis] - value));
    const [from, [lon, lat]] = [this.positions[at - 1], this.#position(at)];
    const fresh = rounded(between(from, [nearestTurn(lon, from[0]), lat]));
    return { path: this, at, fresh, pixel: between(this.pixels[at - 1], this.#pixel(at)) };
  }

  #position(at) {
    return this.closed ? this.positions.at(at % this.positions.length) : this.positions[at];
  }

  #pixel(at) {
    return this.pixels.at(at % this.pixels.length);
  }
}

const rounded = ([lon, lat]) => [nearestTurn(lon, 0), lat].map((degrees) => Number(degrees.toFixed(7)));

// Drawing on a canvas, in pixels. A part is a flat array: x, y for a point, and x, y, x, y… for a line or a ring.

import { element } from "./dom.js";

export const FONT = '-apple-system, "Segoe UI", Roboto, Helvetica, Arial, sans-serif';

export class Pen {
  /** `size` shrinks points and lines where they crowd. `metre` is the length of one on the screen. */
  constructor(context, ink, { size = 1, metre = 1 } = {}) {
    Object.assign(this, { context, ink, size, metre });
    context.lineCap = context.lineJoin = "round";
  }

  stroke(path, colour, width, dashes = []) {
    Object.assign(this.context, { strokeStyle: colour, lineWidth: width }).setLineDash(dashes);
    this.context.stroke(path);
  }

  fill(path, colour, rule = "nonzero") {
    Object.assign(this.context, { fillStyle: colour }).fill(path, rule);
  }

  /** A line with a halo, so that it shows on any background. */
  line(parts, colour, width, dashes) {
    const path = through(parts);
    this.stroke(path, translucent(this.ink.halo, 0.75), width + 2);
    this.stroke(path, colour, width, dashes);
  }

  mark(path, colour, edge = this.ink.halo, width = 1.2) {
    this.fill(path, colour);
    this.stroke(path, edge, width);
  }

  dot([x, y], radius, ...look) {
    this.mark(circle(x, y, radius), ...look);
  }

  diamond([x, y], radius, ...look) {
    this.mark(through([[x, y - radius, x + radius, y, x, y + radius, x - radius, y]], true), ...look);
  }

  cross([x, y], radius, colour, width = 2) {
    const [left, right, top, bottom] = [x - radius, x + radius, y - radius, y + radius];
    this.line(
      [
        [left, top, right, bottom],
        [left, bottom, right, top],
      ],
      colour,
      width,
    );
  }

  hatch(path, colour, { falling = false } = {}) {
    const tile = element("canvas", { width: 8, height: 8 }).getContext("2d");
    new Pen(tile, this.ink).stroke(through([falling ? [0, 0, 8, 8] : [0, 8, 8, 0]]), colour, 1);
    this.fill(path, this.context.createPattern(tile.canvas, "repeat"), "evenodd");
  }

  /** Arrowheads along a line, about `spacing` pixels apart. */
  arrows(part, colour, spacing, radius) {
    const count = Math.min(200, Math.floor(lengthOf(part) / spacing + 0.7));
    for (let arrow = 0.5; arrow < count; arrow++) {
      const [x, y, heading] = along(part, arrow / count);
      const corner = (turn) => [x + radius * Math.cos(heading + turn), y + radius * Math.sin(heading + turn)];
      this.mark(through([[...corner(0), ...corner(2.4), ...corner(-2.4)]], true), colour, this.ink.halo, 0.8);
    }
  }

  textWidth(text, pixels = 11) {
    this.context.font = `600 ${pixels}px ${FONT}`;
    return this.context.measureText(text).width;
  }

  text(text, [x, y], colour, pixels = 11) {
    const font = `600 ${pixels}px ${FONT}`;
    Object.assign(this.context, { font, fillStyle: colour, textAlign: "center", textBaseline: "middle" });
    this.context.fillText(text, x, y + 0.5);
  }

  pill([x, y], width, height, ...look) {
    const path = new Path2D();
    path.roundRect(x - width / 2, y - height / 2, width, height, height / 2);
    this.mark(path, ...look);
  }

  drone([x, y], radius, colour) {
    const arm = radius * 0.6;
    this.stroke(
      through([
        [x - arm, y - arm, x + arm, y + arm],
        [x - arm, y + arm, x + arm, y - arm],
      ]),
      colour,
      radius / 4,
    );
    for (const dx of [-arm, arm]) for (const dy of [-arm, arm]) this.fill(circle(x + dx, y + dy, radius * 0.4), colour);
  }

  rover([x, y], radius, colour) {
    const body = [-1, 0.3, -1, -0.7, 0.3, -0.7, 0.55, -0.25, 1, -0.15, 1, 0.3];
    this.fill(through([body.map((share, index) => (index % 2 ? y : x) + share * radius)], true), colour);
    for (const dx of [-0.52, 0.52]) this.fill(circle(x + dx * radius, y + radius * 0.52, radius * 0.33), colour);
  }
}

/** A small canvas for a legend, a button or a marker. */
export function picture(width, height, ink, paint) {
  const sharpness = Math.max(2, devicePixelRatio);
  const canvas = element("canvas", { width: width * sharpness, height: height * sharpness });
  Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
  const context = canvas.getContext("2d");
  context.scale(sharpness, sharpness);
  paint(new Pen(context, ink));
  return canvas;
}

export const translucent = (colour, opacity) =>
  colour +
  Math.round(opacity * 255)
    .toString(16)
    .padStart(2, "0");

export function circle(x, y, radius, path = new Path2D()) {
  path.moveTo(x + radius, y);
  path.arc(x, y, radius, 0, 2 * Math.PI);
  return path;
}

export function through(parts, closed = false) {
  const path = new Path2D();
  for (const part of parts) {
    path.moveTo(part[0], part[1]);
    for (let i = 2; i < part.length; i += 2) path.lineTo(part[i], part[i + 1]);
    if (closed) path.closePath();
  }
  return path;
}

function lengthOf(part) {
  let length = 0;
  for (let i = 2; i < part.length; i += 2) length += Math.hypot(part[i] - part[i - 2], part[i + 1] - part[i - 1]);
  return length;
}

/** The x, y and heading at a share of a line's length. */
export function along(part, share) {
  let left = share * lengthOf(part);
  for (let i = 2; i < part.length; i += 2) {
    const [dx, dy] = [part[i] - part[i - 2], part[i + 1] - part[i - 1]];
    const step = Math.hypot(dx, dy);
    if (step > left) return [part[i - 2] + (dx * left) / step, part[i - 1] + (dy * left) / step, Math.atan2(dy, dx)];
    left -= step;
  }
  return [part.at(-2), part.at(-1), 0];
}

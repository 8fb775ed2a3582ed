// What the scenario map shows of an edit that is not yet made, in pixels.

import { circle, through, translucent } from "./pen.js";

/** A glow on what a click would act on. */
export function paintAim(pen, parts) {
  pen.stroke(parts[0].length > 2 ? through(parts) : circle(...parts[0], 8), translucent(pen.ink.wait, 0.7), 5);
}

export function paintPin(pen, [x, y]) {
  pen.line([[x - 12, y, x + 12, y]], pen.ink.text, 1.5);
  pen.line([[x, y - 12, x, y + 12]], pen.ink.text, 1.5);
  pen.stroke(circle(x, y, 7), pen.ink.text, 1.5);
}

export function paintDraft(pen, corners, filled = false) {
  if (!corners.length) return;
  if (filled) pen.fill(through([corners.flat()]), translucent(pen.ink.drone, 0.12));
  pen.line([corners.flat()], pen.ink.drone, 2, [5, 4]);
  for (const at of corners) pen.dot(at, 4.5, pen.ink.halo, pen.ink.drone, 2);
}

/** A ring or line that is being reshaped: a square on each corner that can be held, and a plus where one would fit. */
export function paintHandles(pen, { pixels, closed, handles, middles }, marked) {
  const { drone, halo, danger } = pen.ink;
  pen.stroke(through([pixels.flat()], closed), drone, 2.5);
  for (const [x, y] of middles.map(({ pixel }) => pixel)) {
    pen.dot([x, y], 5.5, halo, drone, 1);
    pen.stroke(through([[x - 3, y, x + 3, y]]), drone, 1.3);
    pen.stroke(through([[x, y - 3, x, y + 3]]), drone, 1.3);
  }
  for (const [x, y] of handles.map(({ pixel }) => pixel)) {
    const [half, look] = String(marked) === String([x, y]) ? [7, [danger, halo, 2]] : [5, [halo, drone, 2]];
    const [left, right, top, bottom] = [x - half, x + half, y - half, y + half];
    pen.mark(through([[left, top, right, top, right, bottom, left, bottom]], true), ...look);
  }
}

/** What is being dragged: the line from where it was, or between the corners that stay, and a dot under the hand. */
export function paintDrag(pen, line, at) {
  pen.line([line.flat()], pen.ink.drone, 2, [5, 4]);
  pen.dot(at, 5.5, pen.ink.drone, pen.ink.halo, 2);
}

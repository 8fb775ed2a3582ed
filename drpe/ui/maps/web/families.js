// The looks that several kinds of feature share. `symbols.js` says what their members mean.

import { along, through, translucent } from "./pen.js";

export const boldTag = (labels, [at], { text }) =>
  labels.tag(at, text, { back: labels.ink.text, fore: labels.ink.halo, must: true });

export const trail = (name, colour, width, dashes) => ({
  shape: "line",
  name,
  together: true,
  backdrop: true,
  paint(pen, parts) {
    const nearness = Math.min(1, Math.max(0.7, pen.metre * 4)); // a dense network fades as the map zooms out
    if (nearness === 1) pen.line(parts, pen.ink[colour], width, dashes);
    else pen.stroke(through(parts), translucent(pen.ink[colour], nearness), width * nearness, dashes);
  },
});

export const sortie = (name, unsafe) => ({
  shape: "line",
  name,
  paint(pen, parts, { colour = unsafe ? pen.ink.danger : pen.ink.drone, dashes = unsafe, chosen, films }) {
    if (films) pen.stroke(through(parts), colour, chosen ? 1.8 : 0.9, dashes); // the filmed runs are the bold ones
    else pen.line(parts, colour, chosen ? 4 : 1 + 1.3 * pen.size, dashes);
    pen.arrows(parts[0], colour, films ? 240 : 70, chosen ? 7.5 : 3 + 3 * pen.size);
  },
  label: (labels, [part], { text, colour }) => labels.badge(part, text, colour),
});

export const missed = (name) => ({
  shape: "point",
  name,
  paint: (pen, [at]) => pen.cross(at, 4.2 * pen.size, pen.ink.danger, 2.2 * pen.size),
});

export const end = (outline) => ({
  shape: "point",
  landmark: true,
  paint(pen, [[x, y]]) {
    pen.dot([x, y], 8, pen.ink.text, pen.ink.halo, 1.5);
    pen.fill(through([outline.map((offset, index) => (index % 2 ? y : x) + offset)], true), pen.ink.halo);
  },
  label: boldTag,
});

export const waiting = (name, glyph, look) => ({
  name,
  sample(pen, [at]) {
    const { back, fore, edge } = look(pen.ink);
    pen.pill(at, 22, 15, back, edge, 1);
    pen[glyph](at, 5, fore);
  },
  label: (labels, [at], { text }) => labels.tag(at, text, { glyph, ...look(labels.ink) }),
});

export const danger = (name) => ({
  shape: "point",
  name,
  landmark: true,
  paint(pen, [[x, y]]) {
    pen.mark(through([[x, y - 9, x + 9, y + 7, x - 9, y + 7]], true), pen.ink.danger);
    pen.text("!", [x, y + 1.5], "#ffffff");
  },
  label: (labels, [at], { text }) => labels.tag(at, text, { back: labels.ink.danger, fore: "#ffffff", once: true }),
});

/** A word on the edge of a ring. One that reached past it could pass for that of a neighbour. */
export const edgeTag = (colour) => (labels, [border], { text, extent }) => {
  if (!text || extent.getSize().x * labels.scale < labels.pen.textWidth(text) + 10) return;
  const spots = [0.125, 0.375, 0.625, 0.875].map((share) => along(border, share).slice(0, 2));
  const at = spots.find((spot) => labels.visible.contains(spot));
  const { halo, text: fore, [colour]: edge } = labels.ink;
  if (at) labels.tag(at, text, { back: halo, fore, edge, sides: [[0, 0]] });
};

/** A zone that the drone may enter has no hatching, a broken edge, and a word that says why. */
export const openZone = (name, dashes) => ({
  shape: "ring",
  name,
  backdrop: true,
  paint: (pen, rings) => pen.stroke(through(rings, true), pen.ink.danger, 1.4, dashes),
  label: edgeTag("danger"),
});

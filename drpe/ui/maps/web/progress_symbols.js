// How the state of a mission and its teams look. `symbols.js` gives each its place among the others.

import { boldTag, waiting } from "./families.js";
import { circle } from "./pen.js";

export const DESTINATION_STATES = {
  postponed: {
    shape: "point",
    name: "For the next shift",
    paint: (pen, [at]) => pen.stroke(circle(...at, 2.4 * pen.size), pen.ink.neutral, 1),
  },
  done: {
    shape: "point",
    name: "Done",
    paint(pen, [[x, y]]) {
      const tick = [-4, 0, -1, 3, 4, -4].map((offset, index) => (index % 2 ? y : x) + offset * pen.size);
      pen.line([tick], pen.ink.neutral, 2 * pen.size);
    },
  },
  dropped: {
    shape: "point",
    name: "No longer needed",
    paint: (pen, [at]) => pen.cross(at, 3.5 * pen.size, pen.ink.neutral, 1.8 * pen.size),
  },
  open: { shape: "point", name: "Still open", paint: (pen, [at]) => pen.dot(at, 4.2 * pen.size, pen.ink.drone) },
};

const plainTag = (labels, [at], { text }) =>
  labels.tag(at, text, { back: labels.ink.halo, fore: labels.ink.text, edge: labels.ink.text });

export const CREWS = {
  held: waiting("Held before launch", "drone", (ink) => ({ back: ink.halo, fore: ink.text, edge: ink.text })),
  closest: {
    shape: "point",
    name: "Closest approach",
    landmark: true,
    paint(pen, [[x, y]]) {
      for (const side of [-3, 3]) pen.dot([x + side, y], 4.5, "#00000000", pen.ink.text, 1.6);
    },
    label: plainTag,
  },
  "broke-off": {
    shape: "point",
    name: "Where it broke off",
    landmark: true,
    paint: (pen, [at]) => pen.cross(at, 5, pen.ink.text, 2.5),
    label: plainTag,
  },
  rover: {
    shape: "point",
    name: "Rover now",
    landmark: true,
    paint(pen, [at], { text }) {
      const radius = text ? 12 : 8; // the legend has less room
      pen.dot(at, radius, pen.ink.rover, "#ffffff", 1.5);
      pen.rover(at, 0.58 * radius, "#ffffff");
    },
    label: boldTag,
  },
};

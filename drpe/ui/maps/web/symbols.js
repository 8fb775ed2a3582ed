// How each kind of feature looks, from the bottom of the map to the top. The legend is drawn by the same code.
//
// shape     point, line, ring (found by its edge), zone (found by its inside too), or none that can be clicked
// name      in the legend
// paint     (pen, parts, feature); with `together`, once for all features of the kind
// label     (labels, parts, feature); those higher on the map get their place first
// preferred is found before another line that lies under it
// landmark  no label may cover it
// backdrop  is left out when the view is fitted to the mission, as is a feature that is marked `aside`

import { danger, edgeTag, end, missed, openZone, sortie, trail, waiting } from "./families.js";
import { HEAT, LAST_KNOWN } from "./heat.js";
import { SIDES } from "./labels.js";
import { circle, picture, through, translucent } from "./pen.js";
import { CREWS, DESTINATION_STATES } from "./progress_symbols.js";
import { GROUND, STRETCHES } from "./search_symbols.js";

const SPECK = 16; // pixels

export const SYMBOLS = {
  ...HEAT,
  footprints: {
    name: "Photo footprint",
    backdrop: true,
    paint(pen, centres, { radius = 7 }) {
      const path = new Path2D();
      for (const [x, y] of centres) circle(x, y, radius * pen.metre, path);
      pen.fill(path, translucent(pen.ink.drone, 0.05));
      if (radius * pen.metre > 6) pen.stroke(path, translucent(pen.ink.drone, 0.2), 0.8);
    },
  },
  ...GROUND,
  unused: {
    shape: "line",
    name: "Not used",
    together: true,
    paint: (pen, parts) => pen.stroke(through(parts), translucent(pen.ink.neutral, 0.6), 1, [6, 3, 1, 3]),
  },
  "unused-point": {
    shape: "point",
    name: "Point not used",
    paint: (pen, [at]) => pen.cross(at, 2.6 * pen.size, pen.ink.neutral, 1.2),
  },
  area: {
    shape: "ring",
    name: "Search area",
    paint(pen, rings) {
      pen.fill(through(rings, true), translucent(pen.ink.area, 0.04), "evenodd");
      pen.stroke(through(rings, true), pen.ink.area, 1.8, [7, 4]);
    },
    label: edgeTag("area"),
  },
  "planned-area": {
    shape: "ring",
    name: "Search area",
    paint: (pen, rings) => pen.stroke(through(rings, true), pen.ink.neutral, 1, [7, 4]),
  },
  "high-zone": openZone("Zone above the flight", [1, 4]),
  "lifted-zone": openZone("Lifted zone", [9, 6]),
  "no-fly": {
    shape: "zone",
    name: "No-fly zone",
    backdrop: true,
    paint(pen, rings, { margin = 0 }) {
      if (margin) pen.stroke(through(rings, true), translucent(pen.ink.danger, 0.12), 2 * margin * pen.metre);
      pen.hatch(through(rings, true), translucent(pen.ink.danger, 0.45));
      pen.stroke(through(rings, true), pen.ink.danger, 1.4);
    },
  },
  "barred-trail": trail("Not for this vehicle", "neutral", 1.2, [1, 3.5]),
  trail: trail("Trail", "ground", 1.6),
  "cut-off": trail("Cut off", "violet", 2.2, [4, 4]),
  "closed-trail": trail("Closed", "danger", 3, [5, 5]),
  join: {
    shape: "line",
    name: "Joined gap",
    backdrop: true,
    paint(pen, [part]) {
      pen.line([part], pen.ink.wait, 2.5);
      pen.stroke(circle((part[0] + part.at(-2)) / 2, (part[1] + part.at(-1)) / 2, 4 * pen.size), pen.ink.wait, 1.3);
    },
  },
  "spare-rl": {
    shape: "point",
    backdrop: true,
    paint: (pen, [at]) => pen.fill(circle(...at, 1.7 * pen.size), pen.ink.ground),
  },
  driven: { shape: "line", together: true, paint: (pen, parts) => pen.line(parts, pen.ink.neutral, 2, [1, 4]) },
  flown: {
    shape: "line",
    name: "Already flown",
    paint: (pen, parts) => pen.line(parts, pen.ink.neutral, 1.6),
    label: (labels, [part], { text }) => labels.badge(part, text, labels.ink.neutral),
  },
  drive: {
    shape: "line",
    name: "Rover",
    together: true,
    paint(pen, parts) {
      pen.line(parts, pen.ink.slate, 2);
      for (const part of parts) pen.arrows(part, pen.ink.slate, 130, 5);
    },
  },
  carry: {
    shape: "line",
    name: "Rover carries drone",
    together: true,
    paint(pen, parts) {
      pen.line(parts, pen.ink.slate, 6);
      pen.stroke(through(parts), pen.ink.halo, 2.4, [2, 5]);
    },
  },
  ...STRETCHES,
  "rover-waits": waiting("Rover waits", "rover", (ink) => ({ back: ink.halo, fore: ink.text, edge: ink.neutral })),
  "drone-waits": waiting("Drone waits", "drone", (ink) => ({ back: ink.waitPaper, fore: ink.text, edge: ink.wait })),
  sortie: sortie("Sortie"),
  "unsafe-sortie": sortie("Unsafe sortie", [7, 4]),
  visit: {
    shape: "point",
    name: "Destination",
    paint(pen, [at], { colour = pen.ink.drone }) {
      if (pen.size <= 0.5) return; // so crowded that the dots would hide the line
      pen.dot(at, 3 * pen.size, pen.ink.halo, colour, 1.5 * pen.size);
    },
  },
  destination: {
    shape: "point",
    name: "Destination",
    paint: (pen, [at]) => pen.dot(at, 4.2 * pen.size, pen.ink.drone),
  },
  ...DESTINATION_STATES,
  rl: {
    shape: "point",
    name: "Meeting point",
    paint: (pen, [at]) => pen.diamond(at, 4 * pen.size, pen.ink.slate, pen.ink.halo, 0.8),
  },
  "unusable-rl": {
    shape: "point",
    name: "Unusable meeting point",
    paint: (pen, [at]) => pen.diamond(at, 4.6 * pen.size, pen.ink.halo, pen.ink.danger, 1.5),
  },
  meeting: {
    shape: "point",
    name: "Meeting point",
    landmark: true,
    paint: (pen, [at]) => pen.diamond(at, 2 + 4 * pen.size, pen.ink.text),
  },
  "out-of-reach": missed("Out of reach"),
  "left-out": missed("Left out"),
  ...LAST_KNOWN,
  target: end([-3, -3, 3, -3, 3, 3, -3, 3]),
  start: end([-2.5, -4, 4.5, 0, -2.5, 4]),
  violation: danger("Other danger"),
  "forced-landing": danger("Forced landing"),
  ...CREWS,
  // Its parts are two opposite corners of what it points out.
  signpost: {
    paint(pen, [[left, top], [right, bottom]]) {
      if (Math.hypot(right - left, bottom - top) > SPECK) return;
      pen.stroke(circle((left + right) / 2, (top + bottom) / 2, 9), pen.ink.text, 1.5);
    },
    label(labels, [[left, top], [right, bottom]], { text }) {
      const [size, view] = [Math.hypot(right - left, bottom - top), labels.visible.getSize()];
      if (size > SPECK && size < 0.6 * Math.min(view.x, view.y)) return; // it would cover what lies beside it
      const { halo, text: fore, neutral } = labels.ink;
      const middle = (left + right) / 2;
      labels.tag([middle, top], text, { back: halo, fore, edge: neutral, sides: [[0, -1], ...SIDES], must: true });
    },
  },
};

const RING = [3, 3, 23, 3, 23, 15, 3, 15];
const SAMPLES = { line: [2, 9, 24, 9], ring: RING, zone: RING };

export function swatch(kind, ink) {
  const { shape, paint, sample = paint } = SYMBOLS[kind];
  return picture(26, 18, ink, (pen) => sample(pen, [SAMPLES[shape] ?? [13, 9]], {}));
}

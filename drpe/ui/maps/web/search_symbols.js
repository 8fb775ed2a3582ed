// How lines and coverage look. `symbols.js` gives each its place among the others.

import { through, translucent } from "./pen.js";

/** A stretch of line, where other missions have a point. */
const stretch = (name, colour, width, dashes) => ({
  shape: "line",
  name,
  together: true,
  paint: (pen, parts) => pen.stroke(through(parts), pen.ink[colour], width, dashes),
});

export const GROUND = {
  searched: {
    name: "Searched already",
    together: true,
    backdrop: true,
    sample: (pen) => GROUND.searched.paint(pen, [[3, 3, 23, 3, 23, 15, 3, 15]]),
    paint: (pen, rings) => pen.fill(through(rings, true), translucent(pen.ink.neutral, 0.22), "evenodd"),
  },
  "next-shift": {
    shape: "zone",
    name: "Not seen: for the next shift",
    together: true,
    backdrop: true,
    paint(pen, rings) {
      pen.hatch(through(rings, true), translucent(pen.ink.neutral, 0.55), { falling: true });
      pen.stroke(through(rings, true), translucent(pen.ink.neutral, 0.55), 0.8);
    },
  },
  unseen: {
    shape: "zone",
    name: "Not seen",
    together: true,
    backdrop: true,
    paint(pen, rings) {
      pen.fill(through(rings, true), translucent(pen.ink.wait, 0.16), "evenodd");
      pen.hatch(through(rings, true), pen.ink.wait, { falling: true }); // across a no-fly zone's hatching
      pen.stroke(through(rings, true), pen.ink.wait, 1);
    },
  },
};

export const STRETCHES = {
  "done-line": stretch("Line done", "neutral", 1.6),
  "dropped-line": stretch("Line no longer needed", "neutral", 1.4, [1, 4]),
  "postponed-line": stretch("Line for the next shift", "neutral", 0.6),
  "open-line": stretch("Line still open", "drone", 1.2),
  "destination-line": stretch("Line to fly", "drone", 1.4),
  "out-of-reach-line": stretch("Line out of reach", "danger", 2, [1, 4]),
  "left-out-line": stretch("Line left out", "danger", 2, [1, 4]),
  "search-line": {
    shape: "line",
    name: "Search line",
    preferred: true,
    paint(pen, parts, { width = 0 }) {
      pen.stroke(through(parts), translucent(pen.ink.area, 0.3), Math.max(7, width * pen.metre));
    },
  },
  filmed: {
    name: "Camera running",
    sample: (pen) => pen.stroke(through([[2, 9, 24, 9]]), pen.ink.drone, 3.2),
    paint(pen, runs, { colour, spacing, unsafe, dashes = [], chosen }) {
      const width = Math.min(chosen ? 5 : 3.2, Math.max(1.4, 0.5 * spacing * pen.metre)); // neighbours stay apart
      pen.stroke(through(runs), colour, width, unsafe ? [7, 6] : dashes);
    },
  },
};

// The mouse, pen or finger on the scenario map: where it lands, and what it drags instead of the map.

import { paintDrag, paintPin } from "./sketch.js";

const SAME_SPOT = 9; // pixels
const SHAKE = { mouse: 3, other: 8 }; // pixels that a hand moves in what is meant as a click

export class Hand {
  pin = null; // where "Go to coordinates" led
  finger = false; // of the last press, as is the next
  hasDragged = false;
  dragging = null; // the `line` to draw, and where the hand is `at`

  /** `holdAt` gives what a press takes along: what it `snaps` to, its `line` at a position, and how to `drop` it. */
  constructor(pane, { holdAt, onMove, onEnd }) {
    Object.assign(this, { pane, holdAt, onMove, onEnd });
    pane.map.getContainer().addEventListener("pointerdown", (event) => this.#press(event), { capture: true });
  }

  /** Where a click lands: on the pin if it is near, else on what it snaps to, else where it is. */
  position(point, snaps) {
    if (this.isNear(this.pin, point)) return this.pin;
    const spot = (snaps && this.pane.find(point, snaps)?.spot) || point;
    const { lng, lat } = this.pane.map.layerPointToLatLng(spot).wrap();
    return [lng, lat].map((degrees) => Number(degrees.toFixed(7)));
  }

  isNear(position, point) {
    return !!position && point.distanceTo(this.pane.pixel(position)) <= SAME_SPOT;
  }

  paint(pen) {
    const pixel = (position) => this.pane.pixel(position);
    if (this.pin) paintPin(pen, pixel(this.pin));
    if (this.dragging) paintDrag(pen, this.dragging.line.map(pixel), pixel(this.dragging.at));
  }

  #press(down) {
    Object.assign(this, { finger: down.pointerType === "touch", hasDragged: false });
    if (down.button !== 0 || !down.isPrimary || down.target.closest(".leaflet-control")) return;
    const held = this.holdAt(this.pane.map.mouseEventToLayerPoint(down));
    if (!held) return;
    this.pane.describe(null);
    drag(this.pane.map, down, {
      onMove: (point) => {
        const at = this.position(point, held.snaps);
        Object.assign(this, { dragging: { line: held.line(at), at }, hasDragged: true });
        this.onMove();
      },
      onDrop: (point) => {
        this.dragging = null;
        if (point) held.drop(this.position(point, held.snaps));
        this.onEnd();
      },
    });
  }
}

/** `onMove` and `onDrop` get a point of the map's layers. `onDrop` gets null if the drag was called off. */
function drag(map, down, { onMove, onDrop }) {
  const surface = map.getContainer();
  const from = map.mouseEventToLayerPoint(down);
  const listening = new AbortController();
  const listen = (target, type, act, more) => target.addEventListener(type, act, { signal: listening.signal, ...more });
  let moved = false;

  function end(point) {
    listening.abort();
    map.dragging.enable();
    if (moved) onDrop(point);
  }

  map.dragging.disable();
  surface.setPointerCapture(down.pointerId);
  listen(surface, "pointermove", (event) => {
    const point = map.mouseEventToLayerPoint(event);
    moved ||= point.distanceTo(from) > (SHAKE[down.pointerType] ?? SHAKE.other);
    if (moved) onMove(point);
  });
  listen(surface, "pointerup", (event) => end(map.mouseEventToLayerPoint(event)));
  listen(surface, "pointercancel", () => end(null));
  listen(document, "pointerdown", () => end(null), { capture: true }); // a second finger means a pinch
  listen(document, "keydown", ({ key }) => key === "Escape" && end(null));
}

// The shape that the Reshape tool has chosen: its handles, and the commands that using them gives.

import { Corners, spliced } from "./corners.js";
import { paintHandles } from "./sketch.js";
import { RESHAPE } from "./tools.js";

const REACH = { mouse: { handle: 10, edge: 6 }, finger: { handle: 22, edge: 12 } }; // pixels
const HOW = "Drag a corner to move it, or an edge to add one. Click a corner to remove it.";

const isRing = (shape) => shape?.symbol.shape !== "line";

export class Reshaper {
  shape = null; // a feature of the scene
  marked = null; // the handle that was clicked
  #positions = []; // of each ring or line, with the changes that Python has yet to answer
  #paths = null;

  constructor(pane, outbox) {
    Object.assign(this, { pane, outbox });
    pane.map.on("zoomstart", () => (this.marked = null));
  }

  get hint() {
    if (!this.shape) return null;
    if (this.shape.abridged) return "Fetching its corners…";
    return this.#inView.some(({ crowded }) => crowded) ? `${HOW} Zoom in for more.` : HOW;
  }

  choose(shape) {
    if (shape && !this.#isChosen(shape)) this.outbox.post({ action: "hold", role: shape.role, index: shape.index });
    this.#take(shape);
  }

  /** The scene is new: after a change to the shape, an undo, or anything else. */
  follow() {
    const { marked } = this;
    this.#take(this.pane.scene.items.find((item) => this.#isChosen(item)));
    const again = marked && this.gripAt(L.point(marked.pixel));
    if (again && !again.fresh && again.at === marked.at) this.marked = again;
  }

  /** The corner or the middle of an edge that is in reach, or else with `edges` any spot on one. */
  gripAt({ x, y }, { finger = false, edges = false } = {}) {
    const { handle, edge } = REACH[finger ? "finger" : "mouse"];
    const away = (grip) => Math.hypot(grip.pixel[0] - x, grip.pixel[1] - y);
    const nearest = (gripsOf, reach) =>
      this.#inView
        .flatMap(gripsOf)
        .filter((grip) => grip && away(grip) <= reach)
        .sort((a, b) => away(a) - away(b))[0];
    const onHandle = nearest(({ handles, middles }) => [...handles, ...middles], handle);
    return onHandle ?? (edges ? nearest((path) => path.edgeNear([x, y]), edge) : null) ?? null;
  }

  /** Marks a corner, adds one in the middle of an edge, or chooses another shape. */
  click(point, { finger }) {
    const grip = this.gripAt(point, { finger });
    if (grip?.fresh) this.#post(grip, grip.path.moved(grip).splice);
    else if (grip) this.marked = grip;
    else this.choose(this.pane.find(point, RESHAPE.takes, RESHAPE.inside)?.item);
  }

  /** What a drag from this point would take along, if anything. */
  hold(point, { finger }) {
    const [grip, { shape }] = [this.gripAt(point, { finger, edges: true }), this];
    if (!grip) return null;
    return {
      snaps: (item) => !isRing(shape) && item.role === "trail" && !this.#isChosen(item),
      line: (at) => grip.path.moved(grip, at).drawn,
      drop: (at) => this.#isChosen(shape) && this.#post(grip, grip.path.moved(grip, at).splice),
    };
  }

  removeMarked() {
    if (this.marked) this.#post(this.marked, this.marked.path.removed(this.marked));
  }

  paint(pen) {
    for (const path of this.#inView) paintHandles(pen, path, this.marked?.pixel);
  }

  #isChosen({ role, index, title }) {
    return !!this.shape && role === this.shape.role && index === this.shape.index && title === this.shape.title;
  }

  get #inView() {
    if (!this.shape) return [];
    const { map } = this.pane;
    const corner = map.containerPointToLayerPoint([0, 0]);
    const view = L.bounds(corner, corner.add(map.getSize()));
    const visible = ([x, y]) => x >= view.min.x && x <= view.max.x && y >= view.min.y && y <= view.max.y;
    const key = `${map.getZoom()} ${map.getPixelOrigin()} ${corner} ${map.getSize()}`;
    if (this.#paths?.key !== key) {
      const make = (positions, number) =>
        Object.assign(new Corners(positions, isRing(this.shape), this.pane, visible), { number });
      this.#paths = { key, all: this.#positions.map(make) };
    }
    return this.#paths.all;
  }

  #post({ path }, splice) {
    const { role, index } = this.shape;
    this.outbox.post({ action: "reshape", role, index, path: path.number, ...splice });
    this.#take(this.shape);
  }

  #take(shape) {
    Object.assign(this, { shape: shape ?? null, marked: null });
    this.#paths = null;
    const closed = isRing(shape);
    this.#positions = shape && !shape.abridged ? shape.parts.map((part) => positionsOf(part, closed)) : [];
    for (const command of this.outbox.pending) {
      const { action, role, index, path, length } = command;
      const applies = action === "reshape" && role === shape?.role && index === shape.index;
      if (!applies || this.#positions[path]?.length !== length) continue;
      const changed = spliced(this.#positions[path], command);
      if (changed.length >= (closed ? 3 : 2)) this.#positions[path] = changed;
    }
  }
}

function positionsOf(part, closed) {
  const positions = Array.from({ length: part.length / 2 }, (_, at) => part.slice(2 * at, 2 * at + 2));
  return closed && String(positions[0]) === String(positions.at(-1)) ? positions.slice(0, -1) : positions;
}

// The scenario map: turns clicks into commands for Python, and shows them until the new scenario comes back.

import { connect } from "./frame.js";
import { Hand } from "./hand.js";
import { Legend } from "./legend.js";
import { Outbox } from "./outbox.js";
import { Pane } from "./pane.js";
import { Readout } from "./readout.js";
import { Reshaper } from "./reshaper.js";
import { paintAim, paintDraft } from "./sketch.js";
import { Toolbar } from "./toolbar.js";
import { PAN, RESHAPE, TOOL_GROUPS } from "./tools.js";

const PLACE_ZOOM = 14;
const NOWHERE_YET = "Type the coordinates of your search in the box above, or load a file.";
const NOTHING_YET = "Choose Area and click its corners. Then draw the trails that the rover can use.";

export const mount = (map) => connect(() => new Editor(map));

class Editor {
  tool = PAN;
  corners = []; // of the shape being drawn; like all positions here, [longitude, latitude]
  pointer = null;
  begunOn = null; // what its first corner snapped to
  aimedAt = null; // what a click would act on
  outbox = new Outbox();

  constructor(map) {
    this.map = map;
    this.legend = new Legend(() => this.pane.repaint());
    this.pane = new Pane(map, this.legend.hidden);
    this.pane.headroom = 30; // for the box that takes coordinates
    this.reshaper = new Reshaper(this.pane, this.outbox);
    this.hand = new Hand(this.pane, {
      holdAt: (point) => (this.tool.action === "move" ? this.#placeAt(point) : this.reshaper.hold(point, this.hand)),
      onMove: () => this.#aim(null, null),
      onEnd: () => this.#refresh(),
    });
    this.sketch = this.pane.addSheet((pen) => this.#paintSketch(pen));
    this.toolbar = new Toolbar({
      onPick: (tool) => this.#pick(tool),
      onLocate: (text) => this.outbox.post({ action: "locate", text }),
    });
    this.readout = new Readout(this.pane);
    this.pane.element.append(this.toolbar.locator, this.toolbar.advice);
    this.parts = [this.toolbar.element, this.pane.element, this.legend.element];

    map.on({ click: (event) => this.#click(event), mousemove: (event) => this.#hover(event) });
    map.on("zoomend", () => this.tool === RESHAPE && this.#refresh());
    map.on("mouseout", () => this.#aim(null, null));
    document.addEventListener("keydown", (event) => this.#type(event));
  }

  show({ key, features, base, fit, reply }) {
    if (fit !== this.pane.subject) [this.tool, this.corners, this.hand.pin] = [PAN, [], null];
    this.empty = !features.length;
    this.aimedAt = null;
    this.legend.show(features);
    this.toolbar.repaint();
    this.pane.show(features, base);
    if (this.tool !== PAN) this.pane.describe(null);
    this.pane.frame(key, fit);
    const answered = this.outbox.settle(reply);
    if (this.tool === RESHAPE) this.reshaper.follow();
    else this.reshaper.choose(null);
    if (answered.length && reply.found) this.#goTo(reply.found);
    if (answered.length && reply.refusal) this.#refused(answered.at(-1), reply.refusal);
    else this.#refresh();
  }

  repaint() {
    for (const part of [this.pane, this.sketch, this.legend, this.toolbar]) part.repaint();
  }

  #pick(tool, corners = []) {
    Object.assign(this, { tool, corners, aimedAt: null });
    if (tool !== RESHAPE) this.reshaper.choose(null);
    this.#refresh();
  }

  #refresh(refusal) {
    const { tool, corners } = this;
    const choices = {};
    if (corners.length >= tool.corners) choices.Finish = () => this.#post({ points: corners });
    if (corners.length === 1 && tool.takesWhole && this.begunOn) {
      choices[tool.takesWhole] = () => this.#post({ action: "search", role: "trail", ref: this.begunOn.ref });
    }
    if (corners.length) Object.assign(choices, { Back: () => this.#back(), Cancel: () => this.#pick(PAN) });
    else if (refusal) choices.OK = () => this.#refresh();
    if (this.reshaper.marked) choices["Remove corner"] = () => this.#removeCorner();
    const idle = this.empty ? (this.hand.pin ? NOTHING_YET : NOWHERE_YET) : null;
    this.toolbar.advise(refusal ?? this.reshaper.hint ?? tool.hint ?? idle, { refusal: !!refusal, choices });
    this.toolbar.press(tool);
    this.pane.element.dataset.action = tool.action ?? "";
    this.pane.element.ariaBusy = this.outbox.pending.length > 0;
    this.sketch.repaint();
  }

  /** A shape that was refused comes back to be mended, not to be drawn all over again. */
  #refused({ action, role, points }, refusal) {
    const tool = TOOL_GROUPS.flat().find((each) => each.corners && each.action === action && each.role === role);
    if (tool) this.#pick(tool, points);
    this.#refresh(refusal);
  }

  #goTo(position) {
    this.hand.pin = position;
    this.readout.show(this.pane.latLng(position));
    this.pane.lookAt(this.pane.latLng(position), Math.max(PLACE_ZOOM, this.map.getZoom()));
  }

  #post(details) {
    const { action, role, once } = this.tool;
    this.outbox.post({ action, role, ...details });
    this.#pick(once ? PAN : this.tool);
  }

  #back() {
    this.#pick(this.tool, this.corners.slice(0, -1));
  }

  #removeCorner() {
    this.reshaper.removeMarked();
    this.#refresh();
  }

  #type({ key, target }) {
    if (target.tagName === "INPUT") return;
    if (key === "Escape" && !this.hand.dragging) this.#pick(PAN);
    if (this.tool === RESHAPE) return ["Backspace", "Delete"].includes(key) && this.#removeCorner();
    if (key === "Backspace") this.#back();
    if (key === "Enter" && target.tagName !== "BUTTON" && this.corners.length >= this.tool.corners) {
      this.#post({ points: this.corners });
    }
  }

  #click({ layerPoint }) {
    const { tool, corners } = this;
    if (this.hand.hasDragged) return null;
    if (tool === PAN) return this.pane.describe(this.pane.find(layerPoint));
    if (tool === RESHAPE) {
      this.reshaper.click(layerPoint, this.hand);
      return this.#pick(RESHAPE);
    }
    if (tool.takes) {
      const item = tool.action !== "move" && this.pane.find(layerPoint, tool.takes)?.item;
      return item && this.#post({ role: item.role, ref: item.ref });
    }
    const at = this.hand.position(layerPoint, tool.snaps);
    if (!tool.corners) return this.#post({ points: [at] });
    if (!corners.length) this.begunOn = tool.snaps && this.pane.find(layerPoint, tool.snaps)?.item;
    const repeats = [corners.at(-1), tool.closed && corners[0]].some((end) => this.hand.isNear(end, layerPoint));
    if (!repeats) return this.#pick(tool, [...corners, at]);
    return corners.length >= tool.corners && this.#post({ points: corners });
  }

  #hover({ layerPoint }) {
    if (this.hand.dragging || this.map.dragging.moving()) return;
    const { takes, snaps, inside } = this.tool;
    const grip = this.reshaper.gripAt(layerPoint, { edges: true });
    const found = !grip && (this.tool === PAN || takes) ? this.pane.find(layerPoint, takes, inside) : null;
    this.pane.describe(this.reshaper.shape ? null : found);
    this.pane.element.classList.toggle("gripping", !!grip);
    if (this.tool !== PAN) this.#aim(found, this.hand.position(layerPoint, snaps));
  }

  #aim(aimedAt, pointer) {
    Object.assign(this, { aimedAt, pointer }).sketch.repaint();
  }

  #placeAt(point) {
    const item = this.pane.find(point, this.tool.takes)?.item;
    if (!item) return null;
    return {
      snaps: ({ role }) => item.role === "rl" && role === "trail",
      line: (at) => [item.parts[0], at],
      drop: (at) => this.#post({ role: item.role, ref: item.ref, points: [at] }),
    };
  }

  #paintSketch(pen) {
    const pixels = (positions) => (positions ?? []).map((position) => this.pane.pixel(position));
    const drawing = this.corners.length && this.pointer ? [...this.corners, this.pointer] : this.corners;
    if (this.aimedAt) paintAim(pen, this.aimedAt.pixels);
    paintDraft(pen, pixels(drawing), this.tool.closed);
    this.reshaper.paint(pen);
    this.hand.paint(pen);
    for (const { action, points } of this.outbox.pending) if (action !== "reshape") paintDraft(pen, pixels(points));
  }
}

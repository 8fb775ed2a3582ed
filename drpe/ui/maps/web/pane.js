// One map: its background, its scene, its tooltip and its controls.

import { Background } from "./background.js";
import { box, button, element } from "./dom.js";
import { inks } from "./frame.js";
import { Pen } from "./pen.js";
import { Scene, isPlanar, nearestTurn } from "./scene.js";

const CLOSEST_FIT = 16;
const MARGIN = 24;

/** Leaflet's canvas renderer, which follows every pan and zoom, with our own painting in place of its paths. */
const Sheet = L.Canvas.extend({
  _draw() {
    this._ctx.save();
    this.options.paint(this._ctx);
    this._ctx.restore();
  },
  _reset() {
    L.Canvas.prototype._reset.call(this);
    L.DomUtil.setPosition(this._container, this._bounds.min); // on whole pixels, or the text is blurred
  },
  repaint() {
    this._redraw();
  },
});

export class Pane {
  highlight = null;
  headroom = 0; // pixels at the top that a fitted view keeps free
  companions = () => [this]; // the panes that share its view, and so must fit in it too
  #tooltip = element("div", { className: "tooltip", role: "tooltip", hidden: true });
  #described = null;
  #whenVisible = null;
  #width = 0;
  #fitted = false; // and not touched since, so that it is fitted again when a tablet is turned

  /** `hidden` is the set of kinds that the legend has switched off. */
  constructor(map, hidden) {
    Object.assign(this, { map, hidden, scene: new Scene(map, []) });
    this.element = box("map", map.getContainer(), this.#tooltip);
    map.setMinZoom(isPlanar(map) ? -14 : 1).setMaxZoom(20);
    this.background = new Background(map, () => this.repaint());
    this.sheet = this.addSheet((pen) => {
      this.background.paintGrid(pen);
      this.scene.paint(pen, this);
    });
    this.#addControls();

    // The wheel scrolls the page until the map or one of its tools has been clicked.
    document.addEventListener("pointerdown", () => map.scrollWheelZoom.enable(), { capture: true });
    document.documentElement.addEventListener("mouseleave", () => map.scrollWheelZoom.disable());
    for (const type of ["pointerdown", "keydown"]) {
      document.addEventListener(type, () => (this.#fitted = false), { capture: true });
    }
    document.addEventListener("wheel", () => (this.#fitted &&= !map.scrollWheelZoom.enabled()), { capture: true });
    map.on("mouseout movestart", () => this.describe(null));
    new ResizeObserver(() => this.#resized()).observe(map.getContainer());
  }

  addSheet(paint) {
    const withPen = (context) => {
      const { map } = this;
      const middle = map.getSize().divideBy(2);
      const metre =
        1 / map.distance(map.containerPointToLatLng(middle), map.containerPointToLatLng(middle.add([1, 0])));
      paint(new Pen(context, inks(this.background.isPhoto), { size: this.scene.size, metre }));
    };
    return new Sheet({ padding: 0.25, paint: withPen }).addTo(this.map);
  }

  show(features, base) {
    this.scene = new Scene(this.map, features);
    this.background.show(base);
    this.describe(this.#described && this.find(this.#described.spot)); // a tap's tooltip outlasts the rerun it caused
    this.repaint();
  }

  repaint() {
    this.sheet.repaint();
  }

  /** With `inside`, an area is found by its inside as well as by its edge. */
  find(point, accepts = () => true, inside = false) {
    return this.scene.find(point, (item) => !this.hidden.has(item.kind) && accepts(item), inside);
  }

  latLng([lon, lat]) {
    return L.latLng(lat, nearestTurn(lon, this.map.getCenter().lng));
  }

  /** Where a position is among the map's layers, not rounded as Leaflet would have it. */
  pixel(position) {
    const { x, y } = this.map.project(this.latLng(position)).subtract(this.map.getPixelOrigin());
    return [x, y];
  }

  /** Shows the tooltip of what `find` found, or hides it. */
  describe(found) {
    this.#described = found;
    this.#tooltip.hidden = !found;
    if (!found) return;
    const atSameSpot = ({ kind, parts }) => kind === "meeting" && String(parts) === String(found.item.parts);
    const meetings = this.scene.items.filter(atSameSpot); // a landing and the next take-off are told together
    const details = new Set([found.item, ...meetings].sort((a, b) => a.sortie - b.sortie).map(({ detail }) => detail));
    this.#tooltip.replaceChildren(
      element("strong", {}, found.item.title),
      [...details].filter(Boolean).slice(0, 8).join("\n"),
    );
    const at = this.map.layerPointToContainerPoint(found.spot);
    const room = this.map.getSize().subtract([this.#tooltip.offsetWidth, this.#tooltip.offsetHeight]);
    const top = at.y + 14 < room.y ? at.y + 14 : at.y - 14 - this.#tooltip.offsetHeight;
    this.#tooltip.style.translate = `${Math.max(0, Math.min(at.x + 12, room.x - 4))}px ${Math.max(0, top)}px`;
  }

  lookAt(centre, zoom) {
    this.map.invalidateSize({ pan: false }).setView(centre, zoom, { animate: false });
  }

  fit() {
    const all = this.companions()
      .map(({ scene }) => scene.bounds)
      .filter(Boolean);
    if (!all.length) return this.lookAt([20, 0], 2);
    this.#fitted = true;
    const bounds = all.reduce((union, each) => union.extend(each));
    for (const { map } of this.companions()) map.invalidateSize({ pan: false });
    const room = { paddingTopLeft: [MARGIN + 26, MARGIN + this.headroom], paddingBottomRight: [MARGIN + 26, MARGIN] };
    return this.map.fitBounds(bounds, { ...room, maxZoom: CLOSEST_FIT, animate: false });
  }

  /** Fits the view when `subject` is new. Otherwise the view stays, even if the page has built the map again. */
  frame(key, subject) {
    if (subject === this.subject) return;
    const first = this.subject === undefined;
    this.subject = subject;
    const store = `drpe-view-${key}`;
    const remember = () => {
      if (this.#whenVisible) return;
      sessionStorage.setItem(
        store,
        JSON.stringify({ subject: this.subject, centre: this.map.getCenter(), zoom: this.map.getZoom() }),
      );
    };
    const kept = first && JSON.parse(sessionStorage.getItem(store));
    if (first) this.map.on("moveend", remember);
    this.#whenVisible = () => {
      const { bounds } = this.scene;
      if (kept?.subject === subject) this.lookAt(kept.centre, kept.zoom);
      if (kept?.subject !== subject || (bounds && !this.map.getBounds().intersects(bounds))) this.fit();
      remember();
    };
    this.#resized();
  }

  #resized() {
    const { clientWidth, clientHeight } = this.map.getContainer();
    if (!clientWidth || !clientHeight) return;
    // A legend that gains a line makes the map lower, and must not shift what it shows.
    this.map.invalidateSize({ pan: clientWidth !== this.map.getSize().x, animate: false });
    if (this.#fitted && clientWidth !== this.#width) this.fit();
    this.#width = clientWidth;
    const waiting = this.#whenVisible;
    this.#whenVisible = null;
    waiting?.();
  }

  #addControls() {
    const zoom = L.control.zoom().addTo(this.map);
    const fit = Object.assign(
      button(() => this.fit(), "Fit"),
      { title: "Show the whole mission", className: "fit" },
    );
    L.DomEvent.disableClickPropagation(fit);
    zoom.getContainer().append(fit);
    if (!isPlanar(this.map)) L.control.scale({ imperial: false }).addTo(this.map);
  }
}

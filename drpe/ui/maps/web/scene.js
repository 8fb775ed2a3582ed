// Features projected once, then painted and searched in the pixels of whatever the map shows.

import { Labels } from "./labels.js";
import { SYMBOLS } from "./symbols.js";

const WORLD = 256; // its width in pixels at zoom 0
const FINGER = matchMedia("(pointer: coarse)").matches;
const REACH = FINGER ? { point: 18, line: 14, ring: 14, zone: 14 } : { point: 11, line: 8, ring: 8, zone: 8 };
const FADED = { plan: 0.22, mission: 0.4 }; // beside a highlighted sortie, and under the files that are reviewed
const KINDS = Object.keys(SYMBOLS);

/** The longitude, among those that name this meridian, that is nearest to another. */
export const nearestTurn = (lon, to, turn = 360) => lon + turn * Math.round((to - lon) / turn);

export const isPlanar = (map) => map.options.crs === L.CRS.Simple;

export class Scene {
  constructor(map, features) {
    this.map = map;
    this.middle = features[0]?.parts[0]?.[0] ?? 0; // all longitudes are taken near this, so nothing tears at 180°
    this.items = features.map((feature) => {
      const flat = this.#projected(feature);
      return { ...feature, symbol: SYMBOLS[feature.kind], flat, extent: extentOf(flat) };
    });
    this.items.sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || (a.rank ?? 0) - (b.rank ?? 0));
    const places = this.items.filter((item) => item.symbol.shape === "point" && !isAside(item));
    const extent = boundsOf(places);
    this.spacing =
      places.length > 30 ? Math.max(extent.getSize().x, extent.getSize().y) / Math.sqrt(places.length) : Infinity;
  }

  /** What to fit the view to: the mission without the trails around it, unless they lie elsewhere. */
  get bounds() {
    const [core, backdrop] = [false, true].map((wanted) =>
      boundsOf(this.items.filter((item) => isAside(item) === wanted)),
    );
    const suffices = core && core.getSize().distanceTo([0, 0]) > 0 && (!backdrop || backdrop.intersects(core));
    const chosen = suffices ? core : boundsOf(this.items);
    return chosen && L.latLngBounds(this.map.unproject(chosen.min, 0), this.map.unproject(chosen.max, 0));
  }

  /** How much smaller than usual points are drawn, because they crowd at this zoom. */
  get size() {
    return Math.min(1, Math.max(0.45, (this.spacing * 2 ** this.map.getZoom()) / 34));
  }

  /** Between the scene's own units, which are pixels at zoom 0, and the pixels of the map's layers. */
  #lens() {
    const scale = 2 ** this.map.getZoom();
    const turns = isPlanar(this.map) ? 0 : Math.round((this.map.getCenter().lng - this.middle) / 360);
    const shift = L.point(turns * WORLD * scale, 0).subtract(this.map.getPixelOrigin());
    return {
      toPixels: ({ flat }) =>
        flat.map((part) => part.map((value, index) => value * scale + (index % 2 ? shift.y : shift.x))),
      around: (point, reach) =>
        L.bounds([-1, 1].map((sign) => point.add(reach.multiplyBy(sign)).subtract(shift).divideBy(scale))),
    };
  }

  /** With a `highlight`, that sortie is drawn last and the rest of the plan is faded. */
  paint(pen, { hidden, highlight }) {
    const { toPixels, around } = this.#lens();
    const [corner, size] = [this.map.containerPointToLayerPoint([0, 0]), this.map.getSize()];
    const nearby = around(corner.add(size.divideBy(2)), size);
    const shown = this.items.filter(
      ({ kind, extent, radius }) => !hidden.has(kind) && (radius || extent.intersects(nearby)),
    );
    for (const item of shown) item.pixels = toPixels(item);
    const fades = ({ kind, sortie, faded }) =>
      faded || (highlight !== null && sortie !== highlight && (sortie !== undefined || kind === "carry"));
    const [faded, clear] = [true, false].map((wanted) => shown.filter((item) => fades(item) === wanted));
    const isBackdrop = ({ symbol }) => symbol.backdrop || symbol.shape === "ring";
    paintAll(pen, clear.filter(isBackdrop));
    pen.context.globalAlpha = highlight === null ? FADED.mission : FADED.plan;
    paintAll(pen, faded);
    pen.context.globalAlpha = 1;
    paintAll(
      pen,
      clear.filter((item) => !isBackdrop(item)),
      highlight,
    );

    const labels = new Labels(pen, L.bounds(corner, corner.add(size)), 2 ** this.map.getZoom());
    const side = FINGER ? 38 : 30; // of each of the three zoom buttons
    labels.keepClear([corner.x + 10 + side / 2, corner.y + 10 + 1.5 * side], side + 6, 3 * side + 10);
    for (const { symbol, pixels } of clear) if (symbol.landmark) labels.keepClear(pixels[0], 14);
    for (const item of clear.reverse()) item.symbol.label?.(labels, item.pixels, item);
  }

  /** The accepted item at a point of the map's layers, with its pixels and the spot on it that is nearest. */
  find(point, accepts, inside) {
    const { toPixels, around } = this.#lens();
    const nearby = around(point, L.point(REACH.point, REACH.point));
    let best = null;
    for (const item of this.items) {
      const { shape } = item.symbol;
      if (!shape || !item.extent.intersects(nearby) || !accepts(item)) continue;
      const pixels = toPixels(item);
      const spot = nearestOn(pixels, point);
      const distance = spot.distanceTo(point);
      const filled = shape === "zone" || (inside && shape === "ring");
      if (distance > REACH[shape] && !(filled && encloses(pixels, point))) continue;
      const handicap = shape === "point" ? 0 : REACH.point; // a point wins over the line that it is on
      const score = distance + handicap - (item.symbol.preferred ? 2 : 0);
      if (!best || score <= best.score + 0.01) best = { item, pixels, spot, score };
    }
    return best;
  }

  #projected({ parts }) {
    const planar = isPlanar(this.map);
    return parts.map((part) => {
      const flat = new Float64Array(part.length);
      for (let i = 0; i < part.length; i += 2) {
        const { x, y } = this.map.project([part[i + 1], planar ? part[i] : nearestTurn(part[i], this.middle)], 0);
        flat[i] = x;
        flat[i + 1] = y;
      }
      return flat;
    });
  }
}

const isAside = ({ symbol, aside }) => !!(symbol.backdrop || aside);

function paintAll(pen, items, highlight = null) {
  let gathered = [];
  items.forEach((item, index) => {
    if (item.symbol.together) {
      for (const part of item.pixels) gathered.push(part);
      if (items[index + 1]?.kind === item.kind) return;
      item.symbol.paint(pen, gathered);
      gathered = [];
    } else {
      item.symbol.paint?.(pen, item.pixels, item.sortie === highlight ? { ...item, chosen: true } : item);
    }
  });
}

function extentOf(parts) {
  const extent = new L.Bounds();
  for (const part of parts) for (let i = 0; i < part.length; i += 2) extent.extend(L.point(part[i], part[i + 1]));
  return extent;
}

const boundsOf = (items) => (items.length ? L.bounds(items.flatMap(({ extent }) => [extent.min, extent.max])) : null);

function nearestOn(parts, { x, y }) {
  let [least, nearest] = [Infinity, null];
  for (const part of parts) {
    for (let i = 0; i < part.length; i += 2) {
      const dx = (part[i + 2] ?? part[i]) - part[i];
      const dy = (part[i + 3] ?? part[i + 1]) - part[i + 1];
      const share = Math.min(1, Math.max(0, ((x - part[i]) * dx + (y - part[i + 1]) * dy) / (dx * dx + dy * dy) || 0));
      const [spotX, spotY] = [part[i] + share * dx, part[i + 1] + share * dy];
      const squared = (spotX - x) ** 2 + (spotY - y) ** 2;
      if (squared < least) [least, nearest] = [squared, L.point(spotX, spotY)];
    }
  }
  return nearest;
}

function encloses(rings, { x, y }) {
  let inside = false;
  for (const ring of rings) {
    for (let i = 2; i < ring.length; i += 2) {
      const [x0, y0, x1, y1] = ring.subarray(i - 2, i + 2);
      if (y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0)) inside = !inside;
    }
  }
  return inside;
}

// A map to look at: it pans, zooms and tells what is pointed at.

import { box, button } from "./dom.js";
import { connect, send } from "./frame.js";
import { Legend } from "./legend.js";
import { Pane } from "./pane.js";
import { Readout } from "./readout.js";
import { paintPin } from "./sketch.js";

export const mount = (map) => connect(() => new Viewer(map));

class Viewer {
  spot = null; // where a feature with an offer was clicked

  constructor(map) {
    this.map = map;
    this.legend = new Legend(() => this.pane.repaint());
    this.pane = new Pane(map, this.legend.hidden);
    this.readout = new Readout(this.pane);
    this.sketch = this.pane.addSheet((pen) => this.spot && paintPin(pen, this.pane.pixel(this.spot)));
    this.advice = Object.assign(box("advice"), { hidden: true });
    this.pane.element.append(this.advice);
    this.parts = [this.pane.element, this.legend.element];
    map.on("mousemove click", ({ layerPoint }) =>
      this.pane.describe(map.dragging.moving() ? null : this.pane.find(layerPoint)),
    );
    map.on("click", ({ layerPoint }) => this.#offer(this.pane.find(layerPoint, ({ offer }) => offer)));
  }

  show({ key, features, base, fit }) {
    this.legend.show(features);
    this.pane.show(features, base);
    this.pane.frame(key, fit);
    this.#offer(null);
  }

  repaint() {
    for (const part of [this.pane, this.sketch, this.legend]) part.repaint();
  }

  #offer(found) {
    const { lng: lon, lat } = found ? this.map.layerPointToLatLng(found.spot).wrap() : {};
    this.spot = found && [lon, lat];
    this.advice.hidden = !found;
    this.sketch.repaint();
    if (!found) return;
    const { number, words } = found.item.offer;
    const accept = () => {
      send({ offer: number, lon, lat, at: Date.now() }); // Streamlit would ignore a message equal to the last
      this.#offer(null);
    };
    this.advice.replaceChildren(button(accept, words));
  }
}

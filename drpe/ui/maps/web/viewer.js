// A map to look at: it pans, zooms and tells what is pointed at, and changes nothing.

import { connect } from "./frame.js";
import { Legend } from "./legend.js";
import { Pane } from "./pane.js";
import { Readout } from "./readout.js";

export const mount = (map) => connect(() => new Viewer(map));

class Viewer {
  constructor(map) {
    this.map = map;
    this.legend = new Legend(() => this.pane.repaint());
    this.pane = new Pane(map, this.legend.hidden);
    this.readout = new Readout(this.pane);
    this.parts = [this.pane.element, this.legend.element];
    map.on("mousemove click", ({ layerPoint }) =>
      this.pane.describe(map.dragging.moving() ? null : this.pane.find(layerPoint)),
    );
  }

  show({ key, features, base, fit }) {
    this.legend.show(features);
    this.pane.show(features, base);
    this.pane.frame(key, fit);
  }

  repaint() {
    for (const part of [this.pane, this.legend]) part.repaint();
  }
}

import { box } from "./dom.js";

const inDegrees = ({ lat, lng }) =>
  `${Math.abs(lat).toFixed(5)}° ${lat < 0 ? "S" : "N"}, ${Math.abs(lng).toFixed(5)}° ${lng < 0 ? "W" : "E"}`;

/** The coordinates under the pointer, in a corner of the map. */
export class Readout {
  element = box("readout");

  constructor(pane) {
    pane.element.append(this.element);
    pane.map.on("mousemove click", ({ latlng }) => this.show(latlng));
  }

  show(latLng) {
    this.element.textContent = inDegrees(latLng.wrap());
  }
}

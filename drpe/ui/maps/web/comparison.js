// One or two plans, on maps that move together and play to one clock.

import { Crew } from "./crew.js";
import { box, element } from "./dom.js";
import { connect, send } from "./frame.js";
import { Legend } from "./legend.js";
import { Pane } from "./pane.js";
import { Clock } from "./playback.js";

export const mount = (map) => connect(() => new Comparison(map));

class Comparison {
  sides = [];
  #following = false;

  constructor(map) {
    this.firstMap = map;
    this.legend = new Legend(() => this.sides.forEach(({ pane }) => pane.repaint()));
    this.clock = new Clock((time) => this.#shown.flatMap(({ crews }) => crews).forEach((crew) => crew.moveTo(time)));
    this.row = box("sides");
    this.parts = [this.row, this.clock.element, this.legend.element];
  }

  get #shown() {
    return this.sides.filter((side) => !side.element.hidden);
  }

  show({ key, grounds, plans, base, highlight }) {
    this.plans = plans;
    while (this.sides.length < plans.length) this.#addSide();
    this.sides.forEach((side, index) => (side.element.hidden = index >= plans.length));
    this.legend.show([...Object.values(grounds), ...plans.map(({ features }) => features)].flat());
    plans.forEach((plan, index) => {
      const { pane, heading } = this.sides[index];
      heading.replaceChildren(...headingOf(plan));
      pane.highlight = highlight;
      pane.show([...grounds[plan.ground], ...plan.features], base);
    });
    this.#showCrews();
    const [leader] = this.sides;
    leader.pane.frame(key, `${plans[0].ground} on ${plans.length}`);
    this.#follow(leader.pane.map);
  }

  repaint() {
    for (const part of [this.legend, ...this.sides.map(({ pane }) => pane)]) part.repaint();
  }

  #showCrews() {
    this.plans.forEach(({ playbacks }, index) => {
      const side = this.sides[index];
      for (const crew of side.crews) crew.remove();
      side.crews = playbacks.map((playback) => new Crew(side.pane.map, playback));
      side.roster.replaceChildren(...side.crews.map((crew) => crew.element));
    });
    const playbacks = this.plans.flatMap((plan) => plan.playbacks);
    this.clock.span(Math.min(...playbacks.map(({ start }) => start)), Math.max(...playbacks.map(({ end }) => end)));
  }

  #addSide() {
    const { firstMap } = this;
    const map = this.sides.length ? L.map(box(""), { ...firstMap.options, center: firstMap.getCenter() }) : firstMap;
    const side = { pane: new Pane(map, this.legend.hidden), crews: [], roster: box("roster"), heading: box("heading") };
    side.element = element("section", { className: "side" }, side.heading, side.pane.element, side.roster);
    side.pane.companions = () => this.#shown.map(({ pane }) => pane);
    this.row.append(side.element);
    this.sides.push(side);
    map.on({
      move: () => this.#follow(map),
      mousemove: ({ layerPoint }) => {
        const found = map.dragging.moving() ? null : side.pane.find(layerPoint);
        side.pane.describe(found);
        side.pane.element.classList.toggle("pointing", !!found?.item.sortie);
      },
      click: ({ layerPoint }) => {
        const found = side.pane.find(layerPoint);
        side.pane.describe(found);
        this.#choose(found?.item.sortie ?? null);
      },
    });
  }

  #follow(leader) {
    if (this.#following) return;
    this.#following = true;
    for (const { pane } of this.#shown) {
      if (pane.map !== leader) pane.lookAt(leader.getCenter(), leader.getZoom());
    }
    this.#following = false;
  }

  #choose(sortie) {
    if (sortie === this.sides[0].pane.highlight) return;
    for (const { pane } of this.sides) {
      pane.highlight = sortie;
      pane.repaint();
    }
    send({ sortie, at: Date.now() }); // Streamlit would ignore a message equal to the last
  }
}

function headingOf({ title, facts, violations }) {
  const unsafe = element("span", { className: "unsafe", title: violations.join("\n") }, "UNSAFE");
  return [
    element("strong", {}, title),
    element("span", { className: "facts" }, facts),
    violations.length ? unsafe : "",
  ];
}

import { box, button, element } from "./dom.js";
import { inks } from "./frame.js";
import { picture } from "./pen.js";
import { SYMBOLS, swatch } from "./symbols.js";

/** Names the kinds that are on the map. A click on one hides it, or shows it again. */
export class Legend {
  element = box("legend");
  hidden = new Set();

  constructor(onToggle) {
    this.onToggle = onToggle;
  }

  show(features) {
    this.present = new Set(features.map(({ kind }) => kind));
    this.teams = new Map(features.filter(({ team }) => team).map(({ team }) => [team.name, team]));
    this.notes = features.map(({ note }) => note).filter(Boolean);
    this.repaint();
  }

  repaint() {
    const ink = inks();
    const kinds = Object.keys(SYMBOLS).filter((kind) => this.present?.has(kind) && SYMBOLS[kind].name);
    const notes = [...new Set(this.notes)].map((note) => box("note", note));
    const teams = [...(this.teams?.values() ?? [])].map((team) => teamEntry(team, ink));
    this.element.replaceChildren(...teams, ...kinds.reverse().map((kind) => this.#entry(kind, ink)), ...notes);
  }

  #entry(kind, ink) {
    const toggle = () => {
      if (!this.hidden.delete(kind)) this.hidden.add(kind);
      entry.ariaPressed = !this.hidden.has(kind);
      this.onToggle();
    };
    const entry = button(toggle, swatch(kind, ink), SYMBOLS[kind].name);
    return Object.assign(entry, { ariaPressed: !this.hidden.has(kind), title: "Click to hide or show" });
  }
}

function teamEntry({ name, tag, colour, dashes }, ink) {
  const sample = picture(46, 18, ink, (pen) => pen.line([[2, 9, 44, 9]], colour, 2.5, dashes));
  return box("team", sample, element("b", {}, tag), name);
}

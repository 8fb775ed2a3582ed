// One team in the playback.

import { box, element } from "./dom.js";
import { inks } from "./frame.js";
import { picture } from "./pen.js";
import { isPlanar, nearestTurn } from "./scene.js";

/** The drone and the rover of one team: a marker for each, and a line that tells what they do. */
export class Crew {
  element = box("crew");
  #actors;

  constructor(map, { actors, reserve, start, end, team }) {
    Object.assign(this, { map, reserve, start, end });
    this.#actors = Object.entries(actors).map(([name, actor]) => ({ name, ...actor, ...appearance(name, team) }));
    this.level = element("i");
    this.percent = element("span");
    this.battery = box("battery", box("cell", this.level), this.percent);
    this.battery.style.setProperty("--reserve", `${100 * reserve}%`);
    this.#actors.find(({ name }) => name === "drone")?.words.before(this.battery);
    this.element.append(...this.#actors.map(({ row }) => row));
    if (!team || this.#actors.length) return;
    this.element.append(box("doing", element("b", {}, team.tag), "has nothing to fly"));
  }

  remove() {
    for (const { marker } of this.#actors) marker.remove();
  }

  moveTo(time) {
    for (const { name, track, doings, marker, row, words } of this.#actors) {
      const doing = doings[lastBefore(doings, time, ({ start }) => start)];
      const busy = time > this.start && time < this.end && time <= doing?.end;
      const idle = time >= this.end ? "finished" : time > this.start ? "standing by" : "ready";
      words.textContent = busy ? doing.words : idle;
      marker.setLatLng(this.#position(track, time));
      if (time > this.start) marker.addTo(this.map);
      else marker.remove();
      for (const shown of [row, marker.getElement()]) shown?.setAttribute("data-mood", busy ? doing.mood : "");
      if (name === "drone") this.#showBattery(doings, time);
    }
  }

  #showBattery(doings, time) {
    const doing = doings.findLast(({ start, battery }) => battery && start <= time);
    const level = doing ? between(...doing.battery, shareOf(doing.start, doing.end, time)) : 1;
    this.level.style.width = `${100 * Math.max(0, level)}%`;
    this.percent.textContent = `${Math.max(0, Math.round(100 * level))}%`;
    this.battery.classList.toggle("low", level < this.reserve - 1e-6);
  }

  #position(track, time) {
    const index = lastBefore(track, time, ([at]) => at);
    const [[start, ...from], [end, ...to]] = [track[index], track[index + 1] ?? track[index]];
    const [passed, lead] = [shareOf(start, end, time), from[2]];
    const share = lead * passed + (1 - lead) * passed ** 2; // under even acceleration
    const near = (lon) => (isPlanar(this.map) ? lon : nearestTurn(lon, this.map.getCenter().lng));
    return [between(from[1], to[1], share), between(near(from[0]), near(to[0]), share)];
  }
}

function appearance(name, team) {
  const ink = inks();
  const colour = name === "drone" ? (team?.colour ?? ink.drone) : ink.rover;
  const emblem = (size) =>
    picture(size, size, ink, (pen) => {
      pen.dot([size / 2, size / 2], size / 2 - 1, colour, "#ffffff", 1.5);
      pen[name]([size / 2, size / 2], size * 0.27, "#ffffff");
    });
  const size = name === "drone" ? 24 : 30; // so that the rover shows around the drone that it carries
  const html = element("div", {}, emblem(size), team ? element("span", { className: "tag" }, team.tag) : "");
  const icon = L.divIcon({ html, className: `actor ${name}`, iconSize: [size, size] });
  const marker = L.marker([0, 0], {
    icon,
    interactive: false,
    keyboard: false,
    zIndexOffset: name === "drone" ? 1000 : 0,
  });
  const words = element("span");
  const title = element("b", {}, team ? `${team.tag} ${name}` : name);
  return { marker, words, row: box(`doing ${name}`, emblem(18), title, words) };
}

/** The index of the last entry whose time is not after `time`, or 0. */
function lastBefore(entries, time, timeOf) {
  return Math.max(
    0,
    entries.findLastIndex((entry) => timeOf(entry) <= time),
  );
}

const shareOf = (start, end, time) => (end > start ? Math.min(1, Math.max(0, (time - start) / (end - start))) : 1);

const between = (from, to, share) => from + (to - from) * share;

// The clock that plays the plans, and the drone and rover that it moves on each map.

import { box, button, element } from "./dom.js";
import { inks } from "./frame.js";
import { picture } from "./pen.js";
import { isPlanar, nearestTurn } from "./scene.js";

const SPEEDS = [10, 30, 100, 300, 1000, 3000];
const PLEASANT_LENGTH = 90; // seconds of playing, which sets the speed at first

export class Clock {
  time = 0;
  playing = false;
  #animation = null;

  constructor(onTick) {
    this.onTick = onTick;
    this.toggle = Object.assign(
      button(() => this.#play(!this.playing), "Play"),
      { className: "play" },
    );
    this.slider = element("input", { type: "range", step: "any", ariaLabel: "Mission time" });
    this.slider.oninput = () => this.#seek(this.slider.valueAsNumber);
    this.speed = element(
      "select",
      { ariaLabel: "Playback speed" },
      ...SPEEDS.map((speed) => new Option(`${speed}×`, speed)),
    );
    this.reading = box("reading");
    this.element = box("clock", this.toggle, this.slider, this.reading, this.speed);
  }

  /** The time is kept for as long as it falls within the plans. */
  span(start, end) {
    if (this.end === undefined)
      this.speed.value = SPEEDS.find((speed) => (end - start) / speed <= PLEASANT_LENGTH) ?? SPEEDS.at(-1);
    Object.assign(this, { start, end });
    Object.assign(this.slider, { min: start, max: end });
    this.#seek(this.time);
  }

  #seek(time) {
    this.time = this.slider.value = Math.min(this.end, Math.max(this.start, time));
    this.reading.textContent = this.slider.ariaValueText = `${elapsed(this.time)} of ${elapsed(this.end)}`;
    this.onTick(this.time);
  }

  #play(playing) {
    this.playing = playing;
    this.toggle.textContent = playing ? "Pause" : "Play";
    cancelAnimationFrame(this.#animation);
    if (!playing) return;
    if (this.time >= this.end) this.#seek(this.start);
    let before = null;
    const step = (now) => {
      const passed = Math.min(now - (before ?? now), 250) / 1000; // no leap after the tab was hidden
      before = now;
      this.#seek(this.time + passed * this.speed.value);
      if (this.time < this.end) this.#animation = requestAnimationFrame(step);
      else this.#play(false);
    };
    this.#animation = requestAnimationFrame(step);
  }
}

/** The drone and the rover of one plan: a marker for each, and a line that tells what they do. */
export class Crew {
  element = box("crew");
  #actors = [];

  constructor(map) {
    this.map = map;
  }

  show({ actors, reserve, start, end }) {
    Object.assign(this, { reserve, start, end });
    for (const { marker } of this.#actors) marker.remove();
    this.#actors = Object.entries(actors).map(([name, actor]) => ({ name, ...actor, ...appearance(name) }));
    this.level = element("i");
    this.percent = element("span");
    this.battery = box("battery", box("cell", this.level), this.percent);
    this.battery.style.setProperty("--reserve", `${100 * reserve}%`);
    this.#actors.find(({ name }) => name === "drone")?.words.before(this.battery);
    this.element.replaceChildren(...this.#actors.map(({ row }) => row));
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

function appearance(name) {
  const ink = inks();
  const colour = name === "drone" ? ink.drone : ink.rover;
  const emblem = (size) =>
    picture(size, size, ink, (pen) => {
      pen.dot([size / 2, size / 2], size / 2 - 1, colour, "#ffffff", 1.5);
      pen[name]([size / 2, size / 2], size * 0.27, "#ffffff");
    });
  const size = name === "drone" ? 24 : 30; // so that the rover shows around the drone that it carries
  const icon = L.divIcon({ html: emblem(size), className: `actor ${name}`, iconSize: [size, size] });
  const marker = L.marker([0, 0], {
    icon,
    interactive: false,
    keyboard: false,
    zIndexOffset: name === "drone" ? 1000 : 0,
  });
  const words = element("span");
  return { marker, words, row: box(`doing ${name}`, emblem(18), element("b", {}, name), words) };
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

/** A moment since the mission began, as `wording.elapsed` gives it. */
function elapsed(seconds) {
  const minutes = Math.round(seconds / 60);
  return `${Math.floor(minutes / 60)} h ${String(minutes % 60).padStart(2, "0")}`;
}

// The clock that plays the plans.

import { box, button, element } from "./dom.js";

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

/** A moment since the mission began, as `wording.elapsed` gives it. */
function elapsed(seconds) {
  const minutes = Math.round(seconds / 60);
  return `${Math.floor(minutes / 60)} h ${String(minutes % 60).padStart(2, "0")}`;
}

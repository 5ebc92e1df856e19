const SHORTEST_VIEW = 10 * 60;
const LONGEST_VIEW = 2 * DAY;
const USUAL_VIEW = 4 * HOUR;

/** The hours of a dated plan that are in view. The diagram and the platforms share them. */
class Timeline {
  /** @param {Days} days */
  constructor(days) {
    this.days = days;
    this.clock = new WallClock(days);
    this.from = days.from;
    this.length = USUAL_VIEW;
    /** @type {(() => void)[]} */
    this.listeners = [];
  }

  get until() {
    return this.from + this.length;
  }

  /** @param {number} from @param {number} until */
  overlaps(from, until) {
    return from <= this.until && until >= this.from;
  }

  /** @param {number} from @param {number} length */
  show(from, length = this.length) {
    this.length = this.allowed(length);
    this.from = Math.max(Math.min(from, this.days.until - this.length), this.days.from);
    for (const listener of this.listeners) listener();
  }

  /** The same hours as in another run, whose times may count from another day, if this one has them. @param {Timeline} other */
  showAs(other) {
    const from = other.from + other.clock.reading(0) - this.clock.reading(0);
    if (from >= this.days.from && from < this.days.until) this.show(from, other.length);
  }

  /** @param {number} share of the view */
  scrollBy(share) {
    this.show(this.from + share * this.length);
  }

  /** @param {number} factor @param {number} share where in the view the time stays put */
  zoomBy(factor, share = 0.5) {
    const length = this.allowed(this.length / factor);
    this.show(this.from + share * (this.length - length), length);
  }

  /** The day in the middle of the view. */
  showDay() {
    const middle = this.from + this.length / 2;
    const starts = this.clock.dayStarts(middle - 2 * DAY, middle + 2 * DAY);
    const next = starts.findIndex(time => time > middle);
    this.show(starts[next - 1], starts[next] - starts[next - 1]);
  }

  /** @param {number} length */
  allowed(length) {
    return Math.min(Math.max(length, SHORTEST_VIEW), LONGEST_VIEW, this.days.until - this.days.from);
  }

  controls() {
    const slider = html("input", { type: "range", step: 300, "aria-label": "Time in view" });
    slider.addEventListener("input", () => this.show(slider.valueAsNumber));
    this.listeners.push(() => {
      slider.min = String(this.days.from);
      slider.max = String(this.days.until - this.length);
      slider.value = String(this.from);
      slider.setAttribute("aria-valuetext", this.clock.text(Math.round(this.from / 60) * 60));
    });
    return html("div", { class: "bar tools timeline" },
      button("Earlier", () => this.scrollBy(-0.5)),
      slider,
      button("Later", () => this.scrollBy(0.5)),
      button("+", () => this.zoomBy(1.6), { "aria-label": "Fewer hours" }),
      button("−", () => this.zoomBy(1 / 1.6), { "aria-label": "More hours" }),
      button("Whole day", () => this.showDay()));
  }
}

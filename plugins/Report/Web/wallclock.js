const HOUR = 3600;
const DAY = 24 * HOUR;
const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** What the network's clocks show at a dated plan's times, wherever the reader is. */
class WallClock {
  /** @param {Days} days */
  constructor(days) {
    this.settings = days.clocks.map(([from, ahead], index) => ({
      from: index === 0 ? -Infinity : from,
      until: days.clocks[index + 1]?.[0] ?? Infinity,
      ahead,
    }));

    /** When the clocks change, and by how much they go forward. */
    this.changes = this.settings.slice(1).map(({ from, ahead }, index) => ({ time: from, by: ahead - this.settings[index].ahead }));
  }

  /** Seconds since 1970 by the wall clock. @param {number} time */
  reading(time) {
    return time + (this.settings.find(({ until }) => time < until)?.ahead ?? 0);
  }

  /** As 09:10. @param {number} time */
  timeOfDay(time) {
    return this.date(time).toISOString().slice(11, 19).replace(/:00$/, "");
  }

  /** As Sat 4 Oct. @param {number} time */
  day(time) {
    const date = this.date(time);
    return `${WEEKDAYS[(date.getUTCDay() + 6) % 7]} ${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
  }

  /** As Sat 4 Oct 09:10. @param {number} time */
  text(time) {
    return `${this.day(time)} ${this.timeOfDay(time)}${this.whichTime(time)}`;
  }

  /** As the tables have it, so that it sorts. @param {number} time */
  stamp(time) {
    return `${this.date(time).toISOString().slice(0, 10)} ${this.timeOfDay(time)}${this.whichTime(time)}`;
  }

  /** Null is an open end. @param {number | null} from @param {number | null} until */
  span(from, until) {
    if (from === null) return until === null ? "throughout" : `until ${this.text(until)}`;
    if (until === null) return `from ${this.text(from)}`;
    const isSameDay = this.day(from) === this.day(until);
    return `${this.text(from)} to ${isSameDay ? this.timeOfDay(until) + this.whichTime(until) : this.text(until)}`;
  }

  /**
   * The times within a span at which the clocks show a multiple of a step.
   * @param {number} from @param {number} until @param {number} step
   */
  multiples(from, until, step) {
    const times = [];
    for (const setting of this.settings) {
      const first = Math.ceil((Math.max(from, setting.from) + setting.ahead) / step) * step - setting.ahead;
      for (let time = first; time <= until && time < setting.until; time += step) times.push(time);
    }
    return times;
  }

  /** When days begin within a span. Some zones skip midnight, and some have it twice. @param {number} from @param {number} until */
  dayStarts(from, until) {
    const changes = this.changes.map(({ time }) => time).filter(time => time >= from && time <= until);
    const candidates = new Set([...this.multiples(from, until, DAY), ...changes]);
    return [...candidates].filter(time => this.day(time) !== this.day(time - 1)).sort((one, other) => one - other);
  }

  /** @param {number} time */
  date(time) {
    return new Date(Math.floor(this.reading(time)) * 1000);
  }

  /** Tells apart the two times at which clocks that go back show the same. @param {number} time */
  whichTime(time) {
    const change = this.changes.find(({ time: at, by }) => time >= at + by && time < at - by);
    return !change ? "" : time < change.time ? " (first time)" : " (second time)";
  }
}

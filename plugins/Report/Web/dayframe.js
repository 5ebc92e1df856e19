const TICK_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 180, 240].map(minutes => minutes * 60);
const MOST_TICKS = 13;

/** A drawing's axes on real days: the wall clock across, which scrolls and zooms, and all of the rest in view. @implements {Frame} */
class DayFrame {
  /** @param {Timeline} timeline @param {SVGSVGElement} picture @param {number[]} plot @param {() => void} redraw */
  constructor(timeline, picture, plot, redraw) {
    this.timeline = timeline;
    this.picture = picture;
    this.plot = plot;
    this.redraw = redraw;
    timeline.listeners.push(redraw);
    picture.setAttribute("tabindex", "0");
    picture.setAttribute("aria-description", "The left and right arrow keys scroll, plus and minus zoom, and 0 shows the whole day.");
    picture.addEventListener("keydown", event => this.onKey(event));
    picture.addEventListener("wheel", event => this.onWheel(event), { passive: false });
    picture.addEventListener("pointerdown", down => this.drag(down));
  }

  /** @param {number} time */
  x(time) {
    return this.plot[0] + this.plot[2] * (time - this.timeline.from) / this.timeline.length;
  }

  /** The nearest place in view. @param {number} time */
  xInView(time) {
    return this.x(Math.min(Math.max(time, this.timeline.from), this.timeline.until));
  }

  /** @param {number} share */
  y(share) {
    return this.plot[1] + this.plot[3] * share;
  }

  /** @param {number} from @param {number} until */
  shifts(from, until) {
    return this.timeline.overlaps(from, until) ? [0] : [];
  }

  /** Times of day above the plot, and dates above those. @param {number} top @param {number} bottom */
  axis(top, bottom) {
    const { clock, from, until, length } = this.timeline;
    const step = TICK_STEPS.find(seconds => length / seconds <= Math.min(MOST_TICKS, this.plot[2] / 50)) ?? DAY;
    const ticks = clock.multiples(from, until, step).flatMap(time => [
      line([[this.x(time), top], [this.x(time), bottom]], INK.grid, 1),
      label(this.x(time), top - 9, clock.timeOfDay(time), { class: "tick", "text-anchor": "middle" }),
    ]);
    const changes = clock.changes.filter(({ time }) => time >= from && time <= until);
    return [...ticks, ...this.dates(top, bottom), ...changes.flatMap(change => this.clockChange(change, top, bottom))];
  }

  buttons() {
    return [];
  }

  // Another corridor is shown at the same time.
  reset() {
    this.redraw();
  }

  /** @param {number} top @param {number} bottom */
  dates(top, bottom) {
    const { clock, from, until } = this.timeline;
    const starts = clock.dayStarts(from, until);
    const edges = [from, ...starts, until];
    const names = edges.slice(0, -1).flatMap((time, index) => {
      const name = `${clock.day(time)} ${clock.date(time).getUTCFullYear()}`;
      const hasRoom = this.x(edges[index + 1]) - this.x(time) > textWidth(name, "bold 12px") + 8;
      return hasRoom ? [label(this.x(time) + 4, top - 25, name, { class: "date", "font-weight": "bold" })] : [];
    });

    // A midnight's line leaves a gap for its time.
    const pieces = [[top - 32, top - 18], [top, bottom]];
    const midnights = starts.flatMap(time => pieces.map(ends => line(ends.map(y => [this.x(time), y]), INK.soft, 1)));
    return [...midnights, ...names];
  }

  /** @param {{ time: number, by: number }} change @param {number} top @param {number} bottom */
  clockChange({ time, by }, top, bottom) {
    const text = `clocks go ${by < 0 ? "back" : "forward"} ${Math.abs(by) === HOUR ? "an hour" : duration(Math.abs(by))}`;
    const half = textWidth(text, "11px") / 2;
    const middle = Math.min(this.x(time), this.plot[0] + this.plot[2] - half);
    return [
      line([[this.x(time), top], [this.x(time), bottom + 3]], INK.purple, 1.2, { "stroke-dasharray": "7 3" }),
      label(middle, bottom + 9, text, { class: "clock-change", "text-anchor": "middle", "font-size": 11, fill: INK.purple }),
    ];
  }

  /** @param {MouseEvent} event */
  shareAt(event) {
    return (placeIn(this.picture, event).x - this.plot[0]) / this.plot[2];
  }

  /** The plain wheel is left to the page. @param {WheelEvent} event */
  onWheel(event) {
    if (event.ctrlKey || event.metaKey) {
      event.preventDefault();
      this.timeline.zoomBy(event.deltaY < 0 ? 1.25 : 0.8, this.shareAt(event));
    } else if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
      event.preventDefault();
      this.timeline.scrollBy((event.deltaX || event.deltaY) / this.plot[2]);
    }
  }

  /** @param {PointerEvent} down */
  drag(down) {
    const { from, length } = this.timeline;
    const grabbed = this.shareAt(down);
    followDrag(down, move => this.timeline.show(from + (grabbed - this.shareAt(move)) * length));
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const { timeline } = this;
    actOnKey(event, {
      "+": () => timeline.zoomBy(1.6),
      "=": () => timeline.zoomBy(1.6),
      "-": () => timeline.zoomBy(1 / 1.6),
      0: () => timeline.showDay(),
      ArrowLeft: () => timeline.scrollBy(-1 / 8),
      ArrowRight: () => timeline.scrollBy(1 / 8),
    });
  }
}

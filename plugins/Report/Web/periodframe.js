/** The diagram's axes for one period, in which what crosses the end comes back at the start. @implements {Frame} */
class PeriodFrame {
  /** @param {number} period @param {SVGSVGElement} picture @param {number[]} plot @param {() => void} redraw */
  constructor(period, picture, plot, redraw) {
    this.period = period;
    this.viewport = new Viewport(picture, plot, redraw);
  }

  /** @param {number} time */
  x(time) {
    return this.viewport.place(time / this.period, 0)[0];
  }

  /** @param {number} share */
  y(share) {
    return this.viewport.place(0, share)[1];
  }

  /** @param {number} from @param {number} until */
  shifts(from, until) {
    return shiftsIntoPeriod(from, until, this.period);
  }

  /** @param {number} top @param {number} bottom */
  axis(top, bottom) {
    const { x, zoom } = this.viewport.view;
    return timeTicks(x * this.period, (x + 1 / zoom) * this.period).flatMap(time => [
      line([[this.x(time), top], [this.x(time), bottom]], INK.grid, 1),
      label(this.x(time), top - 14, clock(time), { "text-anchor": "middle" }),
    ]);
  }

  buttons() {
    return this.viewport.buttons();
  }

  reset() {
    this.viewport.show(0, 0, 1);
  }
}

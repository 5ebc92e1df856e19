const PLATFORM_PLOT = [40, 0, 1040, 0];
const ROW_HEIGHT = 34;

/** Who stands at a station when. The rows count platforms, and are particular ones only where trains have tracks. */
class Platforms {
  /** @param {RunData} data @param {Timeline | null} timeline null for a periodic plan */
  constructor(data, timeline) {
    this.data = data;
    this.draw = once(() => this.paint());
    this.picture = drawing("Platform occupation", 1100, 100);
    this.station = chooser("Station", pointChoices(data), value => this.show(Number(value)));
    this.frame = timeline && new DayFrame(timeline, this.picture, PLATFORM_PLOT, () => this.draw());
    this.occasions = occasionsOf(data);
    /** @type {{ point: Station, works: Occasion[], tracks: string[], stays: (Stay & { row: number })[], rows: number } | null} */
    this.shown = null;
  }

  section() {
    return [html("h2", {}, this.data.hasResult ? "Platform occupation" : "Platform occupation as planned"), html("div", { class: "bar tools" }, html("label", {}, "Station ", this.station),
      html("span", { class: "push" }, exportButton(() => this.picture, "platforms"))), this.picture];
  }

  /** The fullest of the stations with a possession, else the fullest of all. */
  mostAffected() {
    const scores = this.data.points.map(({ uses, open, possessed, kind }) => kind && !possessed ? -1 :
      (possessed ? 10 : 0) + uses.reduce((sum, [, , length]) => sum + length + this.data.clearance, 0) / this.data.period / (open || 50));
    return scores.indexOf(Math.max(...scores));
  }

  /** @param {number} number */
  show(number) {
    const { period, clearance } = this.data;
    const point = this.data.points[number];
    const works = this.occasions.filter(({ possession }) => isAt(possession, [number]));
    const tracks = [...new Set(point.uses.flatMap(([, , , track]) => track ?? []))].sort((one, other) => one.localeCompare(other, "en", { numeric: true }));
    const stays = point.uses.flatMap(([train, from, length, track]) => {
      const shifts = this.frame ? [0] : shiftsIntoPeriod(from, from + length + clearance, period);
      return shifts.map(shift => ({ train, from: from + shift, length, track }));
    });
    stays.sort((one, other) => one.from - other.from);
    const { placed, count } = inRows(stays, tracks, clearance, works.map(work => work.from));
    const rows = tracks.length || Math.max(count, Math.min(point.platforms ?? 0, 20), 1);
    this.shown = { point, works, tracks, stays: placed, rows };
    this.station.value = String(number);
    this.draw();
  }

  paint() {
    if (!this.shown) return;
    const { point, works, tracks, stays, rows } = this.shown;
    const { frame } = this;
    const open = frame ? point.platforms : point.open;
    const state = open === null ? "unlimited platforms"
      : frame ? `${open} platform${open === 1 ? "" : "s"}`
      : `${open} of ${point.platforms ?? open} platforms open`;
    const inView = stays.filter(({ from, length }) => frame?.timeline.overlaps(from, from + length + this.data.clearance) ?? true);
    const shut = svg("rect", { y: -6, width: 26, height: 12, fill: "url(#shut)" });
    const bottom = this.top(rows) + (frame ? 14 : 0);
    this.picture.setAttribute("viewBox", `0 0 1100 ${bottom + 36}`);
    this.picture.replaceChildren(
      svg("defs", {}, hatching("shut")),
      label(14, 18, `${shortened(point.name, 600)}: ${state}`, { "font-weight": "bold" }),
      ...Array.from({ length: rows }, (_, row) => this.row(row, tracks[row], tracks.length === 0 && row >= (open ?? rows))),
      ...works.flatMap(work => this.worksBox(work, rows)),
      ...this.axis(this.top(0), this.top(rows)),
      ...inView.map(stay => this.bar(stay)),
      ...Array.from({ length: rows }, (_, row) => this.names(inView.filter(stay => stay.row === row), row)).flat(),
      legend([["a train stands", sample(INK.blue, 12)], ["clearance", sample("#c4def0", 12)], ["not open", shut]], bottom + 19, 1100));
  }

  /** @param {number} time */
  x(time) {
    const [left, , width] = PLATFORM_PLOT;
    return this.frame?.xInView(time) ?? left + width * Math.min(Math.max(time, 0), this.data.period) / this.data.period;
  }

  /** Dates need a line of their own. @param {number} row */
  top(row) {
    return (this.frame ? 68 : 56) + row * ROW_HEIGHT;
  }

  /** @param {number} top @param {number} bottom */
  axis(top, bottom) {
    return this.frame?.axis(top, bottom) ?? timeTicks(0, this.data.period).flatMap(time => [
      line([[this.x(time), top], [this.x(time), bottom]], INK.grid, 1),
      label(this.x(time), top - 13, clock(time), { "text-anchor": "middle" }),
    ]);
  }

  /** @param {number} row @param {string | undefined} track @param {boolean} isShut */
  row(row, track, isShut) {
    const [x, , width] = PLATFORM_PLOT;
    return svg("g", {},
      label(22, this.top(row) + 22, shortened(track ?? String(row + 1), 34), { "text-anchor": "middle", fill: INK.soft }),
      svg("rect", { x, y: this.top(row), width, height: ROW_HEIGHT, fill: isShut ? "url(#shut)" : "none", stroke: INK.grid }));
  }

  /** Over the rows that are not open, for as long as that lasts. @param {Occasion} work @param {number} rows */
  worksBox({ possession, from, until, when }, rows) {
    const open = possession.open ?? rows;
    const area = { x: this.x(from), y: this.top(open), width: this.x(until) - this.x(from), height: (rows - open) * ROW_HEIGHT };
    const look = { class: "possession", fill: "url(#shut)", stroke: INK.soft, "data-tip": `${stateText(possession)}\n${when}` };
    return area.width > 0 && area.height > 0 ? [svg("rect", { ...area, ...look })] : [];
  }

  /** @param {Stay & { row: number }} stay */
  bar({ train, from, length, row }) {
    const { period, clearance } = this.data;
    const timeline = this.frame?.timeline;
    const begins = timeline?.clock.text(from) ?? clock((from % period + period) % period);
    const place = { x: this.x(from), y: this.top(row) + 14, height: 16 };
    const standing = this.x(from + length) - place.x;
    const meaning = { "aria-label": `${train}, ${duration(length)}`, "data-tip": `${train}\n${duration(length)} from ${begins}` };
    return svg("g", { class: "stay", tabindex: 0, role: "img", ...meaning },
      svg("rect", { ...place, width: this.x(from + length + clearance) - place.x, fill: "#c4def0", stroke: "#fff" }),
      svg("rect", { ...place, width: Math.max(standing, from < (timeline?.from ?? 0) ? 0 : 1), fill: INK.blue }));
  }

  /** @param {Stay[]} stays @param {number} row */
  names(stays, row) {
    const bars = stays.map(({ train, from, length }) => {
      const name = shortened(trainName(this.data.originals.get(train) ?? train), 110);
      return { name, x: this.x(from), standing: this.x(from + length) - this.x(from), y: this.top(row) + 22 };
    });
    return stayNames(bars, PLATFORM_PLOT[0] + PLATFORM_PLOT[2]);
  }
}

/** Who stands at a station when. The rows count platforms, and are particular ones only where trains have tracks. */
class Platforms {
  /** @param {RunData} data */
  constructor(data) {
    this.data = data;
    this.picture = drawing("Platform occupation", 1100, 100);
    this.station = chooser("Station", pointChoices(data), value => this.show(Number(value)));
  }

  section() {
    return [html("h2", {}, this.data.hasResult ? "Platform occupation" : "Platform occupation as planned"), html("div", { class: "bar tools" }, html("label", {}, "Station ", this.station),
      html("span", { class: "push" }, exportButton(() => this.picture, "platforms"))), this.picture];
  }

  /** The fullest of the stations with a possession, else the fullest of all. */
  mostAffected() {
    const scores = this.data.points.map(({ uses, open, possessed }) =>
      (possessed ? 10 : 0) + uses.reduce((sum, [, , length]) => sum + length + this.data.clearance, 0) / this.data.period / (open || 50));
    return scores.indexOf(Math.max(...scores));
  }

  /** @param {number} number */
  show(number) {
    const { period, clearance } = this.data;
    const point = this.data.points[number];
    const x = (/** @type {number} */ time) => 40 + 1040 * Math.min(Math.max(time, 0), period) / period;
    /** @type {number[]} */
    const freeFrom = [];
    const tracks = [...new Set(point.uses.flatMap(([, , , track]) => track ?? []))].sort((one, other) => one.localeCompare(other, "en", { numeric: true }));
    const stays = point.uses.flatMap(([train, from, length, track]) => shiftsIntoPeriod(from, from + length + clearance, period).map(shift => ({ train, from: from + shift, length, track })))
      .sort((one, other) => one.from - other.from).map(stay => {
        const row = stay.track !== null ? tracks.indexOf(stay.track) : [...freeFrom, -Infinity].findIndex(time => time <= stay.from);
        freeFrom[row] = stay.from + stay.length + clearance;
        return { ...stay, row };
      });
    const rows = tracks.length || Math.max(freeFrom.length, Math.min(point.platforms ?? 0, 20), 1);
    const top = (/** @type {number} */ row) => 56 + row * 26;
    this.station.value = String(number);
    this.picture.setAttribute("viewBox", `0 0 1100 ${top(rows) + 36}`);
    this.picture.replaceChildren(
      svg("defs", {}, hatching("shut")),
      label(14, 18, `${shortened(point.name, 600)}: ${point.open === null ? "unlimited platforms" : `${point.open} of ${point.platforms ?? point.open} platforms open`}`, { "font-weight": "bold" }),
      ...Array.from({ length: rows }, (_, row) => svg("g", {}, label(22, top(row) + 13, shortened(tracks[row] ?? String(row + 1), 34), { "text-anchor": "middle", fill: INK.soft }),
        svg("rect", { x: 40, y: top(row), width: 1040, height: 26, fill: tracks.length === 0 && row >= (point.open ?? rows) ? "url(#shut)" : "none", stroke: INK.grid }))),
      ...timeTicks(0, period).flatMap(time => [line([[x(time), top(0)], [x(time), top(rows)]], INK.grid, 1), label(x(time), 43, clock(time), { "text-anchor": "middle" })]),
      ...stays.map(({ train, from, length, row }) => svg("g", { tabindex: 0, role: "img", "aria-label": `${train}, ${duration(length)}`, "data-tip": `${train}\n${duration(length)} from ${clock((from % period + period) % period)}` },
        svg("rect", { x: x(from), y: top(row) + 4, width: x(from + length + clearance) - x(from), height: 18, fill: "#c4def0", stroke: "#fff" }),
        svg("rect", { x: x(from), y: top(row) + 4, width: Math.max(x(from + length) - x(from), from < 0 ? 0 : 1), height: 18, fill: INK.blue }),
        ...x(from + length) - x(from) > textWidth(train, "11px") + 6 ? [label(x(from) + 3, top(row) + 13, train, { fill: "#fff", "font-size": 11 })] : [])),
      legend([["a train stands", sample(INK.blue, 12)], ["clearance", sample("#c4def0", 12)], ["not open", svg("rect", { y: -6, width: 26, height: 12, fill: "url(#shut)" })]], top(rows) + 19, 1100));
  }
}

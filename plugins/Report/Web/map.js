/** The network, with possessions, lost service and detours. */
class NetworkMap {
  /** @param {RunData} data @param {Hooks} hooks @param {(points: number[]) => void} onPlace */
  constructor(data, hooks, onPlace) {
    const [xs, ys] = [data.points.map(point => point.x), data.points.map(point => point.y)];
    const [left, top] = [Math.min(...xs), Math.min(...ys)];
    const [across, down] = [Math.max(...xs) - left || 1e-6, Math.max(...ys) - top || 1e-6];
    this.width = 1100;
    this.height = Math.max(260, Math.min(data.points.length > 100 ? 1040 : 820, 880 * down / across + 80));
    const scale = Math.min((this.width - 220) / across, (this.height - 70) / down);
    this.shares = data.points.map(point => [0.5 + (point.x - left - across / 2) * scale / this.width, 0.5 + (point.y - top - down / 2) * scale / this.height]);
    this.data = data;
    this.hooks = hooks;
    this.onPlace = onPlace;
    this.occasions = occasionsOf(data);

    // A dot's size goes by its trains in an hour, or in a period.
    const starts = data.days ? data.planned.map(train => Math.floor(train.calls[0][2] / HOUR)) : [];
    this.hours = new Set(starts).size || 1;
    /** @type {number[]} */
    this.corridor = [];
    this.picture = drawing("Network map", this.width, this.height + 50);
    this.viewport = new Viewport(this.picture, [0, 0, this.width, this.height], () => this.draw());
  }

  section() {
    return [html("h2", {}, "Network"), html("div", { class: "bar tools" }, html("span", { class: "hint" }, "Drag to pan; Ctrl and the wheel zoom."),
      html("span", { class: "push" }, ...this.viewport.buttons(), exportButton(() => this.picture, "map"))), this.picture];
  }

  draw() {
    const { data, picture } = this;
    const at = this.shares.map(([x, y]) => this.viewport.place(x, y));
    const possessions = this.hooks.possessions?.() ?? data.possessions;
    const ends = (/** @type {Section} */ section) => [at[section.a], at[section.b]];
    const works = possessions.flatMap(({ points, open }) => points.slice(1).map((point, index) => ({ way: [at[points[index]], at[point]], isClosed: open === 0 })));
    const stations = new Set(possessions.filter(({ points }) => points.length === 1).map(({ points }) => points[0]));
    const marks = works.map(({ way: [from, to], isClosed }) => ({ x: (from[0] + to[0]) / 2, y: (from[1] + to[1]) / 2, isClosed }));
    picture.replaceChildren(
      svg("svg", { width: this.width, height: this.height },
        ...this.corridor.length > 1 ? [line(this.corridor.map(point => at[point]), INK.band, 16, { "stroke-linecap": "round" })] : [],
        ...data.sections.filter(section => section.rerouted > 0).map(section => svg("g", {}, line(ends(section), INK.detour, 8), line(ends(section), "#fff", 5))),
        ...data.sections.map(section => this.sectionLine(section, ends(section))),
        ...data.points.map((point, number) => this.dot(point, number, at[number], stations.has(number))),
        ...marks.map(({ x, y, isClosed }) => workMark(x, y, isClosed)),
        ...mapLabels(data, at, possessions, marks, this.width, this.height, this.hours)),
      line([[0, this.height], [this.width, this.height]], INK.grid, 1),
      legend([
        ["closed", workMark(13, 0, true)], ["fewer tracks, or slower", workMark(13, 0, false)], ["fewer platforms", stationMark(13, 0)],
        .../** @type {[string, SVGElement][]} */ (data.hasResult ? [
          ["all trains run", sample("#8d98a7", 1.6)], ["some trains lost", sample(INK.lost, 3)], ["all trains lost", sample(INK.lost, 3, { "stroke-dasharray": "3 3" })],
          ["freight detour", svg("g", {}, sample(INK.detour, 8), sample("#fff", 5))],
        ] : []),
        ["in the diagram", sample(INK.band, 12)],
      ], this.height + 17, this.width));
  }

  /** @param {Section} section @param {number[][]} ends */
  sectionLine(section, ends) {
    const state = this.data.days
      ? `${section.tracks} track${section.tracks === 1 ? "" : "s"}${worksLines(this.occasions, [section.a, section.b])}`
      : `${section.open} of ${section.tracks} tracks open`;
    const tip = `${this.data.points[section.a].name} – ${this.data.points[section.b].name}\n${state}`
      + (this.data.hasResult ? `\n${section.planned - section.lost} of ${section.planned} planned trains run${section.rerouted ? `, and ${section.rerouted} rerouted` : ""}` : `\n${section.planned} trains planned`);
    const group = svg("g", { "data-tip": tip, "data-section": `${this.data.points[section.a].id}|${this.data.points[section.b].id}` },
      section.lost === 0 ? line(ends, "#8d98a7", 1.6) : line(ends, INK.lost, 3, { "stroke-dasharray": section.lost === section.planned ? "3 3" : null }), line(ends, "transparent", 12));
    group.addEventListener("click", () => this.onPlace([section.a, section.b]));
    return group;
  }

  /** @param {Station} point @param {number} number @param {number[]} place @param {boolean} isPossessed */
  dot(point, number, [x, y], isPossessed) {
    const radius = Math.min(1.6 + Math.sqrt(point.uses.length / this.hours) / 3, 4.5)
      * (this.data.points.length > 100 && this.viewport.view.zoom < 2 ? 0.75 : 1);
    const state = this.data.days
      ? `${point.platforms ?? "unlimited"} platform${point.platforms === 1 ? "" : "s"}${worksLines(this.occasions, [number])}`
      : point.open === null ? "unlimited platforms" : `${point.open} of ${point.platforms ?? "any"} platforms open`;
    const group = svg("g", { "data-tip": `${point.name} (${point.id})\n${state}`, "data-point": point.id },
      svg("circle", { cx: x, cy: y, r: radius + 2, fill: "transparent" }),
      isPossessed ? stationMark(x, y) : svg("circle", { cx: x, cy: y, r: radius, fill: "#fff", stroke: INK.soft, "stroke-width": 1.1 }));
    group.addEventListener("click", () => this.onPlace([number]));
    return group;
  }
}

/** @param {number} x @param {number} y @param {boolean} isClosed */
function workMark(x, y, isClosed) {
  return svg("g", { transform: `translate(${x} ${y})`, "pointer-events": "none" }, ...isClosed
    ? [svg("circle", { r: 6.5, fill: INK.text }), svg("path", { d: "M-3-3L3 3M-3 3L3-3", stroke: "#fff", "stroke-width": 1.8 })]
    : [svg("path", { d: "M0-7L7 6H-7Z", fill: "#f5c542", stroke: INK.text })]);
}

/** @param {number} x @param {number} y */
function stationMark(x, y) {
  return svg("rect", { x: x - 5.5, y: y - 5.5, width: 11, height: 11, fill: "#f5c542", stroke: INK.text, "stroke-width": 1.5 });
}

/** The network, with possessions, lost service and detours. */
class NetworkMap {
  /** @param {RunData} data @param {Hooks} hooks @param {(points: number[]) => void} onPlace */
  constructor(data, hooks, onPlace) {
    this.area = networkArea(data);
    this.width = 1100;
    this.height = Math.max(260, Math.min(data.points.length > 100 ? 1040 : 820, 880 * this.area.height / this.area.width + 80));
    /** The station that was last found by its name. @type {number | null} */
    this.found = null;
    this.hasLegend = true;
    this.data = data;
    this.draw = once(() => this.paint());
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

  /** @param {HTMLElement} finder */
  section(finder) {
    const hint = html("span", { class: "hint" }, "Drag to pan; Ctrl and the wheel zoom.");
    const buttons = html("span", { class: "push" }, ...this.viewport.buttons(), exportButton(() => this.picture, "map"));
    return [html("h2", {}, "Network"), html("div", { class: "bar tools" }, finder, hint, buttons), this.picture];
  }

  /** @param {number} width @param {number} height with the legend @param {boolean} hasLegend */
  resize(width, height, hasLegend) {
    this.width = width;
    this.hasLegend = hasLegend;
    const credit = mapCredit(this.data, 0, 0).length > 0 ? 1 : 0;
    this.height = height - (hasLegend ? 14 + 18 * Math.max(Math.ceil(1350 / width), 2) : 4) - 18 * credit;
    this.viewport.plot = [0, 0, this.width, this.height];
    this.picture.setAttribute("viewBox", `0 0 ${width} ${height}`);
  }

  /** Where a place of the network lies in the whole drawing. @param {number[]} place */
  shareOf([x, y]) {
    const { x: left, y: top, width: across, height: down } = this.area;
    const scale = Math.min(0.8 * this.width / across, (this.height - Math.min(70, this.height / 10)) / down);
    return [0.5 + (x - left - across / 2) * scale / this.width, 0.5 + (y - top - down / 2) * scale / this.height];
  }

  /** @param {number[]} place */
  project(place) {
    const [x, y] = this.shareOf(place);
    return this.viewport.place(x, y);
  }

  /** Near enough to tell it from its neighbours. @param {number} point */
  centre(point) {
    const [x, y] = this.shareOf([this.data.points[point].x, this.data.points[point].y]);
    const zoom = Math.max(this.viewport.view.zoom, Math.sqrt(this.data.points.length) * 100 / this.width, 1);
    this.found = point;
    this.viewport.show(x - 0.5 / zoom, y - 0.5 / zoom, zoom);
  }

  paint() {
    const { data, picture } = this;
    const project = (/** @type {number[]} */ place) => this.project(place);
    const through = (/** @type {number[]} */ points) => projected(courseThrough(data, points), project);
    const at = data.points.map(({ x, y }) => project([x, y]));
    const courses = data.sections.map(section => projected(section.course, project));
    const possessions = this.hooks.possessions?.() ?? data.possessions;
    const stations = new Set(possessions.filter(({ points }) => points.length === 1).map(({ points }) => points[0]));
    const marks = possessions.flatMap(({ points, open }) => points.slice(1).map((point, index) => {
      const [x, y] = placeAlong(through([points[index], point]), 0.5);
      return { x, y, isClosed: open === 0 };
    }));
    const detours = courses.filter((_, index) => data.sections[index].rerouted > 0);

    // A station's dot lies over the marks of the junctions beside it.
    const dots = [...at.keys()].sort((one, other) => Number(!data.points[one].kind) - Number(!data.points[other].kind));
    picture.replaceChildren(
      svg("svg", { width: this.width, height: this.height },
        ...this.corridor.length > 1 ? [line(through(this.corridor), INK.band, 16, { class: "corridor", "stroke-linecap": "round" })] : [],
        ...detours.map(course => svg("g", {}, line(course, INK.detour, 8), line(course, "#fff", 5))),
        ...data.sections.map((section, index) => this.sectionLine(section, courses[index])),
        ...dots.map(number => this.dot(data.points[number], number, at[number], stations.has(number))),
        ...marks.map(({ x, y, isClosed }) => workMark(x, y, isClosed)),
        ...this.found === null ? [] : [foundMark(at[this.found])],
        ...mapLabels(this, at, possessions, marks, courses)),
      ...this.hasLegend ? this.legend() : [],
      ...mapCredit(data, this.width - 14, picture.viewBox.baseVal.height - 12));
  }

  legend() {
    /** @type {[string, SVGElement][]} */
    const ofResult = [
      ["all trains run", sample("#8d98a7", 1.6)], ["some trains lost", sample(INK.lost, 3)],
      ["all trains lost", sample(INK.lost, 3, { "stroke-dasharray": "3 3" })],
      ["detour", svg("g", {}, sample(INK.detour, 8), sample("#fff", 5))],
    ];
    return [
      line([[0, this.height], [this.width, this.height]], INK.grid, 1),
      legend([
        ["closed", workMark(13, 0, true)], ["fewer tracks, or slower", workMark(13, 0, false)], ["fewer platforms", stationMark(13, 0)],
        ...this.data.hasResult ? ofResult : [],
        ["in the diagram", sample(INK.band, 12)],
        ...this.derivedLegend(),
      ], this.height + 17, this.width),
    ];
  }

  /** @returns {[string, SVGElement][]} */
  derivedLegend() {
    /** @type {[string, SVGElement][]} */
    const entries = [];
    const guessed = this.data.sections.filter(section => section.source === "guess");
    if (guessed.length > 0) entries.push(["guessed", guessLine([[2, 0], [26, 0]], false)]);
    if (guessed.some(section => section.lost > 0)) {
      entries.push(["guessed, trains lost", svg("g", {}, guessLine([[1, 0], [26, 0]], true), sample(INK.lost, 3))]);
    }
    if (this.data.points.some(point => point.kind)) entries.push(["junction or other point", minorMark(13, 0, 2.5)]);
    return entries;
  }

  /** @param {Section} section @param {number[][]} course */
  sectionLine(section, course) {
    const state = this.data.days
      ? `${section.tracks} track${section.tracks === 1 ? "" : "s"}${worksLines(this.occasions, [section.a, section.b])}`
      : `${section.open} of ${section.tracks} tracks open`;
    const rerouted = section.rerouted ? `, and ${section.rerouted} rerouted` : "";
    const trains = this.data.hasResult
      ? `${section.planned - section.lost} of ${section.planned} planned trains run${rerouted}`
      : `${section.planned} trains planned`;
    const source = section.source ? `\n${SOURCES[section.source]}` : "";
    const tip = `${this.data.points[section.a].name} – ${this.data.points[section.b].name}\n${state}\n${trains}${source}`;
    const isGuessed = section.source === "guess";
    const traffic = section.lost === 0
      ? line(course, isGuessed ? "none" : "#8d98a7", 1.6)
      : line(course, INK.lost, 3, { "stroke-dasharray": section.lost === section.planned ? "3 3" : null });
    const group = svg("g", { "data-tip": tip, "data-section": `${this.data.points[section.a].id}|${this.data.points[section.b].id}` },
      ...isGuessed ? [guessLine(course, section.lost > 0)] : [], traffic, line(course, "transparent", 12));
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
    const what = point.kind && !isPossessed ? point.kind : state;
    const mark = point.kind
      ? minorMark(x, y, this.data.points.length > 100 && this.viewport.view.zoom < 2 ? 1.6 : 2.5)
      : svg("circle", { cx: x, cy: y, r: radius, fill: "#fff", stroke: INK.soft, "stroke-width": 1.1 });
    const group = svg("g", { "data-tip": `${point.name} (${point.id})\n${what}`, "data-point": point.id },
      svg("circle", { cx: x, cy: y, r: radius + 2, fill: "transparent" }),
      isPossessed ? stationMark(x, y) : mark);
    group.addEventListener("click", () => this.onPlace([number]));
    return group;
  }
}

/** Dots, which are larger where they must show beside the line of lost trains. @param {number[][]} course @param {boolean} isBeneath */
function guessLine(course, isBeneath) {
  const dots = { class: "guess", "stroke-linecap": "round", "stroke-dasharray": isBeneath ? "0 12" : "0 5" };
  return line(course, INK.purple, isBeneath ? 9 : 2.4, { ...dots, "stroke-opacity": isBeneath ? 0.45 : null });
}

/** @param {number} x @param {number} y @param {number} size */
function minorMark(x, y, size) {
  return line([[x - size, y], [x, y - size], [x + size, y], [x, y + size]], "none", 0, { class: "minor", fill: INK.soft });
}

/** @param {number} x @param {number} y @param {boolean} isClosed */
function workMark(x, y, isClosed) {
  return svg("g", { transform: `translate(${x} ${y})`, "pointer-events": "none" }, ...isClosed
    ? [svg("circle", { r: 6.5, fill: INK.text }), svg("path", { d: "M-3-3L3 3M-3 3L3-3", stroke: "#fff", "stroke-width": 1.8 })]
    : [svg("path", { d: "M0-7L7 6H-7Z", fill: "#f5c542", stroke: INK.text })]);
}

/** @param {number[]} place */
function foundMark([cx, cy]) {
  return svg("circle", { class: "found", cx, cy, r: 8, fill: "none", stroke: INK.blue, "stroke-width": 2.5, "pointer-events": "none" });
}

/** @param {number} x @param {number} y */
function stationMark(x, y) {
  return svg("rect", { x: x - 5.5, y: y - 5.5, width: 11, height: 11, fill: "#f5c542", stroke: INK.text, "stroke-width": 1.5 });
}

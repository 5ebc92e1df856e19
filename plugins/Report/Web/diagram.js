const PLOT = [206, 34, 874, 640];

/** The time-distance diagram of a corridor: time across, and the corridor's points down. */
class Diagram {
  /** @param {RunData} data @param {Hooks} hooks @param {(corridor: number[]) => void} onCorridor @param {Timeline | null} timeline */
  constructor(data, hooks, onCorridor, timeline) {
    this.data = data;
    this.draw = once(() => this.paint());
    this.hooks = hooks;
    this.onCorridor = onCorridor;
    /** @type {number[]} */
    this.corridor = [];
    this.width = 1100;
    this.plot = [...PLOT];
    this.picture = drawing("Time-distance diagram", this.width, timeline ? 740 : 730);
    /** The id of the planned train that stands out. @type {string | null} */
    this.chosen = null;
    /** @type {(id: string) => void} */
    this.onTrain = () => undefined;
    this.hit = new Set(data.hit);
    /** Where the corridor's points are drawn. @type {number[]} */
    this.ys = [];
    const redraw = () => this.draw();
    this.dayFrame = timeline && new DayFrame(timeline, this.picture, this.plot, redraw);
    /** @type {Frame} */
    this.frame = this.dayFrame ?? new PeriodFrame(data.period, this.picture, this.plot, redraw);
    this.occasions = occasionsOf(data);
    this.along = trafficAlong(data, []);
    this.types = [...new Set(data.planned.concat(data.trains).map(train => train.type))].sort();
    const choose = () => this.show(shortestWay(data, Number(this.from.value), Number(this.to.value)));
    /** @type {HTMLSelectElement} */
    this.from = chooser("Corridor from", pointChoices(data), choose);
    /** @type {HTMLSelectElement} */
    this.to = chooser("Corridor to", pointChoices(data), choose);
  }

  /** @param {HTMLElement[]} controls those for the days */
  section(controls) {
    return [html("h2", {}, "Time-distance diagram"), html("div", { class: "bar tools" }, html("label", {}, "From ", this.from), html("label", {}, "to ", this.to),
      html("span", { class: "push" }, ...this.frame.buttons(), exportButton(() => this.picture, "diagram"))), ...controls, this.picture];
  }

  /** @param {number[]} corridor */
  show(corridor) {
    this.corridor = corridor;
    if (corridor.length > 1) [this.from.value, this.to.value] = [String(corridor[0]), String(corridor.at(-1))];
    this.along = trafficAlong(this.data, corridor);
    this.frame.reset();
    this.onCorridor(corridor);
  }

  /** The frame shares the plot. @param {number} width @param {number} height */
  resize(width, height) {
    const names = Math.min(PLOT[0], Math.round(width / 5.5));
    const legendRows = Math.ceil(1500 / width);
    this.width = width;
    this.plot.splice(0, 4, names, PLOT[1], width - names - 20, height - PLOT[1] - 30 - 18 * legendRows);
    this.picture.setAttribute("viewBox", `0 0 ${width} ${height}`);
  }

  /** @param {string | null} id of a planned train */
  choose(id) {
    this.chosen = id;
    this.draw();
  }

  /** @param {Train} train */
  isChosen(train) {
    return this.data.originals.get(train.id) === this.chosen;
  }

  /** The other trains recede behind a chosen one. @param {Train} train */
  opacity(train) {
    return this.chosen === null || this.isChosen(train) ? null : 0.35;
  }

  /** Moves to another corridor if these points are not in this one. @param {number[]} points */
  include(points) {
    if (points.every(point => this.corridor.includes(point))) return;
    this.show(asOnMap(this.data, this.dayFrame ? corridorAround(this.data, points) : corridorThrough(this.data, points)));
  }

  /** Types differ in width as well as colour. @param {string} type @returns {[string, number]} */
  pen(type) {
    const index = this.types.filter(other => other.toLowerCase() !== "freight").indexOf(type);
    const ink = index < 0 ? INK.detour : [INK.blue, INK.text, INK.purple, INK.soft][index % 4];
    const width = index < 0 ? 3.4 : [2.3, 1.2, 1.7, 0.8][index % 4];
    return [ink, this.thinned(width)];
  }

  /** With many hours in view, lines of full width would run together. @param {number} width */
  thinned(width) {
    return this.dayFrame ? width * Math.min(Math.sqrt(3 * HOUR / this.dayFrame.timeline.length), 1) : width;
  }

  paint() {
    const { data, corridor, frame, dayFrame, along } = this;
    const sections = corridor.slice(1).flatMap((point, place) => sectionBetween(data, corridor[place], point) ?? []);
    const hint = label(this.width / 2, 200, "Choose two points that a line joins.", { "text-anchor": "middle" });
    if (sections.length === 0) return this.picture.replaceChildren(hint);

    // A very short section is stretched, so that both its ends can be named.
    const lengths = sections.map(lengthMeasure(data));
    const least = lengths.reduce((sum, length) => sum + length) / Math.max(sections.length * 1.5, 24);
    const distances = lengths.reduce((all, length) => [...all, all[all.length - 1] + Math.max(length, least)], [0]);
    const places = new Map(corridor.map((point, place) => [point, place]));
    const ys = distances.map(distance => frame.y(0.03 + 0.94 * distance / distances[distances.length - 1]));
    this.ys = ys;
    const x = (/** @type {number} */ time) => frame.x(time);
    const y = (/** @type {number} */ point) => ys[places.get(point) ?? 0];
    const shifts = (/** @type {Call[]} */ run) => frame.shifts(run[0][2], run[run.length - 1][1]);
    const copies = (/** @type {Call[]} */ run) => shifts(run).map(shift =>
      run.flatMap(([point, arrival, departure], index) => [...index > 0 ? [[x(arrival + shift), y(point)]] : [], ...index < run.length - 1 ? [[x(departure + shift), y(point)]] : []]));
    const [left, top, width, height] = this.plot;
    const running = along.running.filter(({ run }) => shifts(run).length > 0);
    const plannedInk = data.hasResult ? INK.faint : INK.soft;
    const boxes = dayFrame && worksBoxes(data, this.occasions, dayFrame, corridor, ys, this.hooks.onWorks);
    /** @type {[string, SVGElement][]} */
    const worksSamples = boxes ? worksLegend() : [["possession", svg("rect", { y: -6, width: 26, height: 12, fill: "url(#works)" })]];
    this.picture.replaceChildren(
      svg("defs", {}, hatching("works"),
        svg("clipPath", { id: "plot" }, svg("rect", { x: left, y: top, width, height })),
        svg("clipPath", { id: "rows" }, svg("rect", { y: top, width: this.width, height }))),
      ...frame.axis(top, top + height),
      svg("g", { "clip-path": "url(#rows)" }, ...boxes ? [] : this.works(sections, ys), ...this.axis(sections, ys)),
      svg("g", { "clip-path": "url(#plot)" },
        ...boxes?.shapes ?? [],
        ...along.kept.flatMap(({ train, run }) => copies(run).map(points =>
          line(points, this.isChosen(train) ? INK.soft : plannedInk, this.isChosen(train) ? 2 : this.thinned(1), { class: "planned" }))),
        ...along.lost.flatMap(({ train, run }) => copies(run).map(points => this.lostPath(train, points))),
        ...data.turnarounds.flatMap(turnaround => this.turnaround(turnaround, places, x, y)),
        ...running.flatMap(({ train, run }) => this.bands(train, run, x, y)),
        ...running.map(({ train, run }) => this.path(train, run, copies(run))),
        ...pathNames(this.named(data.trains.length > 0 ? running : along.kept, copies), this.plot, boxes?.taken ?? []),
        ...boxes?.captions ?? []),
      legend([
        ...this.types.filter(type => running.some(({ train }) => train.type === type)).map(type => /** @type {[string, SVGElement]} */ ([type || "train", sample(...this.pen(type))])),
        .../** @type {[string, SVGElement][]} */ (data.trains.some(train => train.windows) ? [["time window", sample(INK.blue, 9, { "stroke-opacity": 0.3 })]] : []),
        .../** @type {[string, SVGElement][]} */ (this.hit.size > 0 ? [["hit by the works", sample(INK.lost, 2.3)]] : []),
        ["as planned", sample(plannedInk, 1)], ["does not run", sample(INK.lost, 1.2, { "stroke-dasharray": "5 4" })],
        ["turnaround", line([[0, -3], [3, 3], [23, 3], [26, -3]], INK.text, 1.2)], ["shunted", line([[0, -3], [3, 3], [23, 3], [26, -3]], INK.text, 1.2, { "stroke-dasharray": "1.5 2.5" })],
        ...worksSamples, ["single track", line([[13, -7], [13, 7]], INK.text, 4)],
      ], top + height + (dayFrame ? 30 : 26), this.width));
  }

  /**
   * The paths to name: the chosen train's first, then those that are changed, and of a train that is gone its dashed one.
   * @param {{ train: Train, run: Call[] }[]} running @param {(run: Call[]) => number[][][]} copies
   */
  named(running, copies) {
    const rank = (/** @type {Train} */ train) =>
      this.isChosen(train) ? 0 : train.id !== train.original || this.hit.has(train.id) || train.calls.some(call => call[3]) ? 1 : 2;
    const seen = new Set(running.map(({ train }) => train.original));
    const gone = this.along.lost.filter(({ train }) => !seen.has(train.id));
    const paths = [...running.map(one => ({ ...one, ink: this.inkOf(one.train) })), ...gone.map(one => ({ ...one, ink: INK.lost }))];
    return paths.sort((one, other) => rank(one.train) - rank(other.train)).flatMap(({ train, run, ink }) =>
      copies(run).map(points => ({ name: trainName(this.data.originals.get(train.id) ?? train.id), ink, points })));
  }

  /** @param {Train} train */
  inkOf(train) {
    return this.hit.has(train.id) ? INK.lost : this.pen(train.type)[0];
  }

  /** @param {Section[]} sections @param {number[]} ys */
  works(sections, ys) {
    const [x, , width] = this.plot;
    const band = (/** @type {number} */ y, /** @type {number} */ height, /** @type {string} */ tip) =>
      svg("rect", { class: "possession", x, y, width, height, fill: "url(#works)", "data-tip": tip });
    return [
      ...sections.flatMap((section, place) => section.open < section.tracks || section.slowed > 0
        ? [band(ys[place], ys[place + 1] - ys[place], `${section.open} of ${section.tracks} tracks open${section.slowed ? `, ${duration(section.slowed)} slower` : ""}`)] : []),
      ...this.corridor.flatMap((number, place) => this.data.points[number].possessed ? [band(ys[place] - 5, 10, `${this.data.points[number].open} platforms open`)] : []),
    ];
  }

  /** The busiest stations are named first, and no name over another. @param {Section[]} sections @param {number[]} ys */
  axis(sections, ys) {
    const [left, , width] = this.plot;
    const points = this.corridor.map((number, place) => ({ point: this.data.points[number], y: ys[place] }));
    /** @type {number[]} */
    const named = [];
    const rank = (/** @type {Station} */ point) => point.possessed ? 2 : point.kind ? 0 : 1;

    // On real days the works have their boxes, and the bars show the line as built.
    const tracks = sections.map(section => this.dayFrame ? section.tracks : section.open);
    return [
      ...points.map(({ point, y }) => line([[left - 14, y], [left + width, y]], "#d5dbe3", 1,
        { "stroke-dasharray": point.kind && "1 4" })),
      ...tracks.flatMap((open, place) => (open === 1 ? [0] : open === 0 ? [] : [-2, 2]).map(aside => {
        const ends = [ys[place], ys[place + 1]].map(y => [left - 8 + aside, y]);
        return open === 1 ? line(ends, INK.text, 4, { class: "single-track" }) : line(ends, INK.soft, 1);
      })),
      ...points.sort((one, other) => rank(other.point) - rank(one.point) || other.point.uses.length - one.point.uses.length)
        .filter(({ y }) => named.every(other => Math.abs(other - y) >= 14) && named.push(y))
        .map(({ point, y }) => label(left - 18, y, shortened(point.name, left - 20),
          { class: "place", "text-anchor": "end", "font-weight": point.possessed ? "bold" : null, ...nameStyle(point) })),
    ];
  }

  /** A bracket on the far side of the station from where the train came. @param {Turnaround} turnaround @param {Map<number, number>} places @param {(time: number) => number} x @param {(point: number) => number} y */
  turnaround({ arriving, departing, wait, shunted }, places, x, y) {
    const [one, other] = [this.data.trains[arriving], this.data.trains[departing]];
    const [[before], [point, arrival]] = one.calls.slice(-2);
    const beside = places.has(before) ? before : other.calls[1][0];
    if (!places.has(point) || !places.has(beside)) return [];
    const level = y(point) + (y(point) > y(beside) ? 1 : -1) * (5 + 2.5 * (arriving % 4));
    return this.frame.shifts(arrival, arrival + wait).map(shift => {
      const [from, to] = [x(arrival + shift), x(arrival + wait + shift)];
      const points = [[from, y(point)], [from + 3, level], [to - 3, level], [to, y(point)]];
      return svg("g", { class: "turnaround", "data-tip": `${one.id} turns into ${other.id}\n${duration(wait)}${shunted ? ", in a siding" : " at the platform"}` },
        line(points, this.pen(one.type)[0], 1.2, { "stroke-dasharray": shunted ? "1.5 2.5" : null }), line(points, "transparent", 5));
    });
  }

  /** From the earliest times to the latest. @param {Train} train @param {Call[]} run @param {(time: number) => number} x @param {(point: number) => number} y */
  bands(train, run, x, y) {
    const { windows } = train;
    if (!windows) return [];
    const corners = (/** @type {number} */ shift, /** @type {number} */ late) => run.flatMap(call =>
      [0, 1].map(side => [x(call[side + 1] + late * windows[train.calls.indexOf(call)][side] + shift), y(call[0])])).slice(1, -1);
    return this.frame.shifts(run[0][2], run[run.length - 1][1] + Math.max(...windows.flat())).map(shift =>
      line([...corners(shift, 0), ...corners(shift, 1).reverse()], "none", 0, { class: "band", fill: this.pen(train.type)[0], "fill-opacity": 0.3 }));
  }

  /** @param {Train} train @param {number[][]} points */
  lostPath(train, points) {
    const tip = `${train.id}${this.journey(train)}\ndoes not run here`;
    const group = svg("g", { class: "lost", "data-tip": tip, opacity: this.opacity(train) },
      line(points, INK.lost, this.isChosen(train) ? 2.5 : this.thinned(1.2), { "stroke-dasharray": "5 4" }),
      line(points, "transparent", 7));
    group.addEventListener("click", () => this.onTrain(train.id));
    return group;
  }

  /** On real days, a line for a train's tip: an id from a feed says little. @param {Train} train */
  journey(train) {
    return this.dayFrame ? `\n${this.journeyText(train)}` : "";
  }

  /** @param {Train} train */
  journeyText({ calls }) {
    const [from, , departure] = calls[0];
    const [to] = calls[calls.length - 1];
    const name = (/** @type {number} */ point) => this.data.points[point]?.name ?? "elsewhere";
    return `${this.dayFrame?.timeline.clock.text(departure) ?? clock(departure)} from ${name(from)} to ${name(to)}`;
  }

  /** @param {Train} train @param {Call[]} run */
  stateOf(train, run) {
    const [point, , , delay] = run.reduce((one, other) => other[3] > one[3] ? other : one);
    const lateness = delay > 0 ? `${duration(delay)} late at ${this.data.points[point].name}` : "on time here";
    if (!this.data.hasResult) return this.hit.has(train.id) ? "hit by the works" : "as planned";
    return !train.rerouted ? lateness : train.type.toLowerCase() === "freight" ? "rerouted" : `diverted${delay > 0 ? `, ${lateness}` : ""}`;
  }

  /** @param {Train} train @param {Call[]} run @param {number[][][]} copies */
  path(train, run, copies) {
    const ink = this.inkOf(train);
    const width = this.isChosen(train) ? 4 : this.pen(train.type)[1];
    const tip = `${train.id}${train.type ? ` (${train.type})` : ""}${this.journey(train)}\n${this.stateOf(train, run)}`;
    const d = copies.map(points => line(points, ink, width).getAttribute("d")).join("");
    const [left, top, across, down] = this.plot;
    const isInView = copies.some(points => points.slice(1).some(([x, y], index) => {
      const [xBefore, yBefore] = points[index];
      return overlap([xBefore, Math.min(y, yBefore), x, Math.max(y, yBefore)], [left, top, left + across, top + down]);
    }));
    const meaning = { tabindex: isInView ? 0 : -1, role: "button", "aria-label": tip, "data-tip": tip, "data-train": train.id };
    const group = svg("g", { class: this.isChosen(train) ? "train chosen" : "train", opacity: this.opacity(train), ...meaning },
      line([], ink, width, { d }), line([], "transparent", 8, { d }));
    group.addEventListener("click", () => this.onTrain(train.id));

    // The browser would scroll to the whole path, most of which may be clipped away.
    group.addEventListener("focus", () => group.matches(":focus-visible") && this.picture.scrollIntoView({ block: "nearest" }));
    group.addEventListener("keydown", event => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      this.onTrain(train.id);
    });
    return group;
  }
}

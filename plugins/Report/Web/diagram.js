const PLOT = [206, 34, 874, 640];

/** The time-distance diagram of a corridor: time across, and the corridor's points down. */
class Diagram {
  /** @param {RunData} data @param {Hooks} hooks @param {(corridor: number[]) => void} onCorridor @param {Timeline | null} timeline */
  constructor(data, hooks, onCorridor, timeline) {
    this.data = data;
    this.hooks = hooks;
    this.onCorridor = onCorridor;
    /** @type {number[]} */
    this.corridor = [];
    this.picture = drawing("Time-distance diagram", 1100, timeline ? 740 : 730);
    const redraw = () => this.draw();
    this.dayFrame = timeline && new DayFrame(timeline, this.picture, PLOT, redraw);
    /** @type {Frame} */
    this.frame = this.dayFrame ?? new PeriodFrame(data.period, this.picture, PLOT, redraw);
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

  draw() {
    const { data, corridor, frame, dayFrame, along } = this;
    const sections = corridor.slice(1).flatMap((point, place) => sectionBetween(data, corridor[place], point) ?? []);
    if (sections.length === 0) return this.picture.replaceChildren(label(550, 300, "Choose two points that a line joins.", { "text-anchor": "middle" }));

    // A very short section is stretched, so that both its ends can be named.
    const lengths = sections.map(lengthMeasure(data));
    const least = lengths.reduce((sum, length) => sum + length) / Math.max(sections.length * 1.5, 24);
    const distances = lengths.reduce((all, length) => [...all, all[all.length - 1] + Math.max(length, least)], [0]);
    const places = new Map(corridor.map((point, place) => [point, place]));
    const ys = distances.map(distance => frame.y(0.03 + 0.94 * distance / distances[distances.length - 1]));
    const x = (/** @type {number} */ time) => frame.x(time);
    const y = (/** @type {number} */ point) => ys[places.get(point) ?? 0];
    const shifts = (/** @type {Call[]} */ run) => frame.shifts(run[0][2], run[run.length - 1][1]);
    const copies = (/** @type {Call[]} */ run) => shifts(run).map(shift =>
      run.flatMap(([point, arrival, departure], index) => [...index > 0 ? [[x(arrival + shift), y(point)]] : [], ...index < run.length - 1 ? [[x(departure + shift), y(point)]] : []]));
    const [left, top, width, height] = PLOT;
    const running = along.running.filter(({ run }) => shifts(run).length > 0);
    const plannedInk = data.hasResult ? INK.faint : INK.soft;
    const boxes = dayFrame && worksBoxes(data, this.occasions, dayFrame, corridor, ys);
    /** @type {[string, SVGElement][]} */
    const worksSamples = boxes ? worksLegend() : [["possession", svg("rect", { y: -6, width: 26, height: 12, fill: "url(#works)" })]];
    this.picture.replaceChildren(
      svg("defs", {}, hatching("works"), svg("clipPath", { id: "plot" }, svg("rect", { x: left, y: top, width, height })), svg("clipPath", { id: "rows" }, svg("rect", { y: top, width: 1100, height }))),
      ...frame.axis(top, top + height),
      svg("g", { "clip-path": "url(#rows)" }, ...boxes ? [] : this.works(sections, ys), ...this.axis(sections, ys)),
      svg("g", { "clip-path": "url(#plot)" },
        ...boxes?.shapes ?? [],
        ...along.kept.flatMap(({ run }) => copies(run)).map(points => line(points, plannedInk, this.thinned(1), { class: "planned" })),
        ...along.lost.flatMap(({ train, run }) => copies(run).map(points => this.lostPath(train, points))),
        ...data.turnarounds.flatMap(turnaround => this.turnaround(turnaround, places, x, y)),
        ...running.flatMap(({ train, run }) => this.bands(train, run, x, y)),
        ...running.map(({ train, run }) => this.path(train, run, copies(run))),
        ...boxes?.captions ?? []),
      legend([
        ...this.types.filter(type => running.some(({ train }) => train.type === type)).map(type => /** @type {[string, SVGElement]} */ ([type || "train", sample(...this.pen(type))])),
        .../** @type {[string, SVGElement][]} */ (data.trains.some(train => train.windows) ? [["time window", sample(INK.blue, 9, { "stroke-opacity": 0.3 })]] : []),
        ["as planned", sample(plannedInk, 1)], ["does not run", sample(INK.lost, 1.2, { "stroke-dasharray": "5 4" })],
        ["turnaround", line([[0, -3], [3, 3], [23, 3], [26, -3]], INK.text, 1.2)], ["shunted", line([[0, -3], [3, 3], [23, 3], [26, -3]], INK.text, 1.2, { "stroke-dasharray": "1.5 2.5" })],
        ...worksSamples, ["single track", line([[13, -7], [13, 7]], INK.text, 4)],
      ], top + height + (dayFrame ? 36 : 26), 1100));
  }

  /** @param {Section[]} sections @param {number[]} ys */
  works(sections, ys) {
    const band = (/** @type {number} */ y, /** @type {number} */ height, /** @type {string} */ tip) =>
      svg("rect", { class: "possession", x: PLOT[0], y, width: PLOT[2], height, fill: "url(#works)", "data-tip": tip });
    return [
      ...sections.flatMap((section, place) => section.open < section.tracks || section.slowed > 0
        ? [band(ys[place], ys[place + 1] - ys[place], `${section.open} of ${section.tracks} tracks open${section.slowed ? `, ${duration(section.slowed)} slower` : ""}`)] : []),
      ...this.corridor.flatMap((number, place) => this.data.points[number].possessed ? [band(ys[place] - 5, 10, `${this.data.points[number].open} platforms open`)] : []),
    ];
  }

  /** The busiest stations are named first, and no name over another. @param {Section[]} sections @param {number[]} ys */
  axis(sections, ys) {
    const points = this.corridor.map((number, place) => ({ point: this.data.points[number], y: ys[place] }));
    /** @type {number[]} */
    const named = [];
    const rank = (/** @type {Station} */ point) => point.possessed ? 2 : point.kind ? 0 : 1;

    // On real days the works have their boxes, and the bars show the line as built.
    const tracks = sections.map(section => this.dayFrame ? section.tracks : section.open);
    return [
      ...points.map(({ point, y }) => line([[PLOT[0] - 14, y], [PLOT[0] + PLOT[2], y]], "#d5dbe3", 1,
        { "stroke-dasharray": point.kind && "1 4" })),
      ...tracks.flatMap((open, place) => (open === 1 ? [0] : open === 0 ? [] : [-2, 2]).map(aside => {
        const ends = [ys[place], ys[place + 1]].map(y => [PLOT[0] - 8 + aside, y]);
        return open === 1 ? line(ends, INK.text, 4, { class: "single-track" }) : line(ends, INK.soft, 1);
      })),
      ...points.sort((one, other) => rank(other.point) - rank(one.point) || other.point.uses.length - one.point.uses.length)
        .filter(({ y }) => named.every(other => Math.abs(other - y) >= 14) && named.push(y))
        .map(({ point, y }) => label(PLOT[0] - 18, y, shortened(point.name, 186),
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
    return svg("g", { class: "lost", "data-tip": `${train.id}${this.journey(train)}\ndoes not run here` },
      line(points, INK.lost, this.thinned(1.2), { "stroke-dasharray": "5 4" }), line(points, "transparent", 7));
  }

  /** On real days, a line for a train's tip: an id from a feed says little. @param {Train} train */
  journey({ calls }) {
    const [from, , departure] = calls[0];
    const [to] = calls[calls.length - 1];
    const name = (/** @type {number} */ point) => this.data.points[point]?.name ?? "elsewhere";
    return this.dayFrame ? `\n${this.dayFrame.timeline.clock.text(departure)} from ${name(from)} to ${name(to)}` : "";
  }

  /** @param {Train} train @param {Call[]} run @param {number[][][]} copies */
  path(train, run, copies) {
    const [worst, [ink, width]] = [run.reduce((one, other) => other[3] > one[3] ? other : one), this.pen(train.type)];
    const lateness = worst[3] > 0 ? `${duration(worst[3])} late at ${this.data.points[worst[0]].name}` : "on time here";
    const tip = `${train.id}${train.type ? ` (${train.type})` : ""}${this.journey(train)}\n${train.rerouted ? "rerouted" : lateness}`;
    const d = copies.map(points => line(points, ink, width).getAttribute("d")).join("");
    const overlaps = (/** @type {number[]} */ values, /** @type {number} */ start, /** @type {number} */ length) => Math.max(...values) > start && Math.min(...values) < start + length;
    const isInView = copies.some(points => points.slice(1).some(([x, y], index) => overlaps([points[index][0], x], PLOT[0], PLOT[2]) && overlaps([points[index][1], y], PLOT[1], PLOT[3])));
    const group = svg("g", { class: "train", tabindex: isInView ? 0 : -1, role: this.hooks.onTrain ? "button" : "img", "aria-label": tip, "data-tip": tip, "data-train": train.id },
      line([], ink, width, { d }), line([], "transparent", 8, { d }));
    group.addEventListener("click", () => this.hooks.onTrain?.(train));

    // The browser would scroll to the whole path, most of which may be clipped away.
    group.addEventListener("focus", () => group.matches(":focus-visible") && this.picture.scrollIntoView({ block: "nearest" }));
    group.addEventListener("keydown", event => event.key === "Enter" ? this.hooks.onTrain?.(train) : undefined);
    return group;
  }
}

const VIEW_OF_A_TRAIN = 2 * HOUR;

/** The chosen train: it stands out in the diagram, and a sheet has its old and new times. */
class TrainSheet {
  /** @param {RunData} data @param {Hooks} hooks @param {Diagram} diagram @param {Timeline | null} timeline */
  constructor(data, hooks, diagram, timeline) {
    this.data = data;
    this.hooks = hooks;
    this.diagram = diagram;
    this.timeline = timeline;
    this.onToggle = () => {};
    this.element = byId("train");
    this.element.hidden = true;
    this.element.onkeydown = event => event.key === "Escape" ? this.close() : undefined;
  }

  /** Brings the diagram to where it changes. @param {string} id of it or of a part */
  visit(id) {
    const planned = this.plannedOf(id);
    if (!planned) return;
    const [first, last] = whereChanged(this.data, planned, partsOf(this.data, planned.id));
    const isInCorridor = planned.calls.slice(first, last + 2).every(([point]) => this.diagram.corridor.includes(point));
    if (!isInCorridor) this.diagram.show(asOnMap(this.data, corridorOf(planned, first, last)));
    this.timeline?.show(planned.calls[first][2] - VIEW_OF_A_TRAIN / 3, VIEW_OF_A_TRAIN);
    this.show(id);
    this.diagram.picture.scrollIntoView({ block: "end" });
  }

  /** @param {string} id of it or of a part */
  show(id) {
    const planned = this.plannedOf(id);
    if (!planned) return;
    const parts = partsOf(this.data, planned.id);
    const close = button("Close", () => this.close(), { class: "push tools" });
    this.element.replaceChildren(
      html("div", { class: "bar" }, html("h2", {}, `${planned.type} ${trainName(planned.id)}`), close),
      html("p", { class: "hint" }, this.diagram.journeyText(planned)),
      ...this.hooks.controlsFor?.(planned) ?? [],
      this.table(stopTimes(planned, parts)));
    this.choose(planned.id);
    close.focus({ preventScroll: true });
  }

  close() {
    this.choose(null);
    this.diagram.picture.focus({ preventScroll: true });
  }

  /** @param {string | null} id of the planned train */
  choose(id) {
    const wasHidden = this.element.hidden;
    this.element.hidden = id === null;
    this.diagram.choose(id);
    if (wasHidden !== this.element.hidden) this.onToggle();
  }

  /** One that a step has added is its own plan. @param {string} id */
  plannedOf(id) {
    const original = this.data.originals.get(id);
    return this.data.planned.find(train => train.id === original) ?? this.data.trains.find(train => train.id === original);
  }

  /** @param {StopTimes[]} stops */
  table(stops) {
    const headings = this.data.hasResult ? ["station", "planned", "now", "late"] : ["station", "planned"];
    const rows = stops.map(stop => {
      const cells = [this.data.points[stop.point].name, this.timesText(stop.planned), this.nowText(stop), this.lateText(stop)];
      const state = !this.data.hasResult ? null : !stop.actual ? "dropped" : cells[1] === cells[2] ? null : "changed";
      const shown = cells.slice(0, headings.length).map((cell, column) => html("td", { class: column === 0 ? "text" : null }, cell));
      return html("tr", { class: state }, ...shown);
    });
    const head = html("tr", {}, ...headings.map(heading => html("th", { scope: "col" }, heading)));
    return html("table", {}, html("thead", {}, head), html("tbody", {}, ...rows));
  }

  /** @param {StopTimes} stop */
  nowText({ actual, passes }) {
    return actual ? this.timesText(actual) : passes ? "passes" : "does not run";
  }

  /** @param {StopTimes} stop */
  lateText({ planned, actual }) {
    const delays = [0, 1].map(side => (actual?.[side] ?? NaN) - (planned?.[side] ?? NaN)).filter(Number.isFinite);
    const { period } = this.data;
    const late = Math.max(0, ...delays.map(delay => this.timeline ? delay : (delay % period + period) % period));
    return late > 0 ? `${grouped(Math.max(late / 60, 0.1))} min` : "";
  }

  /** @param {(number | null)[] | null} times */
  timesText(times) {
    const text = (/** @type {number} */ time) => this.timeline?.clock.timeOfDay(time) ?? clock(time);
    const [arrival, departure] = times ?? [null, null];
    if (arrival === null) return departure === null ? "" : `from ${text(departure)}`;
    return departure === null ? `ends ${text(arrival)}` : [...new Set([arrival, departure])].map(text).join("–");
  }
}

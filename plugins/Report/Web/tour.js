const LONGEST_FIRST_VIEW = 10 * HOUR;
const MOST_TRAINS_AT_A_GLANCE = 100;

/** Leads the diagram and the platforms from works to works, and says where a plan has one night for another. */
class WorksTour {
  /** @param {RunData} data @param {Timeline} timeline @param {Diagram} diagram @param {Platforms} platforms */
  constructor(data, timeline, diagram, platforms) {
    this.data = data;
    this.timeline = timeline;
    this.diagram = diagram;
    this.platforms = platforms;
    this.works = occasionsOf(data);
    this.current = 0;
    const names = this.works.map(work => `${work.when} · ${possessionText(data, work.possession)}`);
    this.choice = html("select", { "aria-label": "Works", class: "wide" }, ...names.map(name => html("option", {}, name)));
    this.choice.addEventListener("change", () => this.visit(this.choice.selectedIndex));
    this.previous = button("Previous works", () => this.visit(this.current - 1));
    this.next = button("Next works", () => this.visit(this.current + 1));
    this.remark = html("p", { class: "hint remark", role: "status" });
    timeline.listeners.push(() => this.remark.replaceChildren(...this.remarkOnView()));
  }

  controls() {
    const ends = [button("Their start", () => this.visit(this.current)), button("Their end", () => this.showEnd())];
    const bar = html("div", { class: "bar tools" }, this.previous, this.choice, this.next, html("span", { class: "push" }, ...ends));
    return [...this.works.length > 0 ? [bar] : [], this.timeline.controls(), this.remark];
  }

  /** At the first works that have times of their own, else at any, else where the day gets busy. */
  begin() {
    if (this.works.length > 0) return this.visit(Math.max(this.works.findIndex(work => Number.isFinite(work.from)), 0));
    this.timeline.show(this.firstBusyHour(), USUAL_VIEW);
    this.diagram.show(asOnMap(this.data, this.data.corridor));
    this.platforms.show(this.platforms.mostAffected());
  }

  /** @param {number} number */
  choose(number) {
    this.current = number;
    this.choice.selectedIndex = number;
    this.previous.disabled = number === 0;
    this.next.disabled = number === this.works.length - 1;
  }

  /** @param {number} number */
  visit(number) {
    const work = this.works[number];
    this.choose(number);
    const corridor = corridorAround(this.data, work.possession.points);
    this.diagram.show(asOnMap(this.data, corridor));
    this.platforms.show(this.stationFor(work, corridor));
    this.showStart(work);
  }

  /** With an hour before them; and with all of them and the hour after, if that stays readable. @param {Occasion} work */
  showStart(work) {
    const { timeline } = this;
    if (work.from < timeline.days.from) return timeline.show(Math.min(this.firstBusyHour(), work.until - 3 * HOUR), USUAL_VIEW);
    const from = work.from - HOUR;
    const whole = work.until + HOUR - from;
    const trains = this.diagram.along.running.filter(({ run }) => run[0][2] >= from && run[0][2] < from + whole);
    const isReadable = whole <= LONGEST_FIRST_VIEW && trains.length <= MOST_TRAINS_AT_A_GLANCE;
    timeline.show(from, isReadable ? whole : Math.min(whole, USUAL_VIEW));
  }

  showEnd() {
    const work = this.works[this.current];
    this.diagram.include(work.possession.points);
    this.timeline.show(work.until - USUAL_VIEW / 2, USUAL_VIEW);
  }

  /**
   * That of the works, or else the one in the corridor where most trains turn while they last.
   * @param {Occasion} work @param {number[]} corridor
   */
  stationFor({ possession: { points }, from, until }, corridor) {
    if (points.length === 1) return points[0];
    const arrivals = this.data.turnarounds.flatMap(({ arriving }) => this.data.trains[arriving].calls.slice(-1));
    const turns = (/** @type {number} */ station) =>
      arrivals.filter(([point, time]) => point === station && time >= from && time < until).length;
    return corridor.reduce((best, station) => turns(station) > turns(best) ? station : best, points[0]);
  }

  /** The first in which half as many trains start as in the busiest. */
  firstBusyHour() {
    /** @type {Map<number, number>} */
    const starts = new Map();
    for (const train of this.data.planned) {
      const hour = Math.floor(train.calls[0][2] / HOUR);
      starts.set(hour, (starts.get(hour) ?? 0) + 1);
    }
    const most = Math.max(...starts.values());
    const busy = [...starts].filter(([, count]) => count * 2 >= most).map(([hour]) => hour * HOUR);
    return busy.length > 0 ? Math.min(...busy) : 0;
  }

  /** @returns {Child[]} */
  remarkOnView() {
    const { timeline, works } = this;
    const inView = works.filter(({ from, until }) => timeline.overlaps(from, until));
    const repeated = inView.find(({ model }) => model !== null);
    if (repeated && repeated.model !== null) {
      const { model, possession } = repeated;
      const number = works.findIndex(work => work.possession === possession && work.from === model);
      const text = `These works meet the same trains as those of ${timeline.clock.text(model)}, and have their plan. `;
      return number < 0 ? [text] : [text, button("Show that plan", () => this.visit(number))];
    }

    const repeats = inView.map(({ possession, from }) => works.filter(work => work.possession === possession && work.model === from));
    const later = Math.max(0, ...repeats.map(alike => alike.length));
    const occasions = `${later} later occasion${later === 1 ? "" : "s"}`;
    if (later > 0) return [`The plan for these works also stands for ${occasions}, listed under Works.`];

    const hasTrains = this.data.planned.some(({ calls }) => timeline.overlaps(calls[0][2], calls[calls.length - 1][1]));
    return [hasTrains ? `Times are those of the clocks in ${timeline.days.zone}.` : "The plan has no trains in these hours."];
  }
}

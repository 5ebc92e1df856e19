const POLL_MILLISECONDS = 60;

/** The studio's page: it keeps the user's edits, asks the server to preview or solve them, and shows each answer. */
class Studio {
  constructor() {
    /** @type {Edits} */
    this.edits = { possessions: [], maxDelaySeconds: null, pins: [], overrules: [], day: null };
    /** @type {Views | null} */
    this.views = null;
    this.view = -1;
    this.isEdited = false;
    this.isBusy = false;
    /** The possession to go to in the next view. @type {number | null} */
    this.marked = null;
    /** What was asked for while the server was busy. @type {string | null} */
    this.next = null;
    /** @type {Child[]} */
    this.gist = [];
    this.maxDelay = /** @type {HTMLInputElement} */ (byId("max-delay"));
    this.day = /** @type {HTMLInputElement} */ (byId("day"));
    this.listen();
    this.follow("/state");
  }

  listen() {
    const { maxDelay, day } = this;
    const mark = byId("mark");
    const seconds = () => maxDelay.value ? Math.round(maxDelay.valueAsNumber * 60) : null;
    maxDelay.addEventListener("input", () => this.edit({ maxDelaySeconds: seconds() }));
    day.addEventListener("change", () => day.value >= "1900" && this.edit({ day: day.value }, "/preview"));
    mark.addEventListener("click", () => mark.setAttribute("aria-pressed", String(mark.getAttribute("aria-pressed") !== "true")));
    byId("add-possession").addEventListener("click", () => this.editWorks({ points: [], times: this.dayInView() }));
    byId("solve").addEventListener("click", () => this.send("/solve"));
    byId("stop").addEventListener("click", () => this.ask("/stop", {}).catch(error => this.complain(String(error))));
    addEventListener("resize", () => this.refit());
  }

  /** @param {string} path @param {object} [body] */
  async ask(path, body) {
    const request = body && { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
    const response = await fetch(path, request);
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  }

  /** @param {string | null} text */
  complain(text) {
    const box = byId("error");
    if (box.textContent === (text ?? "")) return;
    box.hidden = !text;
    box.textContent = text;
    this.refit();
  }

  /** @param {string} path */
  send(path) {
    this.next = this.isBusy ? path : null;
    if (this.isBusy) return;
    this.isEdited = false;
    this.follow(path, this.edits);
  }

  /** Shows progress until the job under way has ended. @param {string} path @param {Edits} [edits] */
  async follow(path, edits) {
    const isPreview = path === "/preview";
    try {
      this.setBusy(true, !isPreview && edits !== undefined);
      for (let /** @type {StudioState} */ state = await this.ask(path, edits); ; state = await this.ask("/state")) {
        if (state.view !== this.view) await this.load(state, path === "/solve-at-once");
        this.showState(state, isPreview);
        if (!state.running) break;
        await new Promise(resume => setTimeout(resume, POLL_MILLISECONDS));
      }
    } catch (error) {
      this.complain(error instanceof TypeError ? "The studio does not answer. Is railtakt still running?" : String(error));
    } finally {
      this.setBusy(false, edits !== undefined);
      if (this.next) this.send(this.next);
    }
  }

  /** @param {boolean} isBusy @param {boolean} keepsFocus */
  setBusy(isBusy, keepsFocus) {
    this.isBusy = isBusy;
    byId("solve").toggleAttribute("disabled", isBusy);
    byId("stop").toggleAttribute("disabled", !isBusy);

    // Where the control with the focus has gone or is disabled, the keyboard goes on from Solve or Stop.
    const hasNoFocus = document.activeElement?.matches("body, :disabled, dialog:not([open]) *");
    if (keepsFocus && hasNoFocus) byId(isBusy ? "stop" : "solve").focus({ preventScroll: true });
  }

  /** @param {StudioState} state @param {boolean} isPreview */
  showState({ running, error, seconds, best, bound }, isPreview) {
    const found = best === null ? "no timetable yet" : `best ${grouped(Math.round(best))}`;
    const progress = `Solving, ${seconds.toFixed(0)} s: ${found}${bound === null ? "" : `, bound ${grouped(Math.round(bound))}`}`;
    const status = running ? [isPreview ? "Looking for the trains that the works hit." : progress] : error ? ["Not solved."] : this.gist;
    byId("progress").replaceChildren(...status);

    const data = this.views?.data;
    const hasFailed = data && !running && !data.hasResult && data.steps.length > 0;
    this.complain(error ?? (hasFailed ? [data.outcome[0], ...data.steps[data.steps.length - 1].notes].join("\n") : null));
  }

  /** @param {StudioState} state @param {boolean} wasHurried */
  async load({ run, view }, wasHurried) {
    /** @type {Reports} */
    const reports = await this.ask("/view");
    const data = unpacked(reports.current);
    const lapsed = this.takeEdits(reports, data);
    this.showEdits(data);

    // While the scenario is first solved, nobody has chosen a view yet.
    const before = run === 1 && reports.edits === null ? null : this.views;
    this.views = showInPlace(data, this.hooksFor(data, reports.mayOverrule), before);
    allowMarking(this.views, (points, times) => this.editWorks({ points, times: times ?? this.dayInView() }));
    if (this.marked !== null) bringIntoView(this.views, this.marked);
    this.marked = null;
    this.view = view;

    const compared = showComparison(data, reports.previous);
    const hint = wasHurried && data.hasResult ? " Solve searches on from here." : "";
    this.gist = reports.isSolved ? [`Run ${run} is shown. `, ...compared, hint] : previewGist(data);
    if (lapsed.length > 0) this.gist.push(` The decisions on ${lapsed.map(trainName).join(", ")} have lapsed with their day.`);
    byId("result").hidden = !reports.isSolved;
    byId("feed").hidden = !reports.hasFeed;
    byId("day-choice").hidden = reports.day === null;
  }

  /**
   * What the user has changed in the meantime is not thrown away.
   * @param {Reports} reports @param {RunData} data @returns {string[]} the trains whose decisions are dropped, as they are gone
   */
  takeEdits({ edits, stated, day }, data) {
    const before = this.views?.data ?? data;
    const kept = this.isEdited || this.views ? this.edits : { ...this.edits, ...edits ?? stated };
    const known = new Set(data.input.trains);
    const lapsed = [...kept.pins, ...(kept.overrules ?? []).map(one => one.train)].filter(train => !known.has(train));
    const possessions = kept.possessions.flatMap(possession => {
      const points = renumbered(possession.points, before, data);
      return points ? [{ ...possession, points }] : [];
    });
    const overrules = (kept.overrules ?? []).filter(one => known.has(one.train))
      .map(one => ({ ...one, at: one.at === null ? null : renumbered([one.at], before, data)?.[0] ?? null }));
    const pins = kept.pins.filter(train => known.has(train));
    this.edits = { ...kept, overrules, pins, possessions: this.isEdited ? possessions : data.input.possessions };
    if (!this.isEdited) this.showSettings(data, day);
    return lapsed;
  }

  /** @param {RunData} data @param {string | null} day */
  showSettings(data, day) {
    const seconds = this.edits.maxDelaySeconds ?? data.maxDelay;
    this.maxDelay.value = seconds === null ? "" : String(seconds / 60);
    if (document.activeElement !== this.day) this.day.value = this.edits.day ?? day ?? "";
  }

  /** @param {RunData} data @param {boolean} mayOverrule @returns {Hooks} */
  hooksFor(data, mayOverrule) {
    const same = (/** @type {Possession} */ one) => (/** @type {Possession} */ other) => JSON.stringify(one) === JSON.stringify(other);

    // Those that a step has added are shown, but are not the scenario's to edit.
    const added = data.possessions.filter(one => !data.input.possessions.some(same(one)));
    const editKnown = (/** @type {Possession | undefined} */ known) => known && this.editWorks(known, known);
    return {
      possessions: () => [...this.edits.possessions, ...added],
      onPlace: points => {
        const known = possessionAt(this.edits.possessions, points);
        this.editWorks(known ?? { points, times: this.dayInView() }, known);
      },
      onWorks: possession => editKnown(this.edits.possessions.find(same(possession))),
      controlsFor: planned => this.controlsFor(data, planned, mayOverrule),
      fit: fitToWindow,
    };
  }

  /** @param {RunData} data @param {Train} planned @param {boolean} mayOverrule */
  controlsFor(data, planned, mayOverrule) {
    // Where a period gets its days only after an earlier step, a decision holds for the train in every hour.
    const train = [planned.id, planned.id.replace(/#\d+@[\d-]+$/, "")].find(name => data.input.trains.includes(name));
    if (train === undefined) return [html("p", { class: "hint" }, "A step has added this train, so it cannot be overruled.")];
    const limits = limitsOf(data, planned);
    const pin = rulingButton("Keep its times", () => this.decide(train, [], [train]), "It runs exactly as planned.", limits.onPinning);
    const decide = (/** @type {Overrule["decision"]} */ decision, /** @type {number | null} */ at) =>
      this.decide(train, [{ train, decision, at }], []);
    const rows = mayOverrule ? rulingControls(data, planned, limits, decide) : [[]];
    rows[rows.length - 1].push(pin);
    return rows.map(row => html("div", { class: "bar tools" }, ...row));
  }

  /** In place of what was decided for a train before. @param {string} train @param {Overrule[]} overrules @param {string[]} pins */
  decide(train, overrules, pins) {
    this.edit({
      overrules: [...this.edits.overrules.filter(other => other.train !== train), ...overrules],
      pins: [...this.edits.pins.filter(other => other !== train), ...pins],
    }, "/solve-at-once");
  }

  /** @param {Partial<Edits>} change @param {string} [path] where to send it at once */
  edit(change, path) {
    this.edits = { ...this.edits, ...change };
    this.isEdited = true;
    this.gist = ["Changed; solve to see the effect."];
    byId("progress").replaceChildren(...this.gist);
    if (this.views) this.showEdits(this.views.data);
    this.refit();

    // A preview would hide the result of the run that is under way.
    if (path && !(this.isBusy && path === "/preview" && this.views?.data.steps.length)) this.send(path);
  }

  /** @param {Partial<Possession> & { points: number[] }} draft @param {Possession} [existing] */
  editWorks(draft, existing) {
    if (!this.views) return;
    byId("mark").setAttribute("aria-pressed", "false");
    const others = () => this.edits.possessions.filter(other => JSON.stringify(other) !== JSON.stringify(existing));
    const save = (/** @type {Possession} */ changed) => {
      this.marked = others().length;
      this.edit({ possessions: [...others(), changed] }, "/preview");
    };
    editPossession(this.views.data, draft, save, existing ? () => this.edit({ possessions: others() }, "/preview") : null);
  }

  /** The times that a new possession begins with. @returns {StatedTimes | null} */
  dayInView() {
    const timeline = this.views?.timeline;
    const date = timeline?.clock.stamp(timeline.from + timeline.length / 2).slice(0, 10);
    return date ? { from: date, until: date, days: "", daily: "" } : null;
  }

  refit() {
    if (!this.views?.data.points.length) return;
    const { map, diagram } = this.views;
    fitToWindow(map, diagram);
    map.draw();
    diagram.draw();
  }

  /** @param {RunData} data */
  showEdits(data) {
    const undoing = (/** @type {string} */ text, /** @type {string} */ train) =>
      button(`${text} ✕`, () => this.decide(train, [], []), { class: "chip", "aria-label": `Take back: ${text}` });
    byId("possessions").replaceChildren(...this.edits.possessions.map(possession => {
      const text = possessionText(data, possession) + timesText(possession.times);
      return button(text, () => this.editWorks(possession, possession), { class: "chip" });
    }));
    byId("overrules").replaceChildren(...this.edits.overrules.map(one => undoing(overruleText(data, one), one.train)));
    byId("pins").replaceChildren(...this.edits.pins.map(train => undoing(`keep the times of ${runName(data, train)}`, train)));
  }
}

new Studio();

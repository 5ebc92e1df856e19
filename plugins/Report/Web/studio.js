/** The studio's page: it keeps the user's edits, asks the server to solve them, and shows each run as it ends. */
class Studio {
  constructor() {
    /** @type {Edits} */
    this.edits = { possessions: [], maxDelaySeconds: null, pins: [] };
    /** @type {{ data: RunData, map: NetworkMap, diagram: Diagram, timeline: Timeline | null } | null} */
    this.shown = null;
    this.run = -1;
    this.isEdited = false;
    this.maxDelay = /** @type {HTMLInputElement} */ (byId("max-delay"));
    this.maxDelay.addEventListener("input", () => this.edit({ maxDelaySeconds: this.maxDelay.value ? Math.round(this.maxDelay.valueAsNumber * 60) : null }));
    byId("solve").addEventListener("click", () => {
      this.isEdited = false;
      this.follow("/solve", this.edits);
    });
    byId("stop").addEventListener("click", () => this.ask("/stop", {}).catch(error => this.complain(String(error))));
    this.follow("/state");
  }

  /** @param {string} path @param {object} [body] */
  async ask(path, body) {
    const response = await fetch(path, body && { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  }

  /** @param {string | null} text */
  complain(text) {
    [byId("error").hidden, byId("error").textContent] = [!text, text];
  }

  /** Shows progress until the run under way has ended. @param {string} path @param {Edits} [edits] */
  async follow(path, edits) {
    const busy = (/** @type {boolean} */ isBusy) => {
      byId("solve").toggleAttribute("disabled", isBusy);
      byId("stop").toggleAttribute("disabled", !isBusy);
      if (edits) this.keepFocus();
    };
    try {
      busy(true);
      for (let /** @type {StudioState} */ state = await this.ask(path, edits); ; state = await this.ask("/state")) {
        if (state.run !== this.run) await this.load(state.run);
        this.complain(state.error);
        byId("progress").textContent = !state.running ? (state.error ? "Not solved." : `Run ${state.run} is shown.`)
          : `Solving, ${state.seconds.toFixed(0)} s: ${state.best === null ? "no timetable yet" : `best ${grouped(Math.round(state.best))}`}${state.bound === null ? "" : `, bound ${grouped(Math.round(state.bound))}`}`;
        if (!state.running) break;
        await new Promise(resume => setTimeout(resume, 200));
      }
    } catch (error) {
      this.complain(error instanceof TypeError ? "The studio does not answer. Is railtakt still running?" : String(error));
    } finally {
      busy(false);
    }
  }

  /** @param {number} run */
  async load(run) {
    /** @type {{ current: PackedRun, previous: PackedRun | null, edits: Edits | null }} */
    const { current: packed, previous, edits } = await this.ask("/reports");
    const current = unpacked(packed);
    const before = this.shown;

    // A feed's points depend on the days of the works, so their numbers may change from run to run.
    const numbers = new Map(current.points.map((point, number) => [point.id, number]));
    const renumbered = (/** @type {number[]} */ points) => points.flatMap(point => numbers.get(before?.data.points[point].id ?? "") ?? []);

    // What the user has changed while it was solving is not thrown away.
    if (this.isEdited) {
      const possessions = this.edits.possessions.map(possession => ({ ...possession, points: renumbered(possession.points) }));
      this.edits.possessions = possessions.filter(({ points }, index) => points.length === this.edits.possessions[index].points.length);
    } else {
      this.edits = { maxDelaySeconds: null, pins: [], ...edits, possessions: current.input.possessions };
      const seconds = this.edits.maxDelaySeconds ?? current.maxDelay;
      this.maxDelay.value = seconds === null ? "" : String(seconds / 60);
    }

    // Those that a step has added are shown, but are not the scenario's to edit.
    const added = current.possessions.filter(one => !current.input.possessions.some(other => JSON.stringify(one) === JSON.stringify(other)));
    /** @type {Hooks} */
    const hooks = { possessions: () => [...this.edits.possessions, ...added], onPlace: points => this.editPlace(points), onTrain: train => this.togglePin(train.original) };
    const [data, view] = [run === 0 ? { ...current, outcome: ["The planned timetable; nothing is solved yet."] } : current, this.shown?.map.viewport.view];
    const corridor = before && this.run > 0 ? renumbered(before.diagram.corridor) : null;
    this.shown = { data, ...showRun(data, hooks, corridor?.length === before?.diagram.corridor.length ? corridor : null) };
    if (before?.timeline && this.run > 0) this.shown.timeline?.showAs(before.timeline);
    if (view) this.shown.map.viewport.show(view.x, view.y, view.zoom);
    this.run = run;
    byId("result").hidden = run === 0;
    showComparison(packed, previous);
    this.showChoosers(data);
    this.showEdits();
  }

  /** @param {Partial<Edits>} change */
  edit(change) {
    [this.edits, this.isEdited] = [{ ...this.edits, ...change }, true];
    byId("progress").textContent = "Changed; solve to see the effect.";
    this.showEdits();
    this.shown?.map.draw();
  }

  /** @param {number[]} place @param {Possession | null} [existing] null for a new one */
  editPlace(place, existing = possessionAt(this.edits.possessions, place)) {
    if (!this.shown) return;
    this.shown.diagram.include(place.slice(0, 2));
    editPossession(this.shown.data, existing?.points ?? place, existing, changed => {
      this.edit({ possessions: [...this.edits.possessions.filter(other => other !== existing), ...changed ? [changed] : []] });
      setTimeout(() => this.keepFocus());
    });
  }

  /** @param {string} name */
  togglePin(name) {
    // Where a period gets its days only after an earlier step, a pin holds the train in every hour.
    const train = this.shown?.data.input.trains.includes(name) ? name : name.replace(/#\d+@[\d-]+$/, "");
    if (!this.shown?.data.input.trains.includes(train)) return this.complain(`${train} is added by a step, and only the network's own trains can be pinned.`);
    this.edit({ pins: this.edits.pins.includes(train) ? this.edits.pins.filter(other => other !== train) : [...this.edits.pins, train] });
    this.keepFocus();
  }

  /** Where the control with the focus has gone or is disabled, the keyboard goes on from Solve or Stop. */
  keepFocus() {
    if (document.activeElement?.matches("body, :disabled, dialog:not([open]) *")) byId(byId("solve").hasAttribute("disabled") ? "stop" : "solve").focus({ preventScroll: true });
  }

  /** What the map and the diagram offer a pointer, for the keyboard. @param {RunData} data */
  showChoosers(data) {
    const places = [...data.points.map((_, number) => [number]), ...data.sections.map(({ a, b }) => [a, b])];
    /** @type {Choice[]} */
    const choices = places.map((points, index) => [String(index), placeText(data, points), points.every(point => data.points[point].kind)]);
    const place = chooser("Place of a new possession", choices, () => undefined);
    const train = chooser("Train to pin", data.input.trains.map(id => [id, id]), () => undefined);

    // On real days one place may have several possessions.
    const add = () => this.editPlace(places[Number(place.value)], data.days ? null : undefined);
    byId("add-possession").replaceChildren(place, button("Add possession", add));
    byId("add-pin").replaceChildren(train, button("Pin train", () => this.edit({ pins: [...new Set([...this.edits.pins, train.value])] })));
  }

  showEdits() {
    const data = this.shown?.data;
    if (!data) return;
    byId("possessions").replaceChildren(...this.edits.possessions.map(possession => {
      const text = possessionText(data, possession) + timesText(possession.times);
      return button(text, () => this.editPlace(possession.points, possession), { class: "chip" });
    }));
    byId("pins").replaceChildren(...this.edits.pins.map(train => button(`${train} ✕`, () => this.togglePin(train), { class: "chip", "aria-label": `Unpin ${train}` })));
  }
}

new Studio();

/** The possession at exactly this station, or over this section. @param {Possession[]} possessions @param {number[]} place */
function possessionAt(possessions, place) {
  return possessions.find(possession => isAt(possession, place));
}

/** The platforms of a station, or the most tracks along a way. @param {RunData} data @param {number[]} points */
function builtAt(data, points) {
  if (points.length < 2) return data.points[points[0]]?.platforms ?? null;
  return Math.max(...points.slice(1).map((point, place) => sectionBetween(data, points[place], point)?.tracks ?? 0));
}

/** The part of the possession's dialog that says where. @param {RunData} data @param {number[]} given @param {() => void} onChange */
function placeFields(data, given, onChange) {
  const texts = pointTexts(data);
  const ends = [given[0], given.length > 1 ? given[given.length - 1] : undefined];
  const [from, to] = ends.map(end => html("input", { type: "text", list: "stations", value: end === undefined ? "" : texts[end] }));
  from.required = true;
  to.placeholder = "empty for works at a station";
  for (const field of [from, to]) field.addEventListener("input", onChange);
  return {
    parts: [html("label", {}, "Station", from), html("label", {}, "Line to", to)],

    /** A way that was marked stays, though another is shorter. Empty while there is none. */
    read() {
      const [first, last] = [from, to].map(field => pointCalled(data, field.value));
      from.setCustomValidity(first === undefined ? "No station has this name." : "");
      const isStation = to.value.trim() === "";
      const points = first === undefined || (last === undefined && !isStation) ? []
        : first === ends[0] && last === ends[1] ? given
        : shortestWay(data, first, last ?? first);
      to.setCustomValidity(points.length > 0 || first === undefined ? "" : "No line leads to a station of this name.");
      return points;
    },
  };
}

/**
 * Asks where a possession is, what it leaves open, and on real days when.
 * @param {RunData} data @param {Partial<Possession> & { points: number[] }} draft
 * @param {(changed: Possession) => void} save @param {(() => void) | null} remove null for a new one
 */
function editPossession(data, draft, save, remove) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("editor"));
  const title = html("h2", { id: "editor-title" });
  const way = html("p", { class: "hint" });
  const unit = html("span");
  const open = html("input", { type: "number", min: 0, required: true });
  const extra = html("input", { type: "number", min: 0, max: 86400, required: true, value: draft.extraSeconds ?? 0 });
  const slower = html("label", {}, "Extra running time, seconds", extra);
  const date = data.days ? new WallClock(data.days).stamp(0).slice(0, 10) : "2026-12-31";
  const when = data.days || draft.times ? timeFields(draft.times ?? null, date) : null;
  const place = placeFields(data, draft.points, () => describe());
  const removal = remove ? [button("Remove", () => { dialog.close(); remove(); })] : [];
  const buttons = [html("button", { class: "primary" }, "Save"), ...removal, button("Cancel", () => dialog.close())];
  const fields = [...place.parts, way, html("label", {}, unit, open), slower, ...when?.parts ?? []];
  const form = html("form", { method: "dialog" }, title, ...fields, html("div", { class: "bar" }, ...buttons));
  describe();
  if (draft.open !== undefined) open.value = String(draft.open ?? builtAt(data, draft.points));
  form.addEventListener("submit", () => {
    const points = place.read();
    const extraSeconds = points.length > 1 ? extra.valueAsNumber : 0;
    const isAllOpen = open.valueAsNumber === builtAt(data, points) && extraSeconds > 0;
    save({ points, open: isAllOpen ? null : open.valueAsNumber, extraSeconds, times: when?.read() ?? null });
  });
  dialog.replaceChildren(form);
  dialog.showModal();

  function describe() {
    const points = place.read();
    const built = builtAt(data, points);
    const isStation = points.length === 1;
    const between = points.slice(1, -1).filter(point => !data.points[point].kind).map(point => data.points[point].name);
    if (slower.hidden !== isStation || !open.value) open.value = String(isStation ? Math.max((built ?? 2) - 1, 0) : 0);
    title.textContent = points.length > 0 ? placeText(data, points) : "New possession";
    way.textContent = between.length > 0 ? `By ${between.join(", ")}.` : "";
    unit.textContent = `Open ${isStation ? "platforms" : "tracks"}${built === null ? "" : `, of ${built}`}`;
    open.max = String(built ?? "");
    slower.hidden = isStation;
  }
}

/** The possession at exactly this station, or over this section. @param {Possession[]} possessions @param {number[]} place */
function possessionAt(possessions, place) {
  return possessions.find(possession => isAt(possession, place));
}

/**
 * Asks what a possession leaves open, and on real days when.
 * @param {RunData} data @param {number[]} points @param {Possession | null | undefined} existing
 * @param {(changed: Possession | null) => void} done null removes it
 */
function editPossession(data, points, existing, done) {
  const [dialog, isStation] = [/** @type {HTMLDialogElement} */ (byId("editor")), points.length === 1];
  const built = isStation ? data.points[points[0]].platforms : Math.max(...points.slice(1).map((point, place) => sectionBetween(data, points[place], point)?.tracks ?? 0));
  const open = html("input", { type: "number", min: 0, max: built, required: true, value: existing ? existing.open ?? built : isStation ? Math.max((built ?? 2) - 1, 0) : 0 });
  const extra = html("input", { type: "number", min: 0, max: 86400, required: true, value: existing?.extraSeconds ?? 0 });
  const date = data.days ? new WallClock(data.days).stamp(0).slice(0, 10) : "2026-12-31";
  const when = data.days || existing?.times ? timeFields(existing?.times ?? null, date) : null;
  const form = html("form", { method: "dialog" }, html("h2", { id: "editor-title" }, placeText(data, points)),
    html("label", {}, `Open ${isStation ? "platforms" : "tracks"}${built === null ? "" : `, of ${built}`}`, open),
    ...isStation ? [] : [html("label", {}, "Extra running time, seconds", extra)],
    ...when?.parts ?? [],
    html("div", { class: "bar" }, html("button", { class: "primary" }, "Save"),
      ...existing ? [button("Remove", () => { dialog.close(); done(null); })] : [], button("Cancel", () => dialog.close())));
  form.addEventListener("submit", () => done({
    points,
    open: open.valueAsNumber === built && extra.valueAsNumber > 0 ? null : open.valueAsNumber,
    extraSeconds: extra.valueAsNumber,
    times: when?.read() ?? null,
  }));
  dialog.replaceChildren(form);
  dialog.showModal();
}

/** @param {RunData} data @param {Possession} possession */
function possessionText(data, { points, open, extraSeconds }) {
  const state = open === 0 ? "closed" : open === null ? "" : `${open} ${points.length === 1 ? "platform" : "track"}${open === 1 ? "" : "s"} open`;
  return `${placeText(data, points)}: ${[state, extraSeconds ? `${duration(extraSeconds)} slower` : ""].filter(Boolean).join(", ")}`;
}

/** @param {RunData} data @param {number[]} points */
function placeText(data, points) {
  return [...new Set([points[0], points[points.length - 1]])].map(point => data.points[point].name).join(" – ");
}

/** The possession at exactly this station, or over this section. @param {Possession[]} possessions @param {number[]} place */
function possessionAt(possessions, place) {
  return possessions.find(({ points }) => (points.length === 1) === (place.length === 1) && place.every(point => points.includes(point)));
}

/**
 * Asks what a possession leaves open.
 * @param {RunData} data @param {number[]} points @param {Possession | undefined} existing @param {(changed: Possession | null) => void} done null removes it
 */
function editPossession(data, points, existing, done) {
  const [dialog, isStation] = [/** @type {HTMLDialogElement} */ (byId("editor")), points.length === 1];
  const built = isStation ? data.points[points[0]].platforms : Math.max(...points.slice(1).map((point, place) => sectionBetween(data, points[place], point)?.tracks ?? 0));
  const open = html("input", { type: "number", min: 0, max: built, required: true, value: existing ? existing.open ?? built : isStation ? Math.max((built ?? 2) - 1, 0) : 0 });
  const extra = html("input", { type: "number", min: 0, max: 86400, required: true, value: existing?.extraSeconds ?? 0 });
  const form = html("form", { method: "dialog" }, html("h2", { id: "editor-title" }, placeText(data, points)),
    html("label", {}, `Open ${isStation ? "platforms" : "tracks"}${built === null ? "" : `, of ${built}`}`, open),
    ...isStation ? [] : [html("label", {}, "Extra running time, seconds", extra)],
    html("div", { class: "bar" }, html("button", { class: "primary" }, "Save"),
      ...existing ? [button("Remove", () => { dialog.close(); done(null); })] : [], button("Cancel", () => dialog.close())));
  form.addEventListener("submit", () => done({ points, open: open.valueAsNumber === built && extra.valueAsNumber > 0 ? null : open.valueAsNumber, extraSeconds: extra.valueAsNumber }));
  dialog.replaceChildren(form);
  dialog.showModal();
}

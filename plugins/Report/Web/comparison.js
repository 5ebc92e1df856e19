/**
 * This run beside the one before: its figures, and the changes that only one of them has.
 * @param {PackedRun} now @param {PackedRun | null} before
 */
function showComparison(now, before) {
  if (!before) return byId("comparison").replaceChildren();
  const figures = [...new Map(figuresOf(before.steps).concat(figuresOf(now.steps)).map(figure => [figure.key, figure.label]))].map(([key, name]) => {
    const [old, fresh] = [before, now].map(run => figuresOf(run.steps)).map(all => all.length === 0 ? NaN : all.findLast(figure => figure.key === key)?.value ?? 0);
    const text = (/** @type {number} */ value) => Number.isNaN(value) ? "" : String(Math.round(value * 10) / 10);
    return [name, text(old), text(fresh), (fresh > old ? "+" : "") + text(fresh - old)];
  }).filter(([, old, fresh]) => old !== fresh);

  const [earlier, later] = [before, now].map(run => run.steps.flatMap(step => step.tables).filter(table => table.name === "changes"));
  const header = (later[0] ?? earlier[0])?.header ?? [];
  const key = (/** @type {string[]} */ row) => JSON.stringify(row.filter((_, index) => header[index] !== "cause"));
  const onlyIn = (/** @type {Table[]} */ one, /** @type {Table[]} */ other, /** @type {string} */ word) => {
    const known = new Set(other.flatMap(table => table.rows).map(key));
    return one.flatMap(table => table.rows).filter(row => !known.has(key(row))).map(row => [word, ...row]);
  };
  const changes = [...onlyIn(later, earlier, "new"), ...onlyIn(earlier, later, "gone")];
  byId("comparison").replaceChildren(html("details", {},
    html("summary", {}, `Compared with the previous run: ${figures.length} figures and ${changes.length} changes differ`),
    tableSection({ name: "compared-figures", title: "Figures that differ", header: ["figure", "previous", "now", "difference"], rows: figures, total: figures.length }),
    tableSection({ name: "compared-changes", title: "Changes that differ", header: ["since previous", ...header], rows: changes, total: changes.length })));
}

/**
 * This run beside the one before: its figures, and the changes that only one of them has.
 * @param {RunData} now @param {PackedRun | null} before @returns {Child[]} its gist
 */
function showComparison(now, before) {
  byId("comparison").replaceChildren();
  if (!before || !now.hasResult) return [];
  const figures = figuresThatDiffer(before.steps, now.steps);
  const [earlier, later] = [before, now].map(run => run.steps.flatMap(step => step.tables).filter(table => table.name === "changes"));
  const header = (later[0] ?? earlier[0])?.header ?? [];
  const key = (/** @type {string[]} */ row) => JSON.stringify(row.filter((_, index) => header[index] !== "cause"));
  const onlyIn = (/** @type {Table[]} */ one, /** @type {Table[]} */ other, /** @type {string} */ word) => {
    const known = new Set(other.flatMap(table => table.rows).map(key));
    return one.flatMap(table => table.rows).filter(row => !known.has(key(row))).map(row => [word, ...row]);
  };
  const changes = [...onlyIn(later, earlier, "new"), ...onlyIn(earlier, later, "gone")];
  const differing = { name: "compared-changes", title: "Changes that differ", header: ["since previous", ...header] };
  byId("comparison").replaceChildren(html("details", { open: true },
    html("summary", {}, `Compared with the previous run: ${figures.length} figures and ${changes.length} changes differ`),
    tableSection({ name: "compared-figures", title: "Figures that differ", header: ["figure", "previous", "now", "difference"], rows: figures, total: figures.length }),
    tableSection({ ...differing, rows: changes, total: changes.length }, now)));
  const [name, old, fresh] = figures[0] ?? [];
  const lead = old && fresh ? `${grouped(Number(fresh))} ${name.split(/[,;]/)[0]}, from ${grouped(Number(old))}. ` : "";
  const count = changes.length === 1 ? "1 change differs" : `${changes.length} changes differ`;
  return [lead, html("a", { href: "#comparison" }, `${count} from the run before`), "."];
}

/** Of the steps that both runs came to. A step leaves out some figures that are zero. @param {Step[]} before @param {Step[]} now */
function figuresThatDiffer(before, now) {
  const text = (/** @type {number} */ value) => String(Math.round(value * 10) / 10);
  return now.flatMap(step => {
    const earlier = before.find(other => other.name === step.name)?.figures ?? [];
    const labels = new Map(earlier.length > 0 ? [...earlier, ...step.figures].map(({ key, label }) => [key, label]) : []);
    return [...labels].map(([key, name]) => {
      const [old, fresh] = [earlier, step.figures].map(figures => figures.findLast(figure => figure.key === key)?.value ?? 0);
      return [now.length > 1 ? `${name}; ${step.name}` : name, text(old), text(fresh), (fresh > old ? "+" : "") + text(fresh - old)];
    });
  }).filter(([, old, fresh]) => old !== fresh);
}

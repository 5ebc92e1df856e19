const ROWS_AT_FIRST = 300;

// The files have them for programs. On the page they say what the train's cell does.
const REPEATING_COLUMNS = ["original", "service_date", "trip_id", "number"];

/**
 * A table that can be sorted by any column and filtered by any text. Columns that are empty throughout are left out.
 * @param {Table} table @param {RunData | null} data with it, a train's row leads to that train
 */
function tableSection(table, data = null) {
  const isRepeating = (/** @type {string} */ name) => table.header.includes("change") && REPEATING_COLUMNS.includes(name);
  const columns = table.header.map((name, index) => ({ name, index }))
    .filter(({ name, index }) => !isRepeating(name) && table.rows.some(row => row[index]));
  const numeric = table.header.map((_, index) => table.rows.every(row => !Number.isNaN(Number(row[index]))));
  const [body, count] = [html("tbody"), html("span", { role: "status", class: "hint" })];
  const filter = html("input", { type: "search", placeholder: "Filter", "aria-label": `Filter ${table.title}` });
  let [rows, limit] = [table.rows, ROWS_AT_FIRST];
  const more = button("Show all", () => { limit = Infinity; fill(); }, { class: "more" });

  /** @param {string[]} row @param {string} name @param {number} index */
  function cell(row, name, index) {
    const text = row[index] ?? "";
    const ids = name === "train" ? [text, row[table.header.indexOf("original")]] : name === "as_train" ? [text] : [];
    const train = ids.find(id => data?.originals.has(id));
    const link = train && html("button", { type: "button", class: "link", "data-shows": train }, trainName(text));
    const look = numeric[index] ? "number" : text.length > 32 ? "long" : text.includes(" ") ? "text" : null;
    return html("td", { class: look }, link || text);
  }

  function fill() {
    const words = filter.value.toLowerCase().split(/\s+/);
    const shown = rows.filter(row => words.every(word => row.some(cell => cell.toLowerCase().includes(word))));
    body.replaceChildren(...shown.slice(0, limit).map(row =>
      html("tr", {}, ...columns.map(({ name, index }) => cell(row, name, index)))));
    const rest = table.total > rows.length ? "; the result folder has them all" : "";
    count.textContent = `${Math.min(shown.length, limit)} of ${grouped(table.total)} rows${rest}`;
    more.hidden = shown.length <= limit;
  }

  const headings = columns.map(({ name, index }) => {
    const heading = html("th", { scope: "col", class: numeric[index] ? "number" : null }, button(name.replace(/_(s|km|min)$/, " ($1)").replaceAll("_", " "), () => {
      const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      for (const other of headings) other.removeAttribute("aria-sort");
      heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      rows = rows.toSorted((one, other) => sign * (numeric[index] ? Number(one[index]) - Number(other[index]) : one[index].localeCompare(other[index], "en", { numeric: true })));
      fill();
    }));
    return heading;
  });
  filter.addEventListener("input", fill);
  fill();
  return html("section", { "data-table": table.name }, html("h2", {}, table.title), ...table.total === 0 ? [html("p", {}, "None.")] : [
    html("div", { class: "bar" }, html("span", { class: "tools" }, filter, more), count),
    html("div", { class: "scroll", tabindex: 0, role: "region", "aria-label": table.title }, html("table", {}, html("thead", {}, html("tr", {}, ...headings)), body)),
  ]);
}

// A print has every change, though the page builds only the first.
addEventListener("beforeprint", () => {
  for (const more of document.querySelectorAll("#changes .more:not([hidden])")) /** @type {HTMLElement} */ (more).click();
});

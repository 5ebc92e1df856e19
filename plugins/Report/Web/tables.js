const ROWS_AT_FIRST = 300;

/** A table that can be sorted by any column and filtered by any text. Columns that are empty throughout are left out. @param {Table} table */
function tableSection(table) {
  const columns = table.header.map((name, index) => ({ name, index })).filter(({ index }) => table.rows.some(row => row[index]));
  const numeric = table.header.map((_, index) => table.rows.every(row => !Number.isNaN(Number(row[index]))));
  const [body, count] = [html("tbody"), html("span", { role: "status", class: "hint" })];
  const filter = html("input", { type: "search", placeholder: "Filter", "aria-label": `Filter ${table.title}` });
  let [rows, limit] = [table.rows, table.name === "changes" ? Infinity : ROWS_AT_FIRST];
  const more = button("Show all", () => { limit = Infinity; fill(); });

  function fill() {
    const words = filter.value.toLowerCase().split(/\s+/);
    const shown = rows.filter(row => words.every(word => row.some(cell => cell.toLowerCase().includes(word))));
    body.replaceChildren(...shown.slice(0, limit).map(row =>
      html("tr", {}, ...columns.map(({ index }) => html("td", { class: numeric[index] ? "number" : row[index]?.length > 32 ? "long" : row[index]?.includes(" ") ? "text" : null }, row[index] ?? "")))));
    count.textContent = `${Math.min(shown.length, limit)} of ${grouped(table.total)} rows${table.total > rows.length ? `; ${table.name}.csv has them all` : ""}`;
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

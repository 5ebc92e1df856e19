// Users' text only ever becomes text nodes and attribute values, never markup.

// From the palette of Okabe and Ito, darkened for white paper. No meaning rests on colour alone.
const INK = { text: "#1b2430", soft: "#5b6675", faint: "#c3cad4", grid: "#e8ecf1", lost: "#c24e00", detour: "#00795a", blue: "#0066a3", purple: "#a1467f", band: "#d9ecf8" };

// Keeps a text readable on top of lines.
const HALO = { stroke: "#fff", "stroke-width": 3, "stroke-linejoin": "round", "paint-order": "stroke", "pointer-events": "none" };

/** @template {Element} T @param {T} element @param {Attributes} attributes @param {Child[]} children @returns {T} */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== null && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  for (const child of children) element.append(child);
  return element;
}

/** @template {keyof HTMLElementTagNameMap} K @param {K} tag @param {Attributes} attributes @param {Child[]} children */
function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

/** @template {keyof SVGElementTagNameMap} K @param {K} tag @param {Attributes} attributes @param {Child[]} children */
function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} text @param {() => void} action @param {Attributes} attributes */
function button(text, action, attributes = {}) {
  const element = html("button", { type: "button", ...attributes }, text);
  element.addEventListener("click", action);
  return element;
}

/** A list of choices, sorted by their text. @param {string} label @param {Choice[]} choices @param {(value: string) => void} action */
function chooser(label, choices, action) {
  const sorted = choices.toSorted((one, other) => one[1].localeCompare(other[1], "en", { numeric: true }));
  const options = (/** @type {boolean} */ areMinor) =>
    sorted.filter(([, , isMinor = false]) => isMinor === areMinor).map(([value, text]) => html("option", { value }, text));
  const minor = options(true);
  const group = minor.length > 0 ? [html("optgroup", { label: "Between stations" }, ...minor)] : [];
  const element = html("select", { "aria-label": label }, ...options(false), ...group);
  element.addEventListener("change", () => action(element.value));
  return element;
}

/** @param {RunData} data @returns {Choice[]} */
function pointChoices(data) {
  return data.points.map((point, number) => [String(number), point.name, point.kind !== null]);
}

/** Styles are attributes, so that the drawing looks the same once exported. @param {string} label @param {number} width @param {number} height */
function drawing(label, width, height) {
  return svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "group", "aria-label": label, "font-family": "system-ui, sans-serif", "font-size": 12, fill: INK.text });
}

/** @param {number} x @param {number} y @param {string} text @param {Attributes} attributes */
function label(x, y, text, attributes = {}) {
  return svg("text", { x: x.toFixed(1), y: y.toFixed(1), "dominant-baseline": "central", ...attributes }, text);
}

/** @param {number[][]} points @param {string} stroke @param {number} width @param {Attributes} attributes */
function line(points, stroke, width, attributes = {}) {
  return svg("path", { d: "M" + points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L"), fill: "none", stroke, "stroke-width": width, "stroke-linejoin": "round", ...attributes });
}

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

/** @param {string} text @param {string} font */
function textWidth(text, font = "12px") {
  ruler.font = `${font} system-ui, sans-serif`;
  return ruler.measureText(text).width;
}

/** @param {string} text @param {number} width */
function shortened(text, width) {
  let letters = [...text].slice(0, width / 4);
  while (letters.length > 1 && textWidth(letters.join(""), "bold 12px") > width) letters = letters.slice(0, -1);
  return letters.join("") === text ? text : `${letters.slice(0, -1).join("")}…`;
}

/** Samples with their meanings, in rows. @param {[string, SVGElement][]} entries each sample 26 wide, around y = 0 @param {number} top @param {number} width */
function legend(entries, top, width) {
  let [x, y] = [14, top];
  return svg("g", {}, ...entries.map(([text, sample]) => {
    const needed = 46 + textWidth(text);
    if (x + needed > width) [x, y] = [14, y + 18];
    x += needed;
    return svg("g", { transform: `translate(${x - needed} ${y})` }, sample, label(32, 0, text));
  }));
}

/** @param {string} stroke @param {number} width @param {Attributes} attributes */
function sample(stroke, width, attributes = {}) {
  return line([[0, 0], [26, 0]], stroke, width, attributes);
}

/** @param {string} id */
function hatching(id) {
  return svg("pattern", { id, width: 7, height: 7, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" },
    svg("rect", { width: 7, height: 7, fill: "#f3f4f6" }), svg("rect", { width: 1.3, height: 7, fill: "#b4bcc8" }));
}

/** @param {number} seconds */
function clock(seconds) {
  const two = (/** @type {number} */ number) => String(number).padStart(2, "0");
  return `${Math.floor(seconds / 3600)}:${two(Math.floor(seconds / 60) % 60)}${seconds % 60 ? `:${two(seconds % 60)}` : ""}`;
}

/** @param {number} seconds */
function duration(seconds) {
  return seconds < 60 ? `${seconds} s` : `${Math.floor(seconds / 60)} min${seconds % 60 ? ` ${seconds % 60} s` : ""}`;
}

/** As planners say it. The date is seen from where a train is drawn or listed. @param {string} id */
function trainName(id) {
  return id.replace(/@\d{4}-\d\d-\d\d/, "");
}

/** An action that is done once, as soon as the present script has ended, however often that asks for it. @param {() => void} action */
function once(action) {
  let isDue = false;
  return () => {
    if (isDue) return;
    isDue = true;
    queueMicrotask(() => {
      isDue = false;
      action();
    });
  };
}

/** @param {Box} one @param {Box} other */
function overlap(one, other) {
  return one[0] < other[2] && other[0] < one[2] && one[1] < other[3] && other[1] < one[3];
}

/** @param {SVGSVGElement} picture @param {MouseEvent} event */
function placeIn(picture, event) {
  return new DOMPoint(event.clientX, event.clientY).matrixTransform(picture.getScreenCTM()?.inverse());
}

/** @param {number} number */
function grouped(number) {
  return number.toLocaleString("en", { maximumFractionDigits: 1 });
}

/** Round clock times within a span, a dozen at most. @param {number} from @param {number} to */
function timeTicks(from, to) {
  const step = [30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21600].find(seconds => (to - from) / seconds <= 12) ?? 86400;
  const first = Math.ceil(from / step - 1e-9);
  return Array.from({ length: Math.floor(to / step + 1e-9) - first + 1 }, (_, index) => (first + index) * step);
}

/** The shifts by whole periods that bring a span into the first one. @param {number} from @param {number} to @param {number} period */
function shiftsIntoPeriod(from, to, period) {
  const first = Math.floor(-to / period) + 1;
  return Array.from({ length: Math.max(Math.ceil(-from / period) - first + 1, 0) }, (_, index) => (first + index) * period);
}

/** @param {() => SVGSVGElement} current @param {string} name */
function exportButton(current, name) {
  return button("Export SVG", () => {
    const copy = /** @type {SVGSVGElement} */ (current().cloneNode(true));
    copy.prepend(svg("rect", { width: "100%", height: "100%", fill: "#fff" }));
    for (const part of copy.querySelectorAll("[data-tip]")) part.append(svg("title", {}, part.getAttribute("data-tip") ?? ""));
    html("a", { href: URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" })), download: `${name}.svg` }).click();
  }, { "aria-label": `Export the ${name} as SVG` });
}

/** @param {EventTarget | null} target @param {number} x @param {number} y */
function showTip(target, x, y) {
  const [tip, text] = [byId("tip"), target instanceof Element ? target.closest("[data-tip]")?.getAttribute("data-tip") : null];
  [tip.hidden, tip.textContent] = [!text, text ?? ""];
  tip.style.left = `${Math.max(0, Math.min(x + 14, innerWidth - tip.offsetWidth - 20))}px`;
  tip.style.top = `${Math.max(0, Math.min(y + 14, innerHeight - tip.offsetHeight - 8))}px`;
}

addEventListener("pointermove", event => showTip(event.target, event.clientX, event.clientY));
addEventListener("focusin", event => {
  const box = event.target instanceof Element ? event.target.getBoundingClientRect() : new DOMRect();
  showTip(event.target, box.left + box.width / 2, box.top + box.height / 2);
});

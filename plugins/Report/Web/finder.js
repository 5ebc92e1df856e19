/** Without capitals, accents and punctuation, so that "zurich hb" finds "Zürich HB". @param {string} text */
function folded(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().replace(/[^\p{L}\p{N}]+/gu, " ").trim();
}

/** Each point as it is offered; with its id where two have one name. @param {RunData} data */
function pointTexts(data) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const { name } of data.points) counts.set(name, (counts.get(name) ?? 0) + 1);
  return data.points.map(({ name, id }) => counts.get(name) === 1 ? name : `${name} (${id})`);
}

/**
 * The point that a text means: by its name or id, else the largest whose name starts so, or has it.
 * @param {RunData} data @param {string} text
 */
function pointCalled(data, text) {
  const wanted = folded(text);
  const names = pointTexts(data).map(folded);
  const bySize = [...names.keys()].sort((one, other) => data.points[other].uses.length - data.points[one].uses.length);
  /** @type {((number: number) => boolean)[]} */
  const tests = [
    number => names[number] === wanted,
    number => data.points[number].id === text.trim(),
    number => names[number].startsWith(wanted),
    number => folded(data.points[number].id) === wanted,
    number => names[number].includes(wanted),
  ];
  return text.trim() ? tests.map(test => bySize.find(test)).find(number => number !== undefined) : undefined;
}

/** @param {RunData} data */
function offerStations(data) {
  const texts = pointTexts(data).sort((one, other) => one.localeCompare(other, "en"));
  byId("stations").replaceChildren(...texts.map(value => html("option", { value })));
}

/**
 * Of the runs with a name, the one nearest to the hours in view; among those that the works touch, if any.
 * @param {RunData} data @param {Timeline | null} timeline @param {string} name in small letters
 */
function trainCalled(data, timeline, name) {
  const runs = data.planned.filter(({ id }) => id.toLowerCase() === name || trainName(id).toLowerCase() === name);
  const touched = runs.filter(run => data.hasResult ? !data.trains.includes(run) : data.hit.includes(run.id));
  const distance = (/** @type {Train} */ run) => Math.abs(run.calls[0][2] - (timeline?.from ?? 0));
  return (touched.length > 0 ? touched : runs).sort((one, other) => distance(one) - distance(other)).at(0);
}

/**
 * @param {RunData} data @param {Timeline | null} timeline
 * @param {(point: number) => void} onStation @param {(train: string) => void} onTrain
 */
function finder(data, timeline, onStation, onTrain) {
  const name = "Find a station or train";
  const field = html("input", { type: "search", list: "stations", placeholder: name, "aria-label": name, size: 22 });
  const find = () => {
    const wanted = field.value.trim().toLowerCase();
    const train = trainCalled(data, timeline, wanted);
    const point = pointCalled(data, field.value);
    field.setCustomValidity(train || point !== undefined || !wanted ? "" : "No station or train has this name.");
    field.reportValidity();
    if (train) return onTrain(train.id);
    if (point === undefined) return;
    field.value = pointTexts(data)[point];
    onStation(point);
  };
  field.addEventListener("input", () => field.setCustomValidity(""));
  field.addEventListener("change", find);
  return field;
}

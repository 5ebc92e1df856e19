/**
 * The part of the possession's dialog that says when, in a scenario's own words.
 * @param {StatedTimes | null} times @param {string} date for examples
 */
function timeFields(times, date) {
  const moment = String.raw`\d{4}-\d\d-\d\d( \d\d?:\d\d(:\d\d)?)?`;
  const hours = String.raw`\d\d?:\d\d(:\d\d)? ?- ?\d\d?:\d\d(:\d\d)?`;
  const field = (/** @type {string | undefined} */ value, /** @type {string} */ pattern, /** @type {string} */ example) =>
    html("input", { type: "text", value: value ?? "", pattern, placeholder: `like ${example}`, title: `Write it like ${example}.` });
  const from = field(times?.from, moment, `${date} 09:00`);
  const until = field(times?.until, moment, `${date} 17:00`);
  const daily = field(times?.daily, hours, "23:30-05:00");
  const checkOrder = () => {
    const [start, end] = [from, until].map(({ value }) => value.replace(/ (\d:)/, " 0$1"));
    const isBackwards = end !== "" && (end.includes(":") ? end <= start : end < start.slice(0, 10));
    until.setCustomValidity(isBackwards ? "The end must come after the start." : "");
  };
  for (const one of [from, until]) one.addEventListener("input", checkOrder);
  const days = WEEKDAYS.map(day => html("input", { type: "checkbox", checked: times?.days.includes(day) ?? false }));
  return {
    parts: [
      html("label", {}, "From", from),
      html("label", {}, "Until", until),
      html("label", {}, "Daily", daily),
      html("fieldset", {}, html("legend", {}, "Only on"), ...days.map((box, index) => html("label", {}, box, WEEKDAYS[index]))),
      html("p", { class: "hint" }, "A date alone means that whole day. With no times, it lasts throughout."),
    ],

    /** @returns {StatedTimes | null} */
    read() {
      const ticked = WEEKDAYS.filter((_, index) => days[index].checked).join(", ");
      const stated = { from: from.value, until: until.value, days: ticked, daily: daily.value };
      return Object.values(stated).some(Boolean) ? stated : null;
    },
  };
}

/** To follow what a possession leaves open. @param {StatedTimes | null} times */
function timesText(times) {
  const parts = times ? [["on", times.days], ["daily", times.daily], ["from", times.from], ["until", times.until]] : [];
  return parts.filter(([, text]) => text).map(([word, text]) => ` ${word} ${text}`).join("");
}

/* Shows the weeks of a timetable. Its data, in which a missing text is empty:
 *
 *   days, colours, words
 *   kinds    {name, title, plural, weeks}
 *   a week   {name, detail, aliases, hours, untimed, losses, classes, events, booked: times}
 *   classes  {label, title, students, teachers, rooms, where, change, colour, times}
 *   a time   [day, start, end, text], in minutes after midnight
 *   opening, events, lines: the start of a calendar, and each event as positions in lines
 *
 * Names only ever become text nodes, never markup. */
"use strict";

const MOST_LANES = 16; // beyond these a grid is too narrow to read, and the week stays a list
const data = JSON.parse(document.getElementById("data").textContent);
const [search, report, index, article] =
  ["search", "status", "index", "week"].map(id => document.getElementById(id));
const siteTitle = document.title;
const weeks = new Map();

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter(Boolean));
  return element;
}

const fill = (word, text) => data.words[word].replace("%s", () => text);
const address = (kind, name) => `#${kind}/${encodeURIComponent(name)}`;
const clock = minutes =>
  [Math.floor(minutes / 60), minutes % 60].map(n => String(n).padStart(2, "0")).join(":");
const between = (parts, mark) =>
  parts.filter(Boolean).flatMap((part, i) => (i > 0 ? [mark, part] : [part]));

/* Without case, accents and punctuation, so that "nunez" finds Núñez and "1a" finds 1-A. */
const plain = text => text.normalize("NFKD").toUpperCase().replace(/[\u0300-\u036f\p{P}\s]/gu, "");

for (const kind of data.kinds) {
  for (const week of kind.weeks) {
    week.kind = kind;
    week.key = plain(week.name);
    week.keys = [week.name, week.aliases, week.detail, kind.title].map(text => plain(text || "")).join("\n");
    week.changed = week.losses?.length > 0 || week.classes.some(c => data.classes[c].change);
    weeks.set(address(kind.name, week.name), week);
  }
}

/* From 0 for the very name, or -1 if the week is not meant. */
function rank(week, typed) {
  if (!typed.words.every(word => week.keys.includes(word))) return -1;
  if (week.name === typed.text) return 0;
  if (week.key === typed.key) return 1;
  return week.key.startsWith(typed.key) ? 2 : week.key.includes(typed.key) ? 3 : 4;
}

function indexEntry(week) {
  return make("li", {}, make("a", {href: address(week.kind.name, week.name)},
    make("bdi", {}, week.name), week.changed && " ", week.changed && make("mark", {}, data.words.changed),
    week.detail && " ", week.detail && make("small", {}, week.detail)));
}

function showIndex() {
  const text = search.value.trim();
  const typed = {text, key: plain(text), words: text.split(/\s+/).map(plain)};
  const groups = data.kinds.map(kind => ({
    kind,
    found: kind.weeks.map(week => ({week, rank: text ? rank(week, typed) : 0}))
      .filter(match => match.rank >= 0).sort((a, b) => a.rank - b.rank),
  })).filter(group => group.found.length > 0).sort((a, b) => a.found[0].rank - b.found[0].rank);
  const count = groups.reduce((sum, group) => sum + group.found.length, 0);

  index.replaceChildren(...groups.flatMap(({kind, found}) => {
    const list = make("ul");
    for (const match of found) list.append(indexEntry(match.week));
    return [make("h2", {}, kind.plural), list];
  }));
  report.textContent = !text ? "" : count > 0 ? fill("found", count) : data.words.nothing;
  index.hidden = false;
  article.hidden = true;
}

/* The names of teachers or rooms but the week's own, as links where they have a week. */
function others(week, kind, names) {
  return between(names.filter(name => kind !== week.kind.name || name !== week.name).map(name => {
    const href = address(kind, name);
    return weeks.has(href) ? make("a", {href, dir: "auto"}, name) : make("bdi", {}, name);
  }), ", ");
}

function classItem(week, own, [day, start, end, text]) {
  const line = (className, ...parts) => parts.some(Boolean) && make("span", {className}, ...parts);
  const element = make("li", {className: own.change ? "changed" : ""},
    line("time", make("bdi", {dir: "ltr"}, `${clock(start)}–${clock(end)}`)),
    make("strong", {className: "label"}, own.label),
    line("title", own.title),
    make("div", {},
      line("rooms", own.where, ...others(week, "room", own.rooms)),
      line("teachers", ...others(week, "teacher", own.teachers)),
      line("students", own.students !== week.name && own.students)),
    line("lines", text),
    line("change", own.change && make("mark", {}, own.change)));
  element.style.background = "#" + data.colours[own.colour].toString(16);
  return {day, start, end, element};
}

function listItems(week) {
  const items = week.classes.flatMap(c => data.classes[c].times.map(time => classItem(week, data.classes[c], time)));
  const first = Math.min(8 * 60, ...items.map(item => item.start));
  const last = Math.max(first + 8 * 60, ...items.map(item => item.end));

  // A booking for the whole day would stretch the grid over the night.
  for (const [day, start, end, text] of week.booked || []) {
    items.push({day, start: start === 0 && end > first ? first : start,
      end: end === 24 * 60 && start < last ? last : end,
      element: make("li", {className: "booked lines"}, text)});
  }
  return items.sort((a, b) => a.start - b.start || b.end - a.end);
}

/* Puts items that overlap side by side, and gives the number of lanes that the day needs. */
function assignLanes(items) {
  const ends = [];

  for (const item of items) {
    const free = ends.findIndex(end => end <= item.start);
    item.lane = free >= 0 ? free : ends.length;
    ends[item.lane] = item.end;
  }
  for (const item of items) {
    const beyond = items.filter(other => other.lane > item.lane && other.start < item.end && item.start < other.end);
    item.span = Math.min(ends.length, ...beyond.map(other => other.lane)) - item.lane;
  }
  return Math.max(ends.length, 1);
}

function makeDays(week) {
  const items = listItems(week);
  const box = make("div");
  const place = (element, ...lines) => element.style.setProperty("--area", lines.join("/"));
  const hours = [];

  for (let hour = Math.floor(items[0]?.start / 60); items.some(item => item.end > 60 * hour); hour++)
    hours.push(60 * hour);

  const cuts = [...new Set([...hours, ...items.flatMap(item => [item.start, item.end])])].sort((a, b) => a - b);
  const row = minutes => cuts.indexOf(minutes) + 2;
  const columns = [];

  for (const hour of hours) {
    const label = make("div", {className: "hour"}, clock(hour));
    label.setAttribute("aria-hidden", "true");
    place(label, row(hour), 1, -1, -1);
    box.append(label);
  }
  data.days.forEach((name, day) => {
    const own = items.filter(item => item.day === day);
    const lanes = assignLanes(own);
    const column = columns.length + 2;
    const heading = make("h3", {}, name);
    const list = make("ol", {}, ...own.map(item => item.element));

    // Browsers stop announcing a list that has no markers, unless it is told to be one.
    list.setAttribute("role", "list");
    for (const item of own) place(item.element, row(item.start), column + item.lane, row(item.end), `span ${item.span}`);
    columns.push(...Array(lanes).fill(`minmax(0,${own.length === 0 ? 0.7 : lanes > 1 ? 0.75 : 1}fr)`));
    box.append(make("section", {className: "day"}, heading,
      own.length > 0 ? list : make("p", {className: "free faint"}, data.words.free)));
    place(box.lastChild, 1, column, 2, `span ${lanes}`);
  });
  box.className = items.length > 0 && columns.length <= MOST_LANES ? "grid" : "";
  box.style.setProperty("--columns", ["3.4em", ...columns].join(" "));
  box.style.setProperty("--rows", ["auto",
    ...cuts.slice(1).map((cut, i) => `minmax(calc(${cut - cuts[i]} * var(--minute)), auto)`)].join(" "));
  return box;
}

function saveCalendar(week) {
  const lines = week.events.flatMap(event => data.events[event].map(line => data.lines[line]));
  const file = new Blob([data.opening, [...lines, "END:VCALENDAR", ""].join("\r\n")], {type: "text/calendar"});

  make("a", {href: URL.createObjectURL(file), download: `${week.name}.ics`}).click();
}

function showWeek(week) {
  const heading = make("h2", {tabIndex: -1}, make("bdi", {}, week.name));
  const button = (word, onclick) => make("button", {type: "button", onclick}, data.words[word]);
  const unplaced = week.classes.map(c => data.classes[c]).filter(own => own.times.length === 0);
  const notes = texts => make("div", {className: "notes"}, ...texts.filter(Boolean).map(text => make("p", {}, text)));

  article.replaceChildren(
    make("div", {className: "top"},
      make("div", {}, heading, make("p", {className: "faint"}, ...between([week.kind.title, week.detail], " · "))),
      week.events?.length > 0 && button("calendar", () => saveCalendar(week)),
      button("print", () => window.print())),
    notes([week.changed && make("mark", {}, data.words.changes), ...(week.losses || [])]),
    makeDays(week),
    notes([unplaced.length > 0 && fill("unplaced", unplaced.map(own => own.label).join(", ")), week.untimed, week.hours]));
  search.value = report.textContent = "";
  index.hidden = true;
  article.hidden = false;
  heading.focus({preventScroll: true});
  window.scrollTo(0, 0);
}

function followAddress() {
  const [, kind, encoded] = location.hash.match(/^#([a-z]+)\/(.+)/) || [];
  let name = encoded;

  try {
    name = encoded && decodeURIComponent(encoded);
  } catch {
    // A lone % in an address that was typed stands for itself.
  }

  const week = name && weeks.get(address(kind, name));
  document.title = week ? `${week.name} · ${siteTitle}` : siteTitle;
  if (week) return showWeek(week);
  search.value = "";
  showIndex();
  if (name) report.textContent = fill("unknown", name);
}

search.addEventListener("input", () => (search.value ? showIndex() : (followAddress(), search.focus())));
search.form.addEventListener("submit", event => {
  event.preventDefault();
  if (search.value.trim()) index.querySelector("a")?.click();
});
// A link to the address that the page has already changes nothing that could be listened for.
document.addEventListener("click", event => {
  if (event.target.closest("a")?.hash === location.hash) followAddress();
});
window.addEventListener("hashchange", followAddress);
followAddress();
if (!location.hash) search.focus();

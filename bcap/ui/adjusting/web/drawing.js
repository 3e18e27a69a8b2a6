// Draws the chart from `view`: its data, its elements and its scale in pixels a minute.
// Users' text only ever goes in as text nodes or attribute values.

const DAY = 1440;
const AXIS_HEIGHT = 36;
const DAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const ruler = document.createElement("canvas").getContext("2d");

function shape(parent, tag, attributes, text) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  if (text !== undefined) element.textContent = text;
  return parent.appendChild(element);
}

function line(parent, text) {
  return parent.appendChild(Object.assign(document.createElement("div"), { textContent: text }));
}

// The terminal's local time is carried as UTC, so that the browser's own zone plays no part.
function spell(view, minute) {
  const moment = new Date((view.data.start + minute) * 60000);
  const day = `${DAYS[moment.getUTCDay()]} ${moment.getUTCDate()} ${MONTHS[moment.getUTCMonth()]}`;
  return { day, time: moment.toISOString().slice(11, 16) };
}

function rowOf(view, bar) {
  return bar.row ?? view.data.berths.length + view.lanes.get(bar.id);
}

function box(view, row, begin, end, grow = 0) {
  const top = Math.round(view.rowHeight * 0.24);
  return {
    x: begin * view.scale - grow,
    y: row * view.rowHeight + top - grow,
    width: Math.max(3, (end - begin) * view.scale) + 2 * grow,
    height: view.rowHeight - top - 5 + 2 * grow,
  };
}

function wholeRow(view, row, begin, end) {
  const width = Math.max(0, end - begin) * view.scale;
  return { x: begin * view.scale, y: row * view.rowHeight, width, height: view.rowHeight };
}

// Unplanned vessels wait in rows under the quay, as few as keep them apart.
function assignLanes(view) {
  const ends = [];
  view.lanes = new Map();
  for (const bar of view.data.bars.filter((b) => b.row === null).sort((a, b) => a.begin - b.begin)) {
    const free = ends.findIndex((end) => end <= bar.begin);
    const lane = free < 0 ? ends.length : free;
    ends[lane] = bar.end;
    view.lanes.set(bar.id, lane);
  }
  view.rows = view.data.berths.length + ends.length;
  view.rowHeight = Math.max(36, Math.min(64, Math.floor((innerHeight - 450) / view.rows)));
}

function drawNames(view) {
  view.names.replaceChildren();
  for (let row = 0; row < view.rows; row++) {
    const first = row === view.data.berths.length;
    const name = view.data.berths[row]?.name ?? (first ? "Not planned" : "");
    const label = line(view.names, name);
    label.title = name;
    label.style.height = label.style.lineHeight = `${view.rowHeight}px`;
  }
}

function drawTime(view, height) {
  const { data, scale, axis, quay } = view;
  const everyDays = Math.ceil(68 / (DAY * scale));
  const everyHours = [1, 2, 3, 6, 12].find((hours) => hours * 60 * scale >= 44) ?? 24;
  for (let day = -(((data.start % DAY) + DAY) % DAY); day < data.horizon; day += DAY * everyDays) {
    const x = day * scale;
    shape(quay, "line", { class: "day", x1: x, x2: x, y2: height });
    shape(axis, "line", { class: "day", x1: x, x2: x, y1: 4, y2: AXIS_HEIGHT });
    if (x >= 0 || x + DAY * scale > 68) {
      shape(axis, "text", { x: Math.max(0, x) + 4, y: 15 }, spell(view, day).day);
    }
    for (let hour = everyHours; hour < 24; hour += everyHours) {
      const place = { class: "hour", x: x + hour * 60 * scale, y: 31, "text-anchor": "middle" };
      shape(axis, "text", place, spell(view, day + hour * 60).time);
    }
  }
}

// The name on one or two lines if it fits, or else the id, or else as much of either as fits.
function labelLines(bar, width, twoLines) {
  const fits = (text) => ruler.measureText(text).width <= width - 3;
  if (fits(bar.name)) return [bar.name];
  const letters = [...bar.name];
  const cuts = letters.map((_, at) => at).filter((at) => at && /[ \u2e80-\ud7ff]/.test(letters[at]));
  cuts.sort((a, b) => Math.abs(a - letters.length / 2) - Math.abs(b - letters.length / 2));
  const halves = [letters.slice(0, cuts[0]).join(""), letters.slice(cuts[0]).join("").trim()];
  if (twoLines && cuts.length && halves.every(fits)) return halves;
  if (fits(bar.id)) return [bar.id];
  while (letters.length && !fits(`${letters.join("")}…`)) letters.pop();
  return letters.length > 3 && bar.name !== bar.id ? [`${letters.join("")}…`] : [];
}

function drawLabel(parent, bar, stay) {
  const [x, y] = [stay.x + stay.width / 2, stay.y + stay.height / 2];
  const lines = labelLines(bar, stay.width, stay.height >= 28);
  lines.forEach((text, at) => {
    const baseline = y + 4 + 13 * (at - (lines.length - 1) / 2);
    shape(parent, "text", { x, y: baseline, "text-anchor": "middle" }, text);
  });
  if (!lines.length && ruler.measureText(bar.id).width <= stay.height && stay.width >= 12) {
    const transform = `translate(${x + 4} ${y}) rotate(-90)`;
    shape(parent, "text", { transform, "text-anchor": "middle" }, bar.id);
  }
}

function drawBar(view, bar) {
  const stay = box(view, rowOf(view, bar), bar.begin, bar.end);
  const group = shape(view.quay, "g", {
    class: `bar${bar.clash ? " clash" : ""}${bar.id === view.data.selected ? " selected" : ""}`,
    "data-id": bar.id,
    role: "button",
    tabindex: 0,
    "aria-label": bar.about.join(". "),
  });
  shape(group, "rect", { class: "halo", rx: 5, ...box(view, rowOf(view, bar), bar.begin, bar.end, 3) });
  shape(group, "rect", { class: "stay", rx: 3, fill: bar.colour, ...stay });
  drawLabel(group, bar, stay);
  if (bar.pinned) {
    const transform = `translate(${stay.x + stay.width / 2} ${stay.y})`;
    shape(group, "path", { class: "pin", d: view.pin.getAttribute("d"), transform });
  }
  // To red-green blind readers, the red edge alone is much like an orange or green bar.
  if (bar.clash) {
    const corner = shape(group, "g", { transform: `translate(${stay.x + stay.width} ${stay.y})` });
    corner.append(view.alert.cloneNode(true));
  }
}

function drawQueue(view, bar, place) {
  const top = box(view, bar.row, 0, 0).y;
  const piloted = bar.begin - view.data.berths[bar.row].pilotage;
  const lanes = view.rowHeight > 45 && bar.eta < piloted ? 3 : 1;
  const y = top - 3 - 3 * (place % lanes);
  const from = (begin, end) => ({ x: begin * view.scale, y: y - 1, width: (end - begin) * view.scale });
  if (bar.eta < piloted) {
    shape(view.quay, "rect", { class: "anchored", ...from(bar.eta, piloted), height: 2, fill: bar.colour });
  }
  if (piloted < bar.begin) {
    shape(view.quay, "rect", { class: "pilotage", ...from(piloted, bar.begin), height: top - y + 1 });
  }
}

// As on the other pages' charts, the legend lists only what is drawn.
function drawLegend(view) {
  for (const key of view.root.querySelectorAll(".key")) {
    key.hidden = !view.quay.querySelector(`.${key.dataset.for}`);
  }
}

function draw(view) {
  const { data, quay, axis, scale } = view;
  const [width, height] = [data.horizon * scale, view.rows * view.rowHeight];
  ruler.font = `12px ${getComputedStyle(quay).fontFamily}`;
  for (const [svg, tall] of [[axis, AXIS_HEIGHT], [quay, height]]) {
    svg.replaceChildren();
    svg.setAttribute("width", width);
    svg.setAttribute("height", tall);
  }
  const tile = { id: "shut", width: 5, height: 5, patternUnits: "userSpaceOnUse" };
  shape(shape(quay, "pattern", tile), "path", { class: "hatch", d: "M0 5L5 0" });
  data.berths.forEach((berth, row) => {
    if (row % 2 === 0) shape(quay, "rect", { class: "stripe", ...wholeRow(view, row, 0, data.horizon) });
    for (const [begin, end] of berth.closed) {
      shape(quay, "rect", { class: "shut", fill: "url(#shut)", ...wholeRow(view, row, begin, end) });
    }
  });
  const foot = data.berths.length * view.rowHeight;
  shape(quay, "line", { class: "day", x2: width, y1: foot, y2: foot });
  drawTime(view, height);
  for (const old of data.outlines) {
    shape(quay, "rect", { class: "outline", rx: 4, ...box(view, old.row, old.begin, old.end, 2) });
  }
  for (const vessel of data.taken) {
    const stay = box(view, vessel.row, vessel.begin, vessel.end);
    shape(shape(quay, "rect", { class: "taken", rx: 3, ...stay }), "title", {}, `${vessel.id} is still alongside`);
    drawLabel(quay, { id: vessel.id, name: vessel.id }, stay);
  }
  const bars = [...data.bars].sort((a, b) => a.row - b.row || a.begin - b.begin);
  bars.forEach((bar, place) => bar.row !== null && drawQueue(view, bar, place));
  // The selected bar goes on top, where it can be picked up again after landing on another.
  bars.sort((a, b) => (a.id === data.selected) - (b.id === data.selected));
  bars.forEach((bar) => drawBar(view, bar));
  if (data.now !== null) {
    shape(quay, "line", { class: "now", x1: data.now * scale, x2: data.now * scale, y2: height });
    shape(quay, "text", { class: "now-label", x: data.now * scale + 4, y: 11 }, "Now");
  }
  drawLegend(view);
}

function showTip(view, lines, element) {
  const { tip, root } = view;
  tip.replaceChildren();
  lines.forEach((text) => line(tip, text));
  tip.hidden = false;
  const [frame, at] = [root.getBoundingClientRect(), element.getBoundingClientRect()];
  const above = at.top - frame.top - tip.offsetHeight - 6;
  tip.style.left = `${Math.max(0, Math.min(at.left - frame.left, frame.width - tip.offsetWidth))}px`;
  tip.style.top = `${above >= 0 ? above : at.bottom - frame.top + 6}px`;
}

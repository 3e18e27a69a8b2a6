// Lifts a bar with the pointer or the arrow keys, and tells Python where it was put down.

const CLICK_SLACK = 4;
const EDGE = 28;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

function barUnder(view, event) {
  const group = event.target.closest(".bar");
  return group && { group, bar: view.data.bars.find((bar) => bar.id === group.dataset.id) };
}

// Fades the berths that the vessel does not fit and the hours before it could be alongside.
function lift(view, held) {
  const { data } = view;
  const veil = shape(view.quay, "g", {});
  data.berths.forEach((berth, row) => {
    const from = held.bar.misfits.includes(row) ? data.horizon : held.bar.ready + berth.pilotage;
    shape(veil, "rect", { class: "barred", ...wholeRow(view, row, 0, from) });
  });
  held.group.classList.add("lifted");
  view.quay.append(held.group);
  Object.assign(held, { lifted: true, row: rowOf(view, held.bar), begin: held.bar.begin });
  held.group.focus({ preventScroll: true });
}

function carry(view, row, minute) {
  const { data, held } = view;
  const { bar } = held;
  const last = Math.max(0, Math.floor((data.horizon - (bar.end - bar.begin)) / data.step));
  held.begin = data.step * Math.max(0, Math.min(last, Math.round(minute / data.step)));
  held.row = Math.max(0, Math.min(row, bar.row === null ? view.rows - 1 : data.berths.length - 1));
  const [dx, dy] = [(held.begin - bar.begin) * view.scale, (held.row - rowOf(view, bar)) * view.rowHeight];
  held.group.setAttribute("transform", `translate(${dx} ${dy})`);
  const [berth, { day, time }] = [data.berths[held.row], spell(view, held.begin)];
  const lines = [bar.about[0], berth ? `${berth.name}, ${day} ${time}` : "Drag it to a berth"];
  if (bar.misfits.includes(held.row)) lines.push("It does not fit this berth");
  else if (berth && held.begin < bar.ready + berth.pilotage) lines.push("It cannot be here so soon");
  showTip(view, lines, held.group);
}

function followPointer(view) {
  const { held } = view;
  const quay = view.quay.getBoundingClientRect();
  const travelled = held.x - quay.left - held.grip;
  // A slight wobble on the way to another berth leaves the time as it was.
  const minute = held.bar.begin + (Math.abs(travelled) > CLICK_SLACK ? travelled / view.scale : 0);
  carry(view, Math.floor((held.y - quay.top) / view.rowHeight), minute);
}

function scrollAtEdges(view, held) {
  if (view.held !== held) return;
  const frame = view.scroller.getBoundingClientRect();
  const push = (at, low, high) => (at > high - EDGE ? 10 : at < low ? -10 : 0);
  const dx = push(held.x, frame.left + view.names.offsetWidth, frame.right);
  const dy = push(held.y, frame.top + AXIS_HEIGHT, frame.bottom + EDGE / 2);
  if (dx || dy) {
    view.scroller.scrollBy(dx, dy);
    followPointer(view);
  }
  requestAnimationFrame(() => scrollAtEdges(view, held));
}

function putDown(view) {
  const { bar, row, begin, lifted } = view.held;
  const berth = view.data.berths[row];
  if (lifted && berth && (row !== bar.row || begin !== bar.begin)) {
    // Shown where it was dropped until Python answers.
    Object.assign(bar, { row, begin, end: begin + bar.end - bar.begin });
    view.send("drop", { id: bar.id, berth: berth.name, begin });
  } else {
    view.send("pick", bar.id);
  }
  view.data.selected = bar.id;
  letGo(view);
}

function letGo(view) {
  view.held = null;
  view.tip.hidden = true;
  render(view);
}

function onPointerDown(view, event) {
  const found = barUnder(view, event);
  if (!found || event.button !== 0 || view.data.locked) return;
  if (view.held) return letGo(view);
  const grip = event.clientX - view.quay.getBoundingClientRect().left;
  view.held = { ...found, grip, pointer: [event.clientX, event.clientY] };
  view.quay.setPointerCapture(event.pointerId);
}

function onPointerMove(view, event) {
  const { held } = view;
  if (!held) {
    const found = barUnder(view, event);
    view.tip.hidden = true;
    if (found) showTip(view, found.bar.about, found.group);
  } else if (held.pointer) {
    Object.assign(held, { x: event.clientX, y: event.clientY });
    if (!held.lifted && Math.hypot(held.x - held.pointer[0], held.y - held.pointer[1]) > CLICK_SLACK) {
      lift(view, held);
      scrollAtEdges(view, held);
    }
    if (held.lifted) followPointer(view);
  }
}

function onKeyDown(view, event) {
  const [found, arrow] = [barUnder(view, event), ARROWS[event.key]];
  if (!found || view.data.locked) return;
  if (arrow && !view.held?.pointer) {
    if (!view.held) {
      const held = { ...found };
      lift(view, held);
      view.held = held;
    }
    const stride = event.shiftKey ? Math.max(360, view.data.step) : view.data.step;
    carry(view, view.held.row + arrow[1], view.held.begin + arrow[0] * stride);
    found.group.scrollIntoView({ block: "nearest", inline: "nearest" });
  } else if (event.key === "Enter" || event.key === " ") {
    view.held ??= found;
    putDown(view);
  } else if (event.key === "Escape" && view.held) {
    letGo(view);
  } else {
    return;
  }
  event.preventDefault();
}

function listen(view) {
  const on = (type, handler) => view.quay.addEventListener(type, handler);
  on("pointerdown", (event) => onPointerDown(view, event));
  on("pointermove", (event) => onPointerMove(view, event));
  on("pointerup", () => view.held?.pointer && putDown(view));
  on("pointercancel", () => letGo(view));
  on("pointerleave", () => view.held || (view.tip.hidden = true));
  on("keydown", (event) => onKeyDown(view, event));
  // A move by keys that is left unfinished is called off.
  view.scroller.addEventListener("focusout", () => {
    if (view.held && !view.held.pointer) setTimeout(() => letGo(view));
  });
}

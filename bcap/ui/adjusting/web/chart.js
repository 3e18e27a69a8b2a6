// The component: keeps one `view` alive across Streamlit's reruns, with its zoom and scroll.

const LEGIBLE_BAR = 36;
const MOST_PIXELS_A_MINUTE = 2;
const WIDEST = 200000;

function fitScale(view) {
  return Math.max(100, view.scroller.clientWidth - view.names.offsetWidth - 1) / view.data.horizon;
}

// The busy part of the period, unless a typical bar would then be too small for its label.
function firstScale(view) {
  const { bars, horizon } = view.data;
  const stays = bars.map((bar) => bar.end - bar.begin).sort((a, b) => a - b);
  const busy = Math.min(horizon, 1.02 * Math.max(...bars.map((bar) => bar.end)));
  if (!stays.length) return 0;
  return Math.max((fitScale(view) * horizon) / busy, LEGIBLE_BAR / stays[stays.length >> 1]);
}

function groupOf(view, id) {
  return [...view.quay.querySelectorAll(".bar")].find((group) => group.dataset.id === id);
}

function render(view) {
  if (view.held) return;
  const focused = view.root.getRootNode().activeElement?.dataset.id;
  const { scrollLeft, scrollTop } = view.scroller;
  view.data = view.latest;
  assignLanes(view);
  drawNames(view);
  const most = Math.min(MOST_PIXELS_A_MINUTE, WIDEST / view.data.horizon);
  view.scale = Math.max(fitScale(view), Math.min(most, view.zoom ?? firstScale(view)));
  draw(view);
  view.scroller.scrollTo(scrollLeft, scrollTop);
  groupOf(view, focused)?.focus({ preventScroll: true });
  view.root.classList.toggle("locked", view.data.locked);
}

function zoom(view, factor) {
  const half = (view.scroller.clientWidth - view.names.offsetWidth) / 2;
  const middle = (view.scroller.scrollLeft + half) / view.scale;
  view.zoom = view.scale * factor;
  render(view);
  view.scroller.scrollLeft = middle * view.scale - half;
}

// Scrolls the chart alone: `scrollIntoView` would move the page too.
function reveal(view, id) {
  const at = groupOf(view, id)?.getBoundingClientRect();
  if (!at || view.held) return;
  const frame = view.scroller.getBoundingClientRect();
  const hiddenX = at.right < frame.left + view.names.offsetWidth || at.left > frame.right - EDGE;
  const hiddenY = at.bottom < frame.top + AXIS_HEIGHT || at.top > frame.bottom - EDGE / 2;
  view.scroller.scrollBy(
    hiddenX ? at.left - frame.left - frame.width / 2 : 0,
    hiddenY ? at.top - frame.top - frame.height / 2 : 0,
  );
}

function newView(root) {
  const view = { root };
  for (const part of ["scroller", "axis", "names", "quay", "tip", "pin", "alert"]) {
    view[part] = root.querySelector(`.${part}`);
  }
  listen(view);
  for (const button of root.querySelectorAll("[data-zoom]")) {
    button.onclick = () => zoom(view, Number(button.dataset.zoom));
  }
  let width = root.clientWidth;
  new ResizeObserver(() => {
    if (root.isConnected && root.clientWidth !== width) render(view);
    width = root.clientWidth;
  }).observe(root);
  return view;
}

export default function ({ data, parentElement, setTriggerValue }) {
  const root = parentElement.querySelector(".chart");
  const view = (root.view ??= newView(root));
  for (const [name, colour] of Object.entries(data.colours)) root.style.setProperty(`--${name}`, colour);
  view.send = setTriggerValue;
  // Streamlit also calls this with the data unchanged, which must not put a dropped bar back.
  const text = JSON.stringify(data);
  if (text === view.text) return;
  const wanted = view.latest?.selected !== data.selected || view.latest?.revision !== data.revision;
  Object.assign(view, { text, latest: JSON.parse(text) });
  render(view);
  if (wanted) reveal(view, data.selected);
}

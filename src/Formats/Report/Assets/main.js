// @ts-check
// Joins the map, the side panel and the controls.
import { showDetails } from "./details.js";
import { byId, onClick } from "./dom.js";
import { followGestures } from "./gestures.js";
import { Painter } from "./painter.js";
import { plan } from "./plan.js";
import { routesOf } from "./routes.js";
import { offerSchedule } from "./schedule.js";
import { offerTable } from "./table.js";
import { Tiles } from "./tiles.js";
import { Viewport, boundsOf, distance } from "./viewport.js";

/** How near to a node, in pixels, a pointer picks it. */
const REACH = 16;
const KEY_PAN = 60;
const ZOOM_STEP = 1.6;

const map = byId("map", SVGSVGElement);
/** @type {Viewport} */
const view = new Viewport(boundsOf(plan.nodes), () => painter.viewMoved());
const tiles = plan.origin && plan.toScale ? new Tiles(view, plan.origin) : null;
/** @type {Scene} */
const scene = { routes: null, round: null, hovered: null };
const painter = new Painter(view, scene, () => tiles?.draw());

function measure() {
  const { width, height } = map.getBoundingClientRect();
  if (width === 0 || matchMedia("print").matches || (width === view.width && height === view.height)) return;
  const refit = width !== view.width;
  Object.assign(view, { width, height });
  map.setAttribute("viewBox", `0 0 ${width} ${height}`);
  if (refit) view.fit(plan.home);
  painter.redraw();
  painter.paint();
}

/** @param {number | null} node */
function select(node) {
  scene.routes = node === null ? null : routesOf(node);
  showDetails(scene.routes, () => {
    select(null);
    map.focus({ preventScroll: true });
  });
  painter.redraw();
}

/** Selects a node that was not picked on the map, where its route may be out of view or lost in a crowd. @param {number} node */
function reveal(node) {
  select(node);
  const flows = scene.routes?.main.flatMap(route => route.flows) ?? [];
  const route = [node, ...flows.flatMap(flow => [flow.from, flow.to])].map(stop => plan.nodes[stop]);
  const crowded = plan.spacing * view.scale < REACH / 2;
  if (crowded || !route.every(stop => view.shows(view.toScreen(stop))))
    view.fit(boundsOf(route), Math.max(view.scale, (2 * REACH) / plan.spacing));
}

/** The nearest node in reach, and all that it hides. @param {Point} pixel */
function nodesAt(pixel) {
  const gaps = plan.nodes.map(node => distance(view.toScreen(node), pixel));
  const within = Math.min(REACH, Math.min(...gaps) + 1.5);
  return [...gaps.keys()].filter(node => gaps[node] <= within).sort((a, b) => gaps[a] - gaps[b]);
}

followGestures(map, view, {
  tap(pixel) {
    // Each further tap goes on to the next of the nodes at that spot.
    const nodes = nodesAt(pixel);
    select(nodes[(nodes.indexOf(scene.routes?.node ?? -1) + 1) % nodes.length] ?? null);
  },
  hover(pixel) {
    const node = (pixel && nodesAt(pixel)[0]) ?? null;
    map.classList.toggle("pointing", node !== null);
    if (node !== scene.hovered) painter.relabel();
    scene.hovered = node;
  },
});

/** @type {Record<string, (() => void) | undefined>} */
const KEYS = {
  arrowleft: () => view.pan(KEY_PAN, 0),
  arrowright: () => view.pan(-KEY_PAN, 0),
  arrowup: () => view.pan(0, KEY_PAN),
  arrowdown: () => view.pan(0, -KEY_PAN),
  "+": () => view.zoom(ZOOM_STEP),
  "=": () => view.zoom(ZOOM_STEP),
  "-": () => view.zoom(1 / ZOOM_STEP),
  0: () => view.fit(plan.home),
  n: () => reveal(((scene.routes?.node ?? -1) + 1) % plan.nodes.length),
  p: () => reveal(((scene.routes?.node ?? 0) - 1 + plan.nodes.length) % plan.nodes.length),
  escape: () => select(null),
};

map.addEventListener("keydown", event => {
  const action = KEYS[event.key.toLowerCase()];
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
});

document.addEventListener("click", ({ target }) => {
  if (!(target instanceof HTMLElement) || target.dataset.node === undefined) return;
  reveal(Number(target.dataset.node));
  map.focus({ preventScroll: true });
  map.scrollIntoView({ block: "nearest" });
});

onClick("zoom-in", () => view.zoom(ZOOM_STEP));
onClick("zoom-out", () => view.zoom(1 / ZOOM_STEP));
onClick("zoom-home", () => view.fit(plan.home));
onClick("show-all", () => view.fit(view.whole));
offerSchedule(round => {
  scene.round = round;
  painter.redraw();
});
offerTable();
measure();
new ResizeObserver(measure).observe(map);

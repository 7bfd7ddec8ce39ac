// @ts-check
// Names as many nodes as there is room for, the most important first.
import { byId, svg } from "./dom.js";
import { markRadius } from "./layers.js";
import { isGateway, plan } from "./plan.js";
import { Viewport } from "./viewport.js";

/** With more than these in view, the names of plain routers and of existing gateways would be clutter. */
const FEW_NODES = 30;
const FEW_GATEWAYS = 10;
const MOST_LABELS = 45;
const LONGEST_LABEL = 26;
const LINE_HEIGHT = 14;
const ZOOM_BUTTONS = { width: 46, height: 118 };

/** @param {Viewport} view @param {Point[]} pixels By node. @param {Scene} scene */
export function drawLabels(view, pixels, scene) {
  const visible = [...pixels.keys()].filter(node => view.shows(pixels[node]));
  const gateways = visible.filter(node => isGateway(plan.nodes[node]));
  const picked = [scene.hovered ?? [], scene.routes?.node ?? []].flat();
  const wanted = new Set([
    ...picked,
    ...(scene.routes?.main ?? []).flatMap(route => route.flows).flatMap(flow => [flow.from, flow.to]),
    ...gateways.filter(node => plan.nodes[node].mark === "new"),
    ...(gateways.length <= FEW_GATEWAYS ? gateways : []),
    ...(visible.length <= FEW_NODES ? visible : []),
  ]);

  const radius = markRadius(view);
  const taken = (visible.length <= FEW_NODES ? visible : gateways)
    .map(node => ({ x: pixels[node].x - radius, y: pixels[node].y - radius, width: 2 * radius, height: 2 * radius }));
  taken.push({ x: view.width - ZOOM_BUTTONS.width, y: 0, ...ZOOM_BUTTONS });
  const labels = [];
  for (const node of [...wanted].filter(node => view.shows(pixels[node])).slice(0, MOST_LABELS)) {
    const text = shortened(plan.nodes[node].label);
    const strong = picked.includes(node) || isGateway(plan.nodes[node]);
    const spots = spotsAround(pixels[node], radius + (strong ? 8 : 4), text.length * (strong ? 7 : 6))
      .filter(box => view.shows(box) && view.shows({ x: box.x + box.width, y: box.y + box.height }));
    const box = spots.find(spot => !taken.some(other => overlap(spot, other))) ?? (picked.includes(node) ? spots[0] : null);
    if (!box) continue;
    taken.push(box);
    const x = box.x + { start: 0, middle: box.width / 2, end: box.width }[box.anchor];
    labels.push(svg("text", { class: strong ? "strong" : "", x, y: box.y + 11, "text-anchor": box.anchor }, text));
  }
  byId("labels", SVGGElement).replaceChildren(...labels);
}

/**
 * Right, left, above and below.
 * @param {Point} pixel @param {number} gap @param {number} width @returns {(Area & { anchor: "start" | "middle" | "end" })[]}
 */
function spotsAround({ x, y }, gap, width) {
  const height = LINE_HEIGHT;
  return [
    { x: x + gap, y: y - height / 2, width, height, anchor: "start" },
    { x: x - gap - width, y: y - height / 2, width, height, anchor: "end" },
    { x: x - width / 2, y: y - gap - height, width, height, anchor: "middle" },
    { x: x - width / 2, y: y + gap, width, height, anchor: "middle" },
  ];
}

/** @param {Area} a @param {Area} b */
const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** @param {string} label */
const shortened = label => label.length > LONGEST_LABEL ? `${[...label].slice(0, LONGEST_LABEL - 1).join("")}…` : label;

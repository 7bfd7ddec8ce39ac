// @ts-check
// Follows a node's traffic through the plan's flows.
import { isGateway, plan } from "./plan.js";

/** @typedef {{ way: "up" | "down", near: "from" | "to", far: "from" | "to" }} Direction */

/** Seen from a router, whose upload leaves it and whose download arrives. @type {Direction[]} */
const DIRECTIONS = [
  { way: "up", near: "from", far: "to" },
  { way: "down", near: "to", far: "from" },
];

/** A gateway has no route of its own: it gets all the flows that it serves. @param {number} node @returns {Routes} */
export function routesOf(node) {
  const fromGateway = isGateway(plan.nodes[node]);
  /** @type {Routes} */
  const routes = { node, main: [], all: [] };
  for (const direction of DIRECTIONS) {
    const { flows, shortest } = trace(node, fromGateway ? { ...direction, near: direction.far, far: direction.near } : direction);
    routes.all = routes.all.concat(flows);
    if (!fromGateway && shortest.length > 0) routes.main.push({ way: direction.way, flows: shortest });
  }
  return routes;
}

/** Breadth first, the busiest flow first, until the gateways. @param {number} start @param {Direction} direction */
function trace(start, { way, near, far }) {
  /** @type {MapFlow[][]} */
  const onward = plan.nodes.map(() => []);
  for (const flow of plan.flows.filter(flow => flow[way] > 0).sort((a, b) => b[way] - a[way])) onward[flow[near]].push(flow);

  /** @type {MapFlow[]} */
  const flows = [];
  /** The flow that first led to each node. A Map visits what is added while it is read. @type {Map<number, MapFlow | null>} */
  const reachedBy = new Map([[start, null]]);
  /** @type {number | undefined} */
  let gateway;
  for (const node of reachedBy.keys()) {
    if (node !== start && isGateway(plan.nodes[node])) {
      gateway ??= node;
      continue;
    }
    for (const flow of onward[node]) {
      flows.push(flow);
      if (!reachedBy.has(flow[far])) reachedBy.set(flow[far], flow);
    }
  }

  const shortest = [];
  for (let flow = reachedBy.get(gateway ?? start); flow; flow = reachedBy.get(flow[near])) shortest.push(flow);
  return { flows, shortest: way === "up" ? shortest.reverse() : shortest };
}

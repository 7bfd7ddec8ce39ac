// @ts-check
// Which part of the plane is on the screen.

/** The scale that zooming stops at, in pixels per metre. */
const CLOSEST = 40;

export class Viewport {
  width = 1;
  height = 1;
  /** Pixels per metre. */
  scale = 1;
  centre = { x: 0, y: 0 };

  /** @param {Area} whole All that there is to see. @param {() => void} changed */
  constructor(whole, changed) {
    this.whole = whole;
    this.changed = changed;
  }

  /** @param {Point} point @returns {Point} */
  toScreen({ x, y }) {
    return { x: this.width / 2 + (x - this.centre.x) * this.scale, y: this.height / 2 - (y - this.centre.y) * this.scale };
  }

  /** @param {Point} pixel @returns {Point} */
  toPlane({ x, y }) {
    return { x: this.centre.x + (x - this.width / 2) / this.scale, y: this.centre.y - (y - this.height / 2) / this.scale };
  }

  /** @param {Point} pixel @param {number} margin How far outside still counts. */
  shows({ x, y }, margin = 0) {
    return x >= -margin && y >= -margin && x <= this.width + margin && y <= this.height + margin;
  }

  /** @param {Area} area @param {number} closest The largest scale to use for a small area. */
  fit(area, closest = CLOSEST / 4) {
    this.centre = { x: area.x + area.width / 2, y: area.y + area.height / 2 };
    this.scale = Math.min(this.#scaleFor(area), closest);
    this.changed();
  }

  /** Moves the picture by so many pixels. @param {number} dx @param {number} dy */
  pan(dx, dy) {
    this.centre = this.toPlane({ x: this.width / 2 - dx, y: this.height / 2 - dy });
    this.changed();
  }

  /** @param {number} factor @param {Point} pixel What stays in place. */
  zoom(factor, pixel = { x: this.width / 2, y: this.height / 2 }) {
    const anchor = this.toPlane(pixel);
    this.scale = Math.min(Math.max(this.scale * factor, this.#scaleFor(this.whole) / 8), CLOSEST);
    const moved = this.toScreen(anchor);
    this.pan(pixel.x - moved.x, pixel.y - moved.y);
  }

  /** @param {Area} area */
  #scaleFor(area) {
    const margin = Math.min(54, this.width / 14, this.height / 14);
    return Math.min((this.width - 2 * margin) / area.width, (this.height - 2 * margin) / area.height, CLOSEST / 4);
  }
}

/** @param {Point[]} points @returns {Area} */
export function boundsOf(points) {
  const xs = points.map(point => point.x);
  const ys = points.map(point => point.y);
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

/** @param {Point} a @param {Point} b */
export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

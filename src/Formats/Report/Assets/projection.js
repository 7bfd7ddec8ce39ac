// @ts-check
// The planner's stereographic projection of WGS 84, as in Model/Networks/Projection.cs. Tiles must use it to line up.

const EQUATOR = 6378137;
const ECCENTRICITY_SQUARED = 6.69437999014e-3;
const EYE_DEPTH = 2 * 6371008.8;
export const DEGREE = Math.PI / 180;

/** @typedef {number[]} Vector */

/** @param {Vector} p @param {Vector} q */
const dot = (p, q) => p[0] * q[0] + p[1] * q[1] + p[2] * q[2];

/** The dot product in which the ellipsoid is a sphere. @param {Vector} p @param {Vector} q */
const form = (p, q) => p[0] * q[0] + p[1] * q[1] + (p[2] * q[2]) / (1 - ECCENTRICITY_SQUARED);

/** @param {Vector} p @param {Vector} q @param {number} times */
const moved = (p, q, times) => p.map((value, i) => value + q[i] * times);

/** @param {Place} place */
function frameAt({ latitude, longitude }) {
  const [sinLat, cosLat] = [Math.sin(latitude * DEGREE), Math.cos(latitude * DEGREE)];
  const [sinLon, cosLon] = [Math.sin(longitude * DEGREE), Math.cos(longitude * DEGREE)];
  const normal = EQUATOR / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLat * sinLat);
  return {
    position: [normal * cosLat * cosLon, normal * cosLat * sinLon, normal * (1 - ECCENTRICITY_SQUARED) * sinLat],
    east: [-sinLon, cosLon, 0],
    north: [-sinLat * cosLon, -sinLat * sinLon, cosLat],
    up: [cosLat * cosLon, cosLat * sinLon, sinLat],
  };
}

/** @param {Place} origin @param {Place} place @returns {Point} */
export function project(origin, place) {
  const { position, east, north, up } = frameAt(origin);
  const offset = moved(frameAt(place).position, position, -1);
  const scale = EYE_DEPTH / Math.max(EYE_DEPTH + dot(offset, up), 1);
  return { x: dot(offset, east) * scale, y: dot(offset, north) * scale };
}

/** @param {Place} origin @param {Point} point @returns {Place} */
export function unproject(origin, point) {
  const { position, east, north, up } = frameAt(origin);
  const start = moved(moved(position, east, point.x), north, point.y);
  const toEye = moved(moved(position, up, -EYE_DEPTH), start, -1);
  const [a, b, c] = [form(toEye, toEye), form(start, toEye), form(start, start) - EQUATOR * EQUATOR];
  const [x, y, z] = moved(start, toEye, c / (Math.sqrt(Math.max(0, b * b - a * c)) - b));
  return {
    latitude: Math.atan2(z, (1 - ECCENTRICITY_SQUARED) * Math.hypot(x, y)) / DEGREE,
    longitude: Math.atan2(y, x) / DEGREE,
  };
}

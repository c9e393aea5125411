// What depends on the camera, as in scene/compose/projection.py and drawing/glass.py.

import { IDENTITY, across, add, cross, dot, length, minus, mixed, placed, scaled, smooth, unit, unplaced } from "./vectors.js";

const FAR_SIDE = 0.35;
const CONTACT_ROOM = 0.3;
const RIM_SEGMENTS = 160;

/** The shapes to draw, of the items of a world. `graticule` is the factor on a graticule's opacity. */
export function shapesSeen(items, camera, graticule) {
  const glasses = items.filter(({ kind }) => kind === "Ellipsoid");
  const shapes = items.map((item) => {
    if (item.kind === "Graticule") return { ...item, kind: "Curve", opacity: item.opacity * graticule };
    if (item.kind === "InnerDot") return { ...item, kind: "Dot", position: mixed(item.position, camera.eye, 0.2) };
    if (item.kind === "InnerCurve") {
      const axes = item.pose.slice(0, 3).map((axis) => scaled(axis, 0.8));
      return { ...item, kind: "Curve", pose: [...axes, mixed(item.pose[3], camera.eye, 0.2)] };
    }
    if (item.kind === "Arrow") {
      const label = items.find(({ name }) => name === `${item.name}-label`);
      return { ...item, opacity: item.opacity * (1 - 0.7 * nearContact(label, camera.eye)) };
    }
    if (item.kind !== "Dot") return item;
    const dimming = Math.min(1, ...glasses.map(({ pose }) => seenThrough(pose, item.position, camera.eye)));
    return { ...item, opacity: item.opacity * dimming };
  });
  const rims = glasses.map(({ name, pose, role, opacity }) =>
    line(`${name}/rim`, rim(pose, camera.eye), { role, width: 2.6, opacity: 0.9 * opacity }),
  );
  return [...shapes, ...rims];
}

/** From 0 to 1: how near on screen the label of an axis is to the point of contact. */
export function nearContact(label, eye) {
  if (!label?.clearing) return 0;
  const sight = unit(minus(eye, label.at));
  const apart = [label.contact, label.foot].map((point) => length(cross(minus(point, label.at), sight)));
  return label.clearing * (1 - smooth((Math.min(...apart) - CONTACT_ROOM) / 0.1));
}

/** A curve through points in the world, which no glass dims. */
export function line(name, points, style) {
  const rows = () => new Float32Array(points.flatMap((point) => [...point, 1]));
  return { ...style, kind: "Curve", name, pose: IDENTITY, veiled: false, key: points, points: rows };
}

/** The outline of an ellipsoid. */
export function rim(pose, eye) {
  const toward = unplaced(pose, eye);
  const height = 1 / Math.max(length(toward), 1);
  const first = across(toward);
  const second = cross(scaled(toward, height), first);
  const [middle, radius] = [scaled(toward, height ** 2), Math.sqrt(1 - height ** 2)];
  return Array.from({ length: RIM_SEGMENTS + 1 }, (_, index) => {
    const angle = (2 * Math.PI * index) / RIM_SEGMENTS;
    return placed(pose, add(add(middle, first, radius * Math.cos(angle)), second, radius * Math.sin(angle)));
  });
}

/** A marker on the far side of an ellipsoid is dimmed. Stored places are rounded, hence the wide margin. */
function seenThrough(pose, position, eye) {
  const [place, toward] = [unplaced(pose, position), unplaced(pose, eye)];
  const behind = (1 - dot(place, toward)) / length(toward);
  return Math.abs(dot(place, place) - 1) < 5e-3 ? Math.max(1 - 3 * behind, FAR_SIDE) : 1;
}

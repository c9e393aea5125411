// What makes a label step aside or fade, as in scene/compose/label_clearance.py and projection.py.

import { add, dot, length, minus, mixed, smooth, unit, unplaced } from "./vectors.js";

const GAP = 5; // Points between a label and an arrow's head.
const [CROSSING, SLOW_CROSSING] = [22, 42];
const [MARK_GAP, ROUND_A_DOT, LEAST_DOT, MARK_CROSSING] = [7, 4, 11, 0.8]; // As in scene/overlay/label_marks.py.
const [SEE_THROUGH, TINTED] = [0.62, 0.76]; // As in scene/layers/body.py.

/** The least of `distance` along the line of sight from a point. */
function clearance(point, eye, [first, count], distance) {
  const toward = unit(minus(eye, point));
  let least = Infinity;
  for (let step = 0; step < count; step++)
    least = Math.min(least, distance(add(point, toward, first + ((2 - first) * step) / (count - 1))));
  return least;
}

/** Printed over the body, the label of an axis behind it would name the wrong face. */
export function clearOfBox({ at, box_axes, box_low, box_high, box_opacity }, eye) {
  const [tip, from] = [at, eye].map((point) => box_axes.slice(0, 3).map((axis) => dot(axis, point)));
  const outside = (point) => Math.max(...minus(box_low, point), ...minus(point, box_high));
  return 1 - box_opacity * (1 - smooth(clearance(tip, from, [0, 100], outside) / 0.06));
}

/** The factor on the label of an arrow, which fades if the body hides the point where it stands. */
export function clearOfBody(label, arrow, body, eye, throughRoles) {
  if (arrow?.kind !== "Arrow" || !body?.hull || body.opacity <= SEE_THROUGH) return 1;
  // Such an arrow shows through the body, but a pointer beyond its tip does not.
  const hidden = throughRoles.includes(arrow.role) ? smooth(length(minus(arrow.tip, label.at)) / 0.12) : 1;
  if (!hidden) return 1;
  const outside = (point) => {
    const [x, y, z] = unplaced(body.pose, point);
    return body.hull.planes.reduce(
      (most, [a, b, c, d]) => Math.max(most, a * x + b * y + c * z + d),
      -Infinity,
    );
  };
  const behind = smooth(-clearance(label.at, eye, [0.02, 40], outside) / 0.05);
  return 1 - hidden * behind * smooth((body.opacity - SEE_THROUGH) / (TINTED - SEE_THROUGH));
}

/** Move a label's `spot` by the mean push of the `lines`, each of which has its `ends` on the screen. */
export function aside(label, spot, lines, headRadius) {
  const side = ["omega", "plane"].includes(label.role) ? 1 : -1;
  const crossing = label.role === "omega" ? SLOW_CROSSING : CROSSING;
  let [right, down, total] = [0, 0, 0];
  for (const { ends, width, opacity } of lines) {
    const [x, y, share] = push(spot, ...ends, headRadius * width + GAP, side, crossing);
    const weight = share * opacity * width ** 3;
    [right, down, total] = [right + weight * x, down + weight * y, total + weight];
  }
  return spot.moved(right / Math.max(total, 5), down / Math.max(total, 5));
}

/** A dot, or an arrow's head, as discs on the screen: each has its centre, radius and opacity. */
export function marksOf(item, camera, head) {
  const { kind, width, opacity, tail, tip } = item;
  if (kind.endsWith("Dot") && width >= LEAST_DOT)
    return [[camera.project(item.position), width / 2 + ROUND_A_DOT, opacity]];
  if (kind !== "Arrow") return [];
  const span = camera.scale * length(minus(tip, tail));
  const share = (head.length * width) / Math.max(span, 2 * head.length * width);
  const shown = opacity * Math.min(span / 10, 1);
  return [
    [camera.project(tip), 0, shown],
    [camera.project(mixed(tip, tail, share)), (head.radius / head.length) * share * span, shown],
  ];
}

/** Move a label's `spot` straight away from the `marks`. The greatest step counts most. */
export function cleared(spot, marks) {
  const half = Math.min(spot.width, spot.height) / 2;
  let [step, total] = [[0, 0], 1e-9];
  for (const [center, radius, opacity] of marks) {
    const [x, dy] = minus([spot.middle, spot.level], center);
    const dx = Math.sign(x) * Math.max(Math.abs(x) - (spot.width / 2 - half), 0);
    const room = radius + MARK_GAP;
    const share = ((dx / (half + room)) ** 4 + (dy / (spot.height / 2 + room)) ** 4) ** 0.25;
    if (!(share > 0 && share < 1)) continue;
    const factor = opacity * (1 / share - 1) * smooth(share / MARK_CROSSING);
    const weight = (factor * Math.hypot(dx, dy)) ** 2;
    [step, total] = [add(step, [dx, dy], weight * factor), total + weight];
  }
  return spot.moved(step[0] / total, step[1] / total);
}

function push(spot, tail, tip, room, side, crossing) {
  const span = length(minus(tip, tail));
  if (span < 1) return [0, 0, 0];
  const [[ux, uy], [x, y]] = [unit(minus(tip, tail)), minus([spot.middle, spot.level], tail)];
  const [along, across] = [x * ux + y * uy, side * (y * ux - x * uy)];
  const clear = (Math.abs(uy) * spot.width + Math.abs(ux) * spot.height) / 2 + room;
  if (Math.abs(across) >= clear) return [0, 0, 0];
  const reach = span + (Math.abs(ux) * spot.width + Math.abs(uy) * spot.height) / 2;
  const share = smooth((reach - along) / 14) * smooth(along / 30) * smooth(span / 50);
  const crossed = smooth((across + 0.8 * Math.min(clear, 2 * CROSSING)) / crossing);
  const step = side * share * ((2 * crossed - 1) * clear - across);
  return [-step * uy, step * ux, share * smooth((clear - Math.abs(across)) / 12)];
}

// Places labels and callouts, as scene/overlay/label_placement.py does. A test holds the two together.
// Lengths on the screen are in points, from the corner of the panel.

import { Area } from "./area.js";
import { aside, clearOfBody, clearOfBox, cleared, marksOf } from "./clearance.js";
import { Block, CENTER, LEFT, SMALLEST, lineAt } from "./lettering.js";
import { line, nearContact, rim } from "./projection.js";
import { add, clamp, dot, length, minus, placed, scaled, smooth } from "./vectors.js";

const CALLOUT_SIZE = 29;
const NOTE_SIZE = 29;
const FAINT_LEADER = 0.3;
const GAP = 9;
const FADE_ROOM = 9;
const LEAST_CALLOUT_ROOM = [520, 380];
const LEAST_SMALL_CALLOUT_ROOM = [400, 320];
const LARGEST_SMALL = 38; // The largest label of a small page.

export class Labeller {
  texts = [];
  leaders = [];
  #taken = [];
  #marks = [];

  /** `reach` is half the subject's width. On a `small` page labels are crowded, and make way for each other. */
  constructor(camera, reach, small, header) {
    Object.assign(this, { camera, reach, small, header, area: new Area(0, 0, ...camera.size) });
  }

  /** `clear` is the style's clear_labels. */
  place(items, note, clear) {
    const named = new Map(items.map((item) => [item.name, item]));
    const body = named.get("body");
    if (note && !this.small) this.#corner(note);
    const lines = clear ? items.flatMap((item) => this.#lineOf(item)) : [];
    this.#marks = items.flatMap((item) => marksOf(item, this.camera, this.header.arrow));
    for (const label of items.filter(({ at }) => at).sort((a, b) => b.size - a.size)) {
      const { eye } = this.camera;
      if (label.kind === "AxisLabel")
        this.#label(label, [], clearOfBox(label, eye) * (1 - nearContact(label, eye)));
      else {
        const arrow = clear && named.get(label.name.replace(/.label$/, ""));
        this.#label(label, lines, clearOfBody(label, arrow, body, eye, this.header.look.throughRoles));
      }
    }
    if (note && this.small) this.#corner(note);
    const callouts = items.filter(({ kind }) => kind === "Callout");
    const avoided = body?.hull && callouts.length && !callouts.some(({ inside }) => inside) && this.#disc(body);
    for (const callout of callouts) this.#callout(callout, named.get(callout.of), avoided);
  }

  #lineOf(item) {
    if (item.kind !== "Arrow" && !(item.kind === "Curve" && item.name.endsWith("/pointer"))) return [];
    const ends = item.tip ? [item.tail, item.tip] : [item.ends.slice(0, 3), item.ends.slice(3)];
    return [{ ...item, ends: ends.map((point) => this.camera.project(point)) }];
  }

  #label(label, lines, inSight) {
    const ems = label.text[0];
    const most = this.small ? Math.min(LARGEST_SMALL, (this.area.width - 8) / ems) : Infinity;
    const size = Math.max(Math.min(label.size, most), SMALLEST);
    const [width, height] = [ems * size, 0.8 * size];
    const [x, y] = this.camera.project(label.at);
    const [dx, dy] = add(minus([x, y], this.camera.project(label.start)), [14, -8]);
    const reach = Math.hypot(dx, dy, 8);
    const usual = new Area(x - width / 2, y - height / 2, width, height).moved(
      (dx / reach) * (width / 2 + GAP + 4),
      (dy / reach) * (height / 2 + GAP + 4),
    );
    const wanted = cleared(aside(label, usual, lines, this.header.arrow.radius), this.#marks);
    let spot = this.#inside(wanted);
    // A label whose point has left a zoomed view would mark the wrong place.
    const strayed = this.small
      ? Math.max(-x, -y, x - this.area.width, y - this.area.height) + 20
      : Math.hypot(spot.left - wanted.left, spot.top - wanted.top);
    if (this.small) spot = this.#inside(this.#besideOthers(spot));
    const opacity = this.#claim(spot, label.opacity * inSight * smooth((70 - strayed) / 30));
    this.texts.push(...lineAt(label.text, spot.left, spot.level, size, opacity));
  }

  /** Slide a label straight away from those that it would meet. Only as it passes over one does it fade. */
  #besideOthers(spot) {
    for (const [other, strength] of [...this.#taken, ...this.#taken]) {
      const offset = [spot.middle - other.middle, spot.level - other.level];
      const room = [(spot.width + other.width) / 2 + FADE_ROOM, (spot.height + other.height) / 2 + FADE_ROOM];
      const share = Math.max(Math.abs(offset[0]) / room[0], Math.abs(offset[1]) / room[1], 1e-6);
      if (share >= 1) continue;
      spot = spot.moved(...scaled(offset, (1 / share - 1) * smooth(share / 0.2) * Math.min(4 * strength, 1)));
    }
    return spot;
  }

  #callout(callout, shape, body) {
    const { area, camera } = this;
    const seen = outline(shape, camera.eye).map((point) => camera.project(point));
    const least = this.small ? LEAST_SMALL_CALLOUT_ROOM : LEAST_CALLOUT_ROOM;
    if (!seen.length || area.width < least[0] || area.height < least[1]) return;
    const [side, size] = [callout.side, this.small ? 26 : CALLOUT_SIZE];
    const clear = this.reach * Math.sqrt(1 - 0.55 * callout.height ** 2) + 36;
    const block = new Block(
      callout.text,
      Math.max(Math.floor((area.width / 2 - clear) / size), 6) * size,
      size,
    );
    const { width, height } = block;
    const [left, top] = [
      area.middle + side * (clear + width / 2) - width / 2,
      (area.height * (1 - callout.height) - height) / 2,
    ];
    const spot = this.#inside(new Area(left, top, width, height), this.small ? 4 : 24);
    // A trail's callout fades in only once the trail is long enough to see.
    const opacity = this.#claim(spot, callout.opacity * smooth((Math.max(...bounds(seen).sides) - 17) / 5));
    this.texts.push(...block.at(spot.middle, spot.top, CENTER, opacity));
    const start = [spot.middle - side * (width / 2 + GAP), spot.level];
    const end = nearest(seen, start);
    const open = clearOfDisc(start, end, body) * smooth((side * (end[0] - area.middle) + 20) / 40);
    const strength = opacity * (FAINT_LEADER + (0.6 - FAINT_LEADER) * open);
    const ends = [start, end].map((point) => camera.inFront(point));
    this.leaders.push(line(callout.name, ends, { role: shape.role, width: 1.6, opacity: strength }));
  }

  /** The disc on the screen that leaders keep off. */
  #disc({ hull, pose, opacity }) {
    const points = [[0, 0, 0], ...hull.corners.map((corner) => placed(pose, corner))];
    const { middle, sides } = bounds(points.map((point) => this.camera.project(point)));
    return { middle, radius: (sides[0] + sides[1]) / 4, opacity };
  }

  #corner({ text, opacity }) {
    const [left, bottom, size] = this.small ? [4, 0, SMALLEST] : [26, 0.32 * NOTE_SIZE, NOTE_SIZE];
    const block = new Block(text, this.area.width - left - 14, size);
    const spot = new Area(left, this.area.bottom - block.height - bottom, block.width, block.height);
    this.texts.push(...block.at(spot.left, spot.top, LEFT, this.#claim(spot, opacity)));
  }

  #inside({ left, top, width, height }, margin = 4) {
    const within = (start, size, room) => Math.max(Math.min(start, room - size - margin), margin);
    return new Area(within(left, width, this.area.width), within(top, height, this.area.height), width, height);
  }

  #claim(spot, opacity) {
    for (const [other, strength] of this.#taken)
      opacity *= 1 - Math.min(4 * strength, 1) * (1 - smooth(spot.apart(other) / FADE_ROOM));
    this.#taken.push([spot, opacity]);
    return opacity;
  }
}

function bounds(points) {
  const [low, high] = [Math.min, Math.max].map((pick) =>
    points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]),
  );
  return { middle: scaled(add(low, high), 0.5), sides: minus(high, low) };
}

/** A leader dims before it crosses the body. */
function clearOfDisc(start, end, disc) {
  if (!disc) return 1;
  const way = minus(end, start);
  const along = clamp(dot(minus(disc.middle, start), way) / Math.max(dot(way, way), 1e-9), 0, 1);
  const distance = length(minus(add(start, way, along), disc.middle));
  return 1 - disc.opacity * (1 - smooth((distance - 0.7 * disc.radius) / (0.3 * disc.radius + 1)));
}

/** An ellipsoid's rim, or the part of a curve that shows clearly. */
function outline(shape, eye) {
  if (shape.kind === "Ellipsoid") return rim(shape.pose, eye);
  const [rows, points] = [shape.points(), []];
  for (let at = 0; at < rows.length; at += 4)
    if (rows[at + 3] > 0.3 && !Number.isNaN(rows[at]))
      points.push(placed(shape.pose, rows.subarray(at, at + 3)));
  return points;
}

/** The nearest point, averaged with others almost as near, so that a leader line never jumps. */
function nearest(points, spot) {
  const distances = points.map((point) => length(minus(point, spot)));
  const least = Math.min(...distances);
  const weights = distances.map((distance) => Math.exp((least - distance) / 2.5));
  const sum = points.reduce((total, point, at) => add(total, point, weights[at]), [0, 0]);
  return scaled(sum, 1 / weights.reduce((total, weight) => total + weight));
}

// Small drawings: one for each acoustic type, and a sketch of what to measure for each shape.

import { h } from "./dom.js";

const dot = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
const box = (x, y, width, height) => `M${x} ${y}h${width}v${height}h${-width}z`;

// One field of three panels between two posts, on its foundation.
const WALL = [
  ["panel", box(12, 8, 56, 13) + box(12, 21, 56, 13) + box(12, 34, 56, 13)],
  ["solid", box(6, 5, 6, 42) + box(68, 5, 6, 42)],
  ["ground", box(2, 47, 76, 9)],
];

// An "open" part lets sound through; a "soft" one is absorber or plants; a "mark" is a line.
const DAMAGE = {
  A101: [["mark", "M30 47l4 3-3 3 4 3M50 47l-3 4 3 5"]],
  A102: [["open", box(12, 43, 56, 4)]],
  A103: [["solid", box(12, 43, 18, 4) + box(54, 43, 14, 4)], ["open", box(30, 43, 24, 4)]],
  A104: [["open", box(12, 19, 56, 4)]],
  A105: [["open", box(12, 8, 4, 39)]],
  A106: [["solid", box(12, 5, 26, 3)], ["mark", "M39 7l27-5"]],
  A107: [["solid", box(12, 19, 22, 4)], ["open", box(34, 20, 34, 2)], ["mark", "M34 21l28 10"]],
  A108: [["solid", box(12, 8, 4, 16)], ["open", box(12, 24, 2, 23)], ["mark", "M14 24l10 20"]],
  A109: [["soft", "M28 24l9-2 5 3 9-1 2 7-10 2-6-2-8 1z"], ["mark", "M33 25l5 4 5-3 5 4"]],
  A110: [["soft", box(12, 21, 56, 13)], ["open", box(30, 21, 20, 13)]],
  A111: [["open", "M68 47V8h6z"], ["mark", "M70 47l7-42"]],
  A112: [["open", "M12 21h56q-28 14-56 0"]],
  A113: [["rust", "M26 47l2-9 9-3 8 2 9-2 3 12z"], ["open", dot(36, 41, 3) + dot(47, 42, 2.5)]],
  A114: [["open", box(12, 21, 56, 13)]],
  A115: [["open", dot(40, 27, 6)]],
  A116: [["solid", box(12, 8, 2, 10) + box(12, 39, 2, 8)], ["open", box(12, 18, 2.5, 21)]],
  A117: [["soft", box(12, 21, 56, 13)], ["panel", dot(40, 27.5, 5.5)], ["mark", dot(40, 27.5, 5.5)]],
  A118: [["open", box(30, 23, 20, 4)], ["soft", "M30 26h20l-2 12-5-5-4 9-4-8-4 3z"]],
  A119: [["open", dot(42, 27, 4)], ["plant", dot(34, 42, 6) + dot(42, 36, 5) + dot(35, 29, 4) + dot(47, 44, 4)]],
  A120: [["ground", box(12, 8, 56, 39)], ["open", dot(24, 17, 4) + dot(44, 22, 5) + dot(58, 14, 3) + dot(31, 35, 4) + dot(55, 37, 4)]],
};

const across = (x, y, length) => `M${x} ${y - 2}v4m0-2h${length}m0-2v4`;
const upwards = (x, y, length) => `M${x - 2} ${y}h4m-2 0v${length}m-2 0h4`;

// The opening, its dimension lines, and where the numbers of the two fields go.
const SKETCHES = {
  round: [dot(36, 26, 9), upwards(50, 17, 18), [56, 29]],
  horizontal_slit: [box(18, 19, 36, 5), upwards(58, 19, 5) + across(18, 29, 36), [64, 24], [36, 38]],
  vertical_slit: [box(34, 18, 5, 25), across(34, 14, 5) + upwards(45, 18, 25), [28, 17], [51, 33]],
  rectangle: [box(19, 14, 33, 16), upwards(57, 14, 16) + across(19, 35, 33), [63, 25], [35, 44]],
};

function drawing(parts, ...more) {
  return h("svg.drawing", { viewBox: "0 0 80 58", "aria-hidden": "true" }, parts.map(([kind, d]) => h(`path.${kind}`, { d })), more);
}

export const typeDrawing = (code) => drawing([...WALL, ...(DAMAGE[code] ?? [])]);

export function sketch(shape) {
  const [opening, lines, ...labels] = SKETCHES[shape];
  const parts = [["panel", box(12, 8, 56, 39)], ...WALL.slice(1), ["open", opening], ["dimension", lines]];
  return drawing(parts, labels.map(([x, y], index) => h("text", { x, y }, "ab"[index])));
}

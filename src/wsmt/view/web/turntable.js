// Turning the trees of a report that are in space. It rewrites their x and y as those of the view.
/* exported Turntable */
"use strict";

class Turntable {
  /** @param {Terminal[]} terminals @param {Tree[]} trees @param {[number, number]} angles */
  constructor(terminals, trees, angles) {
    this.angles = angles;
    /** @type {(tree: Tree) => number[]} */
    const heightsOf = (tree) => tree.vertexColumns[0][1];
    /** @type {{shown: [number, number, ...any[]], at: number[]}[]} */
    this.points = terminals.map((shown, t) => ({ shown, at: [shown[0], shown[1], heightsOf(trees[0])[t]] }));
    for (const tree of trees) {
      tree.steiner.forEach((shown, s) =>
        this.points.push({ shown, at: [shown[0], shown[1], heightsOf(tree)[terminals.length + s]] }));
    }
    const ranges = [0, 1, 2].map((axis) => this.points.reduce(
      ([low, high], { at }) => [Math.min(low, at[axis]), Math.max(high, at[axis])], [Infinity, -Infinity]));
    this.middle = ranges.map(([low, high]) => (low + high) / 2);
    /** No point is farther from the middle. */
    this.radius = Math.hypot(...ranges.map(([low, high]) => (high - low) / 2));
    /** @type {[number, number][]} */
    const corners = [0, 1, 2, 3, 4, 5, 6, 7].map(() => [0, 0]);
    corners.forEach((shown, i) => this.points.push({ shown, at: ranges.map((range, axis) => range[(i >> axis) & 1]) }));
    const look = { caption: "", isHatched: false, isDashed: false };
    /** @type {(...numbers: number[]) => [number, number][]} */
    const through = (...numbers) => numbers.map((i) => corners[i]);
    /** @type {Backdrop["areas"]} the box round the trees, with a floor that tells up from down */
    this.box = [
      { ...look, colour: "#f3f4f6", lineWidth: 0, rings: [through(0, 1, 3, 2)] },
      { ...look, colour: "#d3d6db", lineWidth: 1,
        rings: [through(0, 4, 5, 7, 6, 4), through(1, 5), through(2, 6), through(3, 7)] },
    ];
    this.azimuth = this.elevation = 0;
    this.reset();
  }

  /** To the view of the figure. */
  reset() {
    this.turn(this.angles[0] - this.azimuth, this.angles[1] - this.elevation);
  }

  /** @param {number} round @param {number} up both in radians */
  turn(round, up) {
    this.azimuth += round;
    this.elevation = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, this.elevation + up));
    const [cos, sin] = [Math.cos(this.azimuth), Math.sin(this.azimuth)];
    const [upright, tilt] = [Math.cos(this.elevation), Math.sin(this.elevation)];
    for (const { shown, at } of this.points) {
      const [x, y, z] = [at[0] - this.middle[0], at[1] - this.middle[1], at[2] - this.middle[2]];
      shown[0] = x * cos - y * sin;
      shown[1] = (x * sin + y * cos) * tilt + z * upright;
    }
  }
}

// Drawing terminals and trees on a canvas that pans, zooms and answers to hovering.
/* exported colours, element, figure, embeddedData, vertexOf, Board */
"use strict";

const colours = {
  start: "#b5cfe6", tree: "#14213d", steiner: "#c2410c", changed: "#f6b73c", film: "#0f8a6d", source: "#0f8a6d",
};

/** @type {(id: string) => any} */
const element = (id) => document.getElementById(id);

/** @type {(value: number) => string} */
const figure = (value) => String(Number(value.toPrecision(7)));

/** @type {() => any} */
const embeddedData = () => JSON.parse(element("data").textContent);

/** @type {(terminals: Terminal[], tree: Tree, index: number) => Terminal | [number, number, number]} */
const vertexOf = (terminals, tree, index) =>
  index < terminals.length ? terminals[index] : tree.steiner[index - terminals.length];

/** @type {(tree: Tree, index: number) => string} what a further vertex is, if no Steiner point */
const otherKind = ({ isBend, isTap }, index) => (isBend && isBend[index] ? "Bend" : isTap && isTap[index] ? "Tap" : "");

class Board {
  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.canvas = canvas;
    this.pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    /** The middle of the view, and the width and height that must fit in it. Boards may share one. */
    this.view = { x: 50, y: 50, width: 100, height: 100 };
    /** @type {Terminal[]} */
    this.terminals = [];
    /** @type {Layer[]} */
    this.layers = [];
    /** @type {Backdrop["areas"]} */
    this.areas = [];
    /** @type {(NonNullable<Backdrop["image"]> & {picture: HTMLImageElement}) | null} */
    this.image = null;
    this.selected = -1;
    /** The terminal that feeds the others, whose weights are then demands. */
    this.source = -1;
    this.showsSquare = false;
    /** The plane is a projection, in metres. */
    this.isMap = false;
    /** @type {(index: number) => number[]} where a terminal truly is */
    this.placeOf = (index) => [this.terminals[index][0], this.terminals[index][1]];
    this.onViewChange = () => this.draw();
    new ResizeObserver(() => this.draw()).observe(canvas);
    canvas.addEventListener("wheel", (event) => this.zoom(event), { passive: false });
    canvas.addEventListener("pointermove", (event) => this.hover(event));
    canvas.addEventListener("pointerleave", () => (element("tip").hidden = true));
  }

  /** @returns {number} pixels for one unit of the plane */
  scale() {
    const room = (/** @type {number} */ pixels) => Math.max(pixels - 90, 20);
    return Math.min(room(this.canvas.clientWidth) / this.view.width, room(this.canvas.clientHeight) / this.view.height);
  }

  /** @returns {(point: [number, number, ...any[]]) => [number, number]} from the plane to the canvas */
  projection() {
    const [scale, x, y] = [this.scale(), this.canvas.clientWidth / 2, this.canvas.clientHeight / 2];
    return (point) => [x + scale * (point[0] - this.view.x), y - scale * (point[1] - this.view.y)];
  }

  /** @param {MouseEvent} event @returns {[number, number]} */
  pointAt(event) {
    const box = this.canvas.getBoundingClientRect();
    return [
      this.view.x + (event.clientX - box.left - box.width / 2) / this.scale(),
      this.view.y - (event.clientY - box.top - box.height / 2) / this.scale(),
    ];
  }

  /** @param {[number, number, ...any[]][]} points */
  fit(points) {
    const [[left, right], [bottom, top]] = [0, 1].map((axis) =>
      points.reduce(([low, high], p) => [Math.min(low, p[axis]), Math.max(high, p[axis])], [Infinity, -Infinity]));
    const least = Math.max(right - left, top - bottom) / 100 || 1;
    const [width, height] = [Math.max(right - left, least), Math.max(top - bottom, least)];
    Object.assign(this.view, { x: (left + right) / 2, y: (bottom + top) / 2, width, height });
    this.onViewChange();
  }

  /**
   * Moves the view so that `point` comes under the pointer.
   * @param {number[]} point
   * @param {MouseEvent} event
   */
  pan(point, event) {
    const [x, y] = this.pointAt(event);
    this.view.x += point[0] - x;
    this.view.y += point[1] - y;
    this.onViewChange();
  }

  /** @param {WheelEvent} event */
  zoom(event) {
    event.preventDefault();
    const point = this.pointAt(event);
    const factor = Math.exp(Math.max(-0.5, Math.min(0.5, event.deltaY * (event.deltaMode ? 0.05 : 0.002))));
    this.view.width *= factor;
    this.view.height *= factor;
    this.pan(point, event);
  }

  /** @param {[number, number, ...any[]][]} points @param {MouseEvent} event @returns {number} an index, or -1 */
  nearest(points, event) {
    const [x, y] = this.pointAt(event);
    let [best, reach] = [-1, 9 / this.scale()];
    points.forEach((p, index) => {
      const gap = Math.hypot(p[0] - x, p[1] - y);
      if (gap < reach) [best, reach] = [index, gap];
    });
    return best;
  }

  /** @param {MouseEvent} event @returns {string} what is under the pointer */
  describe(event) {
    /** @type {(columns: [string, number[]][], row: number) => string} */
    const linesOf = (columns, row) => columns.map(([name, values]) => `\n${name} ${figure(values[row])}`).join("");
    const layer = this.layers.find((candidate) => candidate.main);
    const index = this.nearest(this.terminals, event);
    if (index >= 0) {
      const [[, , weight, name], [x, y]] = [this.terminals[index], this.placeOf(index)];
      const more = linesOf(layer ? layer.tree.vertexColumns : [], index);
      const role = index === this.source ? "source" : `${this.source < 0 ? "weight" : "demand"} ${weight}`;
      return `${name || `Terminal ${index + 1}`}\n${role}${this.isMap ? "" : `\nat ${x}, ${y}`}${more}`;
    }
    if (!layer) return "";
    const { steiner, vertexColumns, edgeColumns } = layer.tree;
    const further = this.nearest(steiner, event);
    if (further >= 0) {
      const weight = this.source < 0 ? `\nweight ${steiner[further][2]}` : "";
      const title = otherKind(layer.tree, further) || `Steiner point${weight}`;
      return title + linesOf(vertexColumns, layer.terminals.length + further);
    }
    const [x, y] = this.pointAt(event);
    let [text, reach] = ["", 6 / this.scale()];
    for (const [number, edge] of layer.tree.edges.entries()) {
      const [a, b] = edge.map((end) => vertexOf(layer.terminals, layer.tree, end));
      const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
      const along = Math.max(0, Math.min(1, ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy)));
      const gap = Math.hypot(a[0] + along * dx - x, a[1] + along * dy - y);
      if (gap < reach) [text, reach] = [`Edge${linesOf(edgeColumns, number)}`, gap];
    }
    return text;
  }

  /** @param {MouseEvent} event */
  hover(event) {
    const tip = element("tip");
    tip.textContent = event.buttons ? "" : this.describe(event);
    tip.hidden = !tip.textContent;
    tip.style.left = `${event.clientX + 14}px`;
    tip.style.top = `${Math.min(event.clientY + 14, window.innerHeight - tip.offsetHeight - 4)}px`;
  }

  draw() {
    const { canvas, pen } = this;
    canvas.width = canvas.clientWidth * window.devicePixelRatio;
    canvas.height = canvas.clientHeight * window.devicePixelRatio;
    pen.scale(window.devicePixelRatio, window.devicePixelRatio);
    const project = this.projection();
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    const inView = (/** @type {number[]} */ [x, y]) => x > -20 && y > -20 && x < width + 20 && y < height + 20;
    const visible = this.terminals.filter((terminal) => inView(project(terminal)));
    // Marks shrink as the view gets crowded.
    const size = Math.max(0.15, Math.min(1, Math.min(width, height) / Math.sqrt(visible.length + 1) / 45));
    if (this.showsSquare) this.drawSquare();
    this.drawBackdrop();
    for (const layer of this.layers) this.drawLayer(layer, size);
    this.drawTerminals(visible, size);
    // These come last, since many lie under the disc of a heavy terminal.
    for (const layer of this.layers) if (layer.main && size >= 0.3) this.drawSteinerPoints(layer.tree, size);
    if (this.source >= 0) this.drawSource();
    if (this.isMap) this.drawScaleBar();
  }

  /** @param {NonNullable<Backdrop["image"]>} image */
  loadImage(image) {
    const picture = new Image();
    picture.onload = () => {
      this.image = { ...image, picture };
      this.draw();
    };
    picture.src = image.address;
  }

  drawBackdrop() {
    const { pen } = this;
    const project = this.projection();
    if (this.image) {
      const [[left, top], [right, bottom]] = [this.image.topLeft, this.image.bottomRight].map(project);
      pen.imageSmoothingEnabled = right - left < 2 * this.image.picture.width; // from close by, cells stay sharp
      pen.drawImage(this.image.picture, left, top, right - left, bottom - top);
    }
    pen.lineJoin = "round";
    for (const { rings, colour, isHatched, isDashed, lineWidth } of this.areas) {
      pen.beginPath();
      for (const ring of rings) {
        pen.moveTo(...project(ring[0]));
        for (const corner of ring) pen.lineTo(...project(corner));
        if (!lineWidth) pen.closePath();
      }
      pen.fillStyle = colour;
      if (!lineWidth) pen.fill("evenodd");
      pen.strokeStyle = lineWidth ? colour : "#8a8f98";
      pen.lineWidth = lineWidth || (isHatched ? 1.6 : 0.7);
      pen.setLineDash(isDashed ? [3, 2] : []);
      pen.stroke();
    }
    pen.setLineDash([]);
  }

  /** Its length is also the canvas's label, for those who cannot see it. */
  drawScaleBar() {
    const { canvas, pen } = this;
    const rough = 120 / this.scale();
    const decade = 10 ** Math.floor(Math.log10(rough));
    const metres = decade * ([5, 2].find((step) => step * decade <= rough) || 1);
    const label = metres >= 1000 ? `${figure(metres / 1000)} km` : `${figure(metres)} m`;
    const [left, right, bottom] = [14, 14 + metres * this.scale(), canvas.clientHeight - 12];
    Object.assign(pen, { strokeStyle: "#555", fillStyle: "#555", lineWidth: 1.5, font: "11px system-ui, sans-serif" });
    pen.beginPath();
    for (const [x, y] of [[left, bottom - 5], [left, bottom], [right, bottom], [right, bottom - 5]]) pen.lineTo(x, y);
    pen.stroke();
    pen.fillText(label, right + 6, bottom + 1);
    canvas.setAttribute("aria-description", `scale bar of ${label}`);
  }

  drawSquare() {
    const { pen } = this;
    const project = this.projection();
    pen.font = "11px system-ui, sans-serif";
    pen.fillStyle = "#6b7280";
    pen.textAlign = "center";
    for (let at = 0; at <= 100; at += 10) {
      pen.strokeStyle = at % 100 ? "#eceef1" : "#9ca3af";
      pen.beginPath();
      pen.moveTo(...project([at, 0]));
      pen.lineTo(...project([at, 100]));
      pen.moveTo(...project([0, at]));
      pen.lineTo(...project([100, at]));
      pen.stroke();
      pen.fillText(String(at), project([at, 0])[0], project([at, 0])[1] + 16);
      pen.fillText(String(at), project([0, at])[0] - 16, project([0, at])[1] + 4);
    }
  }

  /** @param {Layer} layer @param {number} size */
  drawLayer({ terminals, tree, colour, width, dash, main }, size) {
    const { pen } = this;
    const project = this.projection();
    Object.assign(pen, { strokeStyle: colour, lineWidth: Math.max(0.6, width * size), lineCap: "round" });
    pen.setLineDash(dash || []);
    pen.beginPath();
    tree.edges.forEach(([a, b], edge) => {
      pen.moveTo(...project(vertexOf(terminals, tree, a)));
      pen.lineTo(...project(vertexOf(terminals, tree, b)));
      if (!main || !tree.widths) return;
      pen.lineWidth = 0.5 + (4 + 4 * size) * tree.widths[edge];
      pen.stroke();
      pen.beginPath();
    });
    pen.stroke();
    pen.setLineDash([]);
  }

  /** @param {Tree} tree @param {number} size */
  drawSteinerPoints(tree, size) {
    const { pen } = this;
    const project = this.projection();
    Object.assign(pen, { strokeStyle: colours.steiner, fillStyle: "#fff", lineWidth: 1.3 * size });
    const r = 3 * size;
    for (const [x, y] of tree.steiner.filter((_, i) => !otherKind(tree, i)).map(project)) {
      pen.beginPath();
      for (const [dx, dy] of [[r, 0], [0, r], [-r, 0], [0, -r]]) pen.lineTo(x + dx, y + dy);
      pen.closePath();
      pen.fill();
      pen.stroke();
    }
  }

  drawSource() {
    const { pen } = this;
    const [x, y] = this.projection()(this.terminals[this.source]);
    Object.assign(pen, { fillStyle: colours.source, strokeStyle: "#fff", lineWidth: 1 });
    pen.fillRect(x - 6, y - 6, 12, 12);
    pen.strokeRect(x - 6, y - 6, 12, 12);
  }

  /** @param {Terminal[]} visible @param {number} size */
  drawTerminals(visible, size) {
    const { pen } = this;
    const project = this.projection();
    const source = this.terminals[this.source];
    const heaviest = this.terminals.reduce((most, each) => (each === source ? most : Math.max(most, each[2])), 0) || 1;
    Object.assign(pen, { fillStyle: colours.tree, font: "12px system-ui, sans-serif", lineJoin: "round" });
    pen.textAlign = "left";
    for (const terminal of visible) {
      const [x, y] = project(terminal);
      const radius = size * (2.5 + 2.5 * Math.sqrt(terminal === source ? 0 : terminal[2] / heaviest));
      pen.beginPath();
      pen.arc(x, y, radius, 0, 2 * Math.PI);
      pen.fill();
      if (terminal === this.terminals[this.selected]) {
        Object.assign(pen, { strokeStyle: colours.changed, lineWidth: 3 });
        pen.beginPath();
        pen.arc(x, y, radius + 3, 0, 2 * Math.PI);
        pen.stroke();
      }
      if (size < 1) continue;
      const value = terminal === source ? "source" : figure(terminal[2]);
      const label = terminal[3] ? `${terminal[3]} (${value})` : value;
      const { width } = pen.measureText(label);
      const left = x + width + 12 > this.canvas.clientWidth ? x - width - 7 : x + 7;
      Object.assign(pen, { strokeStyle: "#fff", lineWidth: 3 });
      pen.strokeText(label, left, y - 7);
      pen.fillText(label, left, y - 7);
    }
  }
}

// The report: stepping through the stages of a run.
/* global colours, element, figure, embeddedData, vertexOf, Board, Turntable */
"use strict";

{
  /** @type {Report} */
  const { terminals, stages, evolver, geodesic, angles, source, backdrop, markColours } = embeddedData();
  const boards = [new Board(element("board")), new Board(element("evolver-board"))];
  const turntable = angles ? new Turntable(terminals, evolver ? [...stages, evolver] : stages, angles) : null;
  const last = stages.length - 1;
  /** @type {(mark: number) => string} */
  const markColour = (mark) => markColours[mark % markColours.length];
  let current = last;
  let timer = 0;

  /** @type {(tree: Tree) => string} */
  const totals = (tree) => `${tree.title}: length ${figure(tree.length)}, weighted ${figure(tree.weighted)}`;

  /**
   * The edges of `tree` that `other` does not have in the same place.
   * @type {(tree: Tree, other: Tree) => Tree}
   */
  const difference = (tree, other) => {
    const grain = tree.length / tree.edges.length / 1e6;
    /** @type {(owner: Tree, edge: number[]) => string} */
    const place = (owner, edge) =>
      edge.map((end) => vertexOf(terminals, owner, end))
        .map(([x, y]) => [Math.round(x / grain), Math.round(y / grain)]).sort().join();
    const known = new Set(other.edges.map((edge) => place(other, edge)));
    return { ...tree, edges: tree.edges.filter((edge) => !known.has(place(tree, edge))) };
  };

  /** @type {(tree: Tree, marks: Layer[]) => Layer[]} */
  const layersOf = (tree, marks) => [
    { terminals, tree: stages[0], colour: colours.start, width: tree.widths ? 2 : 4 },
    ...marks,
    { terminals, tree, colour: colours.tree, width: 2, main: true },
    ...tree.marks.map(([, flags], mark) => ({
      terminals,
      tree: { ...tree, edges: tree.edges.filter((_, i) => flags[i]) },
      colour: markColour(mark),
      width: 2,
      dash: [2, 5],
    })),
  ];

  /** @type {(index: number) => void} */
  const show = (index) => {
    current = Math.max(0, Math.min(last, index));
    const [tree, before] = [stages[current], stages[current - 1]];
    const marks = current === 0 || current === last ? [] : [
      { terminals, tree: difference(before, tree), colour: colours.steiner, width: 1.3, dash: [4, 4] },
      { terminals, tree: difference(tree, before), colour: colours.changed, width: 7 },
    ];
    boards[0].layers = layersOf(tree, marks);
    boards[0].draw();
    element("caption").textContent = totals(tree);
    element("slider").value = current;
    element("previous").disabled = current === 0;
    element("next").disabled = current === last;
    [...element("stages").rows].forEach((row, i) => row.classList.toggle("current", i === current));
  };

  const pause = () => {
    window.clearInterval(timer);
    timer = 0;
    element("play").textContent = "Play";
  };

  const play = () => {
    if (current === last) show(0);
    element("play").textContent = "Pause";
    timer = window.setInterval(() => {
      show(current + 1);
      if (current === last) pause();
    }, 800);
  };

  /** @type {(index: number) => void} */
  const step = (index) => {
    pause();
    show(index);
  };

  const fit = () => {
    if (!turntable) return boards[0].fit([...terminals, ...stages[0].steiner]);
    turntable.reset();
    const reach = 0.9 * turntable.radius; // the margin has room for the rest, however it is turned
    return boards[0].fit([[-reach, -reach], [reach, reach]]);
  };

  for (const board of boards) {
    /** @type {number[]} */
    let held = [];
    let pointer = [0, 0];
    Object.assign(board, { terminals, source, view: boards[0].view, isMap: geodesic, areas: backdrop.areas });
    if (turntable) Object.assign(board, { areas: turntable.box, placeOf: (t = 0) => turntable.points[t].at });
    if (backdrop.image) board.loadImage(backdrop.image);
    board.onViewChange = () => boards.forEach((each) => each.draw());
    board.canvas.addEventListener("pointerdown", (event) => {
      [held, pointer] = [board.pointAt(event), [event.clientX, event.clientY]];
      board.canvas.setPointerCapture(event.pointerId);
    });
    board.canvas.addEventListener("pointermove", (event) => {
      if (!board.canvas.hasPointerCapture(event.pointerId)) return;
      if (turntable && !event.shiftKey) {
        turntable.turn((event.clientX - pointer[0]) / 150, (event.clientY - pointer[1]) / 150);
        held = board.pointAt(event);
      }
      pointer = [event.clientX, event.clientY];
      board.pan(held, event);
    });
  }
  if (turntable) element("dragging").textContent = "Drag to turn, or with Shift to pan";
  stages.forEach((stage, index) => {
    const row = element("stages").insertRow();
    for (const text of [stage.title, figure(stage.length), figure(stage.weighted)]) row.insertCell().textContent = text;
    row.onclick = () => step(index);
  });
  /** @type {(caption: string, classes: string, style: object) => void} */
  const addKey = (caption, classes, style) => {
    const key = document.createElement("span");
    key.className = classes;
    Object.assign(key.style, style);
    element("backdrop-legend").append(key, caption, document.createElement("br"));
    element("backdrop-legend").hidden = false;
  };
  /** @type {(caption: string, stroke: string) => void} */
  const addLineKey = (caption, stroke) => addKey(caption, "area", { height: "0", border: "none", borderTop: stroke });
  for (const { caption, colour, isHatched, isDashed, lineWidth } of backdrop.legend) {
    if (lineWidth) addLineKey(caption, `${lineWidth + 1}px solid ${colour}`);
    else addKey(caption, `area${isHatched ? " hatched" : ""}${isDashed ? " dashed" : ""}`, { background: colour });
  }
  stages[last].marks.forEach(([caption], mark) => addLineKey(caption, `3px dashed ${markColour(mark)}`));
  if (source >= 0) {
    addKey("source", "area", { width: "10px", height: "10px", border: "none", background: colours.source });
    addLineKey("the wider, the more flow", `5px solid ${colours.tree}`);
  }
  if (evolver) {
    boards[1].layers = layersOf(evolver, []);
    element("evolver-caption").textContent = totals(evolver);
    element("evolver-pane").hidden = element("evolver-choice").hidden = false;
    element("show-evolver").onchange = () => (element("evolver-pane").hidden = !element("show-evolver").checked);
  }
  element("slider").max = last;
  element("slider").oninput = () => step(Number(element("slider").value));
  element("play").onclick = () => (timer ? pause() : play());
  element("previous").onclick = () => step(current - 1);
  element("next").onclick = () => step(current + 1);
  element("fit").onclick = fit;
  document.addEventListener("keydown", (event) => {
    const target = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: last }[event.key];
    if (target === undefined || event.altKey) return;
    event.preventDefault();
    step(target);
  });
  fit();
  show(last);
}

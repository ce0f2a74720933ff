// The picker: placing, moving and weighing terminals.
/* global colours, element, figure, embeddedData, Board, Link */
"use strict";

{
  const styles = {
    start: { colour: colours.start, width: 4 },
    film: { colour: colours.film, width: 2, dash: [5, 5] },
    search: { colour: colours.tree, width: 2 },
  };
  const board = new Board(element("board"));
  /**
   * Never changed in place, so the undo lists can share them.
   * @type {Terminal[]}
   */
  let points = embeddedData();
  /** @type {Terminal[][]} */
  const past = [];
  /** @type {Terminal[][]} */
  const future = [];
  /** @type {Map<string, {terminals: Terminal[], tree: Tree}>} */
  const trees = new Map();
  /** @type {MouseEvent | null} */
  let pointer = null;
  /** @type {{from: MouseEvent, at: number[], index: number, moved: boolean} | null} */
  let drag = null;
  let finished = false;

  /** @type {(message: string) => void} */
  const say = (message) => {
    element("message").textContent = message;
  };

  const render = () => {
    board.terminals = points;
    board.layers = [];
    for (const [name, style] of Object.entries(styles)) {
      const known = trees.get(name);
      const unknown = points.length ? "…" : "";
      element(name).cells[1].textContent = known ? figure(known.tree.length) : unknown;
      element(name).cells[2].textContent = known ? figure(known.tree.weighted) : unknown;
      if (known && element(`show-${name}`).checked) board.layers.push({ ...known, ...style });
    }
    if (board.layers.length) board.layers[board.layers.length - 1].main = true;
    board.draw();
    const selected = points[board.selected];
    if (document.activeElement !== element("weight")) element("weight").value = selected ? selected[2] : "";
    element("weight").disabled = element("delete").disabled = !selected;
    element("finish").disabled = element("save").disabled = element("clear").disabled = !points.length;
    element("undo").disabled = !past.length;
    element("redo").disabled = !future.length;
    element("caption").textContent = `${points.length} terminal${points.length === 1 ? "" : "s"}`;
  };

  const link = new Link((answer) => {
    if (answer.trees.length !== 1) trees.clear(); // the search's tree comes later, on its own
    for (const tree of answer.trees) trees.set(tree.title, { terminals: answer.terminals, tree });
    render();
  }, say);

  /** @type {(changed: Terminal[], selected: number) => void} */
  const show = (changed, selected) => {
    points = changed;
    board.selected = selected;
    trees.delete("search");
    say("");
    link.update(points);
    render();
  };

  /**
   * A change that can be undone.
   * @type {(changed: Terminal[], selected?: number) => void}
   */
  const edit = (changed, selected = -1) => {
    past.push(points);
    future.length = 0;
    show(changed, selected);
  };

  /** @type {(from: Terminal[][], to: Terminal[][]) => void} */
  const travel = (from, to) => {
    const changed = from.pop();
    if (!changed) return;
    to.push(points);
    show(changed, -1);
  };

  /** @type {(index: number, values: object) => Terminal[]} */
  const withChange = (index, values) =>
    points.map((p, i) => (i === index ? /** @type {Terminal} */ (Object.assign(p.slice(), values)) : p));

  /** @type {(index: number) => void} */
  const remove = (index) => {
    if (points[index]) edit(points.filter((_, i) => i !== index));
  };

  /** @type {(p: any[]) => boolean} */
  const inSquare = (p) => Math.min(p[0], p[1]) >= 0 && Math.max(p[0], p[1]) <= 100;

  /**
   * The pointer's place, with no more digits than a pixel is worth.
   * @type {(event: MouseEvent) => number[]}
   */
  const placeOf = (event) => {
    const digits = Math.max(0, Math.min(100, Math.ceil(Math.log10(board.scale())) + 1));
    const place = board.pointAt(event).map((value) => Number(value.toFixed(digits)));
    return board.showsSquare ? place.map((value) => Math.max(0, Math.min(100, value))) : place;
  };

  /** @type {(event: MouseEvent, weight: number) => void} */
  const place = (event, weight) => {
    const [x, y] = placeOf(event);
    const [rawX, rawY] = board.pointAt(event);
    if (Math.hypot(rawX - x, rawY - y) * board.scale() > 12) say("Place terminals inside the square.");
    else edit([...points, [x, y, weight, ""]], points.length);
  };

  /** Points from a file need not be on the paper's square. */
  const fit = () => {
    const spread = points.some((p) => Math.hypot(p[0] - points[0][0], p[1] - points[0][1]) > 20);
    board.showsSquare = points.every(inSquare) && (spread || points.length < 2);
    board.fit(board.showsSquare ? [[0, 0], [100, 100]] : points);
  };

  const finish = async () => {
    if (!points.length) return say("Place at least one terminal first.");
    try {
      finished = true;
      await link.finish(points);
      element("controls").hidden = true;
      element("finished").hidden = false;
    } catch (error) {
      finished = false;
      say(/** @type {Error} */ (error).message);
    }
  };

  const save = () => {
    const named = points.some((p) => p[3]);
    /**
     * A leading apostrophe keeps a spreadsheet from running a name as a formula.
     * @type {(name: string) => string}
     */
    const cell = (name) => `"${name.replace(/^(?=\s*[=+@-])/, "'").replace(/"/g, '""')}"`;
    const rows = points.map(([x, y, weight, name]) =>
      (named ? `${cell(name)},${x},${y},${weight}\n` : `${x} ${y} ${weight}\n`));
    const anchor = document.createElement("a");
    anchor.href = URL.createObjectURL(new Blob(named ? ["\ufeffname,x,y,weight\n", ...rows] : rows));
    anchor.download = named ? "points.csv" : "points.txt";
    anchor.click();
  };

  const open = async () => {
    const [file] = element("file").files;
    try {
      if (file.size > 2 ** 21) throw new Error(`${file.name}: the picker opens files of at most 2 MiB`);
      const answer = await link.ask("read", await file.arrayBuffer(), `&name=${encodeURIComponent(file.name)}`);
      edit(answer.points);
      fit();
      say(answer.remarks);
    } catch (error) {
      say(/** @type {Error} */ (error).message);
    }
    element("file").value = "";
  };

  const setWeight = () => {
    const weight = Number(element("weight").value);
    if (!(weight >= 1e-100 && weight <= 1e100)) say("A weight must be a positive number, such as 2.5.");
    else if (points[board.selected]) edit(withChange(board.selected, { 2: weight }), board.selected);
  };

  board.canvas.addEventListener("pointerdown", (event) => {
    /** @type {HTMLElement} */ (document.activeElement).blur();
    if (finished || event.button !== 0) return;
    drag = { from: event, at: board.pointAt(event), index: board.nearest(points, event), moved: false };
    board.canvas.setPointerCapture(event.pointerId);
    board.selected = drag.index;
    render();
  });
  board.canvas.addEventListener("pointermove", (event) => {
    pointer = event;
    if (!drag) return;
    if (!drag.moved && Math.hypot(event.clientX - drag.from.clientX, event.clientY - drag.from.clientY) < 4) return;
    if (drag.index < 0) board.pan(drag.at, event);
    else (drag.moved ? show : edit)(withChange(drag.index, placeOf(event)), drag.index);
    drag.moved = true;
  });
  board.canvas.addEventListener("pointerup", (event) => {
    if (drag && !drag.moved && drag.index < 0) place(event, 1);
    drag = null;
  });
  board.canvas.addEventListener("pointercancel", () => (drag = null));
  board.canvas.addEventListener("pointerleave", () => (pointer = null));
  board.canvas.addEventListener("contextmenu", (event) => {
    event.preventDefault();
    if (finished) return;
    const index = board.nearest(points, event);
    if (index >= 0) remove(index);
    else place(event, 1); // in the paper, either button places a terminal
  });

  document.addEventListener("keydown", (event) => {
    const { key } = event;
    if (finished || drag) return;
    if (event.target === element("weight")) {
      if (key === "Enter") element("weight").blur();
      return;
    }
    // AltGr, which many keyboards need for }, sets both Ctrl and Alt.
    const command = (event.ctrlKey || event.metaKey) && !event.altKey;
    const under = pointer ? board.nearest(points, pointer) : -1;
    if (command && key.toLowerCase() === "z" && !event.shiftKey) travel(past, future);
    else if (command && ["y", "z"].includes(key.toLowerCase())) travel(future, past);
    else if (command) return;
    else if (key === "Enter" && !(event.target instanceof HTMLButtonElement)) finish();
    else if (key === "Delete" || key === "Backspace") remove(under >= 0 ? under : board.selected);
    else if (pointer && key.length === 1 && key <= "}" && !event.repeat) {
      const weight = Math.max(1, key.charCodeAt(0) - 48);
      if (under >= 0) edit(withChange(under, { 2: weight }), under);
      else place(pointer, weight);
    } else return;
    event.preventDefault();
  });

  const actions = {
    finish, save, fit,
    undo: () => travel(past, future),
    redo: () => travel(future, past),
    clear: () => {
      edit([]);
      fit();
    },
    open: () => element("file").click(),
    delete: () => remove(board.selected),
  };
  for (const [id, action] of Object.entries(actions)) {
    element(id).onclick = (/** @type {MouseEvent} */ event) => {
      if (event.detail) element(id).blur(); // after a mouse click, Enter still finishes
      action();
    };
  }
  for (const name of Object.keys(styles)) element(`show-${name}`).onchange = render;
  element("file").onchange = open;
  element("weight").onchange = setWeight;
  fit();
  show(points, -1);
}

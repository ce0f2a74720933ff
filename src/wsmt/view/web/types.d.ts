// The data that the C++ side hands to the pages.

/** x, y, weight and name. */
type Terminal = [number, number, number, string];

/** Its vertices are numbered with the terminals first. */
interface Tree {
  title: string;
  length: number;
  weighted: number;
  /** x, y and weight. */
  steiner: [number, number, number][];
  edges: [number, number][];
  /** Over zones: the cost factor of each edge, and which of the further vertices only bend. */
  factors?: number[];
  isBend?: number[];
}

interface Look {
  caption: string;
  colour: string;
  isBarrier: boolean;
  isCheap: boolean;
}

interface Ground {
  legend: Look[];
  /** In the order of drawing. */
  zones: (Look & { rings: [number, number][][] })[];
}

interface Layer {
  terminals: Terminal[];
  tree: Tree;
  colour: string;
  width: number;
  dash?: number[];
  /** Whether its Steiner points are drawn, and it answers to hovering. */
  main?: boolean;
}

interface Trees {
  terminals: Terminal[];
  trees: Tree[];
}

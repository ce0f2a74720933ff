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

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
  /** Names and values. The edges' begin with the length and end with the cost. */
  edgeColumns: [string, number[]][];
  vertexColumns: [string, number[]][];
  /** What sets some edges off, with 1 for each of those. */
  marks: [string, number[]][];
  /** From 0 to 1 for each edge, if they differ. */
  widths?: number[];
  /** Which of the further vertices only bend. */
  isBend?: number[];
  /** Which of them are on existing lines. */
  isTap?: number[];
}

interface Look {
  caption: string;
  colour: string;
  isHatched: boolean;
  isDashed: boolean;
  /** If it is not 0, the rings are lines. */
  lineWidth: number;
}

interface Backdrop {
  legend: Look[];
  /** In the order of drawing. */
  areas: (Look & { rings: [number, number][][] })[];
  /** It lies beneath the areas. */
  image: { topLeft: [number, number]; bottomRight: [number, number]; address: string } | null;
}

interface Report {
  terminals: Terminal[];
  stages: Tree[];
  evolver: Tree | null;
  geodesic: boolean;
  /** In space, the azimuth and the elevation of the first view. The first vertex column of each tree is then z. */
  angles: [number, number] | null;
  /** The terminal that feeds the others, or -1. */
  source: number;
  backdrop: Backdrop;
  markColours: string[];
}

interface Layer {
  terminals: Terminal[];
  tree: Tree;
  colour: string;
  width: number;
  dash?: number[];
  /** Whether its Steiner points and its widths are drawn, and it answers to hovering. */
  main?: boolean;
}

interface Trees {
  terminals: Terminal[];
  trees: Tree[];
}

/** Each node has eight links. Link `l` of a node is the reverse of its neighbour's link `l ^ 1`. */
export const LINKS = 8;

export interface Graph {
  /** By node and link: the node at the other end, or -1. */
  neighbours: Int32Array;
  /** By node and link: the cost of the node being inside while that neighbour is outside. */
  capacities: Int32Array;
  /** By node: how much cheaper it is inside than outside. */
  gains: Int32Array;
}

const [FREE, SOURCE, SINK] = [0, 1, 2];
/** In place of the link to a parent. */
const [ROOT, ORPHAN] = [LINKS, LINKS + 1];

/**
 * The cheapest labelling, with 1 for inside, by the two search trees of Boykov and Kolmogorov
 * (IEEE PAMI 26, 2004). It uses up the graph's capacities and gains.
 */
export function minCut({ neighbours, capacities, gains }: Graph): Uint8Array {
  const count = gains.length;
  const trees = new Uint8Array(count);
  const parents = new Uint8Array(count).fill(ROOT);
  /** A node's distance from its root, and the augmentation at which that was last known. */
  const [depths, checked] = [new Int32Array(count), new Int32Array(count)];
  const [queue, isQueued] = [new Int32Array(count + 1), new Uint8Array(count)];
  const orphans: number[] = [];
  let [head, tail, time] = [0, 0, 0];

  const parentOf = (node: number): number => neighbours[node * LINKS + parents[node]];
  /** Of a link and its reverse, the one that flow takes if the node's neighbour is its parent. */
  const carrier = (tree: number, node: number, link: number): number =>
    tree === SINK ? node * LINKS + link : neighbours[node * LINKS + link] * LINKS + (link ^ 1);

  function activate(node: number): void {
    if (isQueued[node]) return;
    isQueued[node] = 1;
    queue[tail] = node;
    tail = tail === count ? 0 : tail + 1;
  }

  function orphan(node: number): void {
    parents[node] = ORPHAN;
    orphans.push(node);
  }

  /** Takes in the free neighbours. Returns a link from the source's tree to the sink's, or -1. */
  function grow(node: number): number {
    const tree = trees[node];
    for (let link = 0; link < LINKS; link++) {
      const other = neighbours[node * LINKS + link];
      if (other < 0 || trees[other] === tree) continue;
      const edge = carrier(tree, other, link ^ 1);
      if (capacities[edge] === 0) continue;
      if (trees[other] !== FREE) return edge;
      trees[other] = tree;
      parents[other] = link ^ 1;
      depths[other] = depths[node] + 1;
      checked[other] = checked[node];
      activate(other);
    }
    return -1;
  }

  function bottleneck(start: number): number {
    let node = start;
    let least = 0x3fffffff;
    for (; parents[node] !== ROOT; node = parentOf(node)) {
      least = Math.min(least, capacities[carrier(trees[node], node, parents[node])]);
    }
    return Math.min(least, Math.abs(gains[node]));
  }

  function send(edge: number, flow: number): void {
    capacities[edge] -= flow;
    capacities[neighbours[edge] * LINKS + ((edge % LINKS) ^ 1)] += flow;
  }

  function sendToRoot(start: number, flow: number): void {
    let node = start;
    while (parents[node] !== ROOT) {
      const edge = carrier(trees[node], node, parents[node]);
      const parent = parentOf(node);
      send(edge, flow);
      if (capacities[edge] === 0) orphan(node);
      node = parent;
    }
    gains[node] += trees[node] === SOURCE ? -flow : flow;
    if (gains[node] === 0) orphan(node);
  }

  /** -1 if the way to the root passes an orphan. */
  function depthOf(start: number): number {
    let node = start;
    let steps = 0;
    for (; checked[node] !== time && parents[node] !== ROOT; node = parentOf(node), steps++) {
      if (parents[node] === ORPHAN) return -1;
    }
    const depth = steps + (parents[node] === ROOT ? 0 : depths[node]);
    for (let step = 0, on = start; step < steps; step++, on = parentOf(on)) {
      checked[on] = time;
      depths[on] = depth - step;
    }
    return depth;
  }

  function adopt(node: number): void {
    const tree = trees[node];
    let least = count;
    let best = ORPHAN;
    for (let link = 0; link < LINKS; link++) {
      const other = neighbours[node * LINKS + link];
      if (other < 0 || trees[other] !== tree || !capacities[carrier(tree, node, link)]) continue;
      const depth = depthOf(other);
      if (depth < 0 || depth >= least) continue;
      least = depth;
      best = link;
    }
    parents[node] = best;
    if (best !== ORPHAN) {
      checked[node] = time;
      depths[node] = least + 1;
      return;
    }
    trees[node] = FREE;
    for (let link = 0; link < LINKS; link++) {
      const other = neighbours[node * LINKS + link];
      if (other < 0 || trees[other] !== tree) continue;
      if (capacities[carrier(tree, node, link)]) activate(other);
      if (parents[other] === (link ^ 1)) orphan(other);
    }
  }

  for (let node = 0; node < count; node++) {
    if (gains[node] === 0) continue;
    trees[node] = gains[node] > 0 ? SOURCE : SINK;
    activate(node);
  }
  while (head !== tail) {
    const node = queue[head];
    const bridge = trees[node] === FREE ? -1 : grow(node);
    if (bridge < 0) {
      isQueued[node] = 0;
      head = head === count ? 0 : head + 1;
      continue;
    }
    const from = (bridge / LINKS) | 0;
    const to = neighbours[bridge];
    const flow = Math.min(capacities[bridge], bottleneck(from), bottleneck(to));
    send(bridge, flow);
    sendToRoot(from, flow);
    sendToRoot(to, flow);
    time++;
    for (let i = 0; i < orphans.length; i++) adopt(orphans[i]);
    orphans.length = 0;
  }
  return trees.map((tree) => Number(tree === SOURCE));
}

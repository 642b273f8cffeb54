import type { Point, Size } from './geometry.ts';

/** The positive cost of a step by (dx, dy) between two nodes, given by row-major index. */
export type StepCost = (from: number, to: number, dx: number, dy: number) => number;

/** Dijkstra's search over a grid whose nodes have eight neighbours. Both ends are included. */
export function cheapestPath(grid: Size, from: Point, to: Point, stepCost: StepCost): Point[] {
  const { width, height } = grid;
  const [start, goal] = [from.y * width + from.x, to.y * width + to.x];
  const costs = new Float64Array(width * height).fill(Infinity);
  const previous = new Int32Array(width * height).fill(-1);
  const settled = new Uint8Array(width * height);
  const queue = new CheapestFirst();
  costs[start] = 0;

  for (let node = start; node !== goal; node = queue.pop()) {
    if (settled[node]) continue;
    settled[node] = 1;
    const x = node % width;
    const y = (node - x) / width;
    for (let dy = y > 0 ? -1 : 0; dy <= 1 && y + dy < height; dy++) {
      for (let dx = x > 0 ? -1 : 0; dx <= 1 && x + dx < width; dx++) {
        const next = node + dy * width + dx;
        if (settled[next]) continue;
        const cost = costs[node] + stepCost(node, next, dx, dy);
        if (cost >= costs[next]) continue;
        costs[next] = cost;
        previous[next] = node;
        queue.push(next, cost);
      }
    }
  }

  const path: Point[] = [];
  for (let node = goal; node >= 0; node = previous[node]) {
    path.push({ x: node % width, y: Math.floor(node / width) });
  }
  return path.reverse();
}

/** A binary heap of nodes. */
class CheapestFirst {
  private readonly nodes: number[] = [];
  private readonly costs: number[] = [];
  private size = 0;

  push(node: number, cost: number): void {
    let slot = this.size++;
    for (; slot > 0 && this.costs[(slot - 1) >> 1] > cost; slot = (slot - 1) >> 1) {
      this.move((slot - 1) >> 1, slot);
    }
    this.nodes[slot] = node;
    this.costs[slot] = cost;
  }

  pop(): number {
    if (this.size === 0) throw new RangeError('No path of finite cost reaches the goal.');
    const cheapest = this.nodes[0];
    const last = --this.size;
    let slot = 0;
    for (let child = 1; child < last; child = 2 * slot + 1) {
      if (child + 1 < last && this.costs[child + 1] < this.costs[child]) child++;
      if (this.costs[child] >= this.costs[last]) break;
      this.move(child, slot);
      slot = child;
    }
    this.move(last, slot);
    return cheapest;
  }

  private move(from: number, to: number): void {
    this.nodes[to] = this.nodes[from];
    this.costs[to] = this.costs[from];
  }
}

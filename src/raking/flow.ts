/**
 * Moves amounts between the cells of a two-way table until its rows and columns reach their totals, or no move
 * helps: a maximum flow, by Dinic's method. The nodes are the rows and then the columns. Flow from a row to a column
 * raises their cell, and flow the other way lowers it.
 */
export class TableFlow {
  /** How far each cell may still be raised, and lowered. */
  readonly raise: Float64Array;
  readonly lower: Float64Array;
  /** What each row lacks, then what each column has too much of. */
  readonly excess: Float64Array;

  constructor(
    readonly rows: number,
    readonly columns: number,
  ) {
    this.raise = new Float64Array(rows * columns);
    this.lower = new Float64Array(rows * columns);
    this.excess = new Float64Array(rows + columns);
  }

  /** Moves as much as it can. Returns whether every total is met. */
  maximise(): boolean {
    const { excess } = this;
    const nodes = Int32Array.from(excess.keys());
    for (let moved = true; moved;) {
      const sources = nodes.filter((node) => excess[node] > 0);
      const distances = this.distances(sources);
      const tried = new Int32Array(excess.length);
      moved = false;
      for (const source of sources) while (excess[source] > 0 && this.augment(source, distances, tried)) moved = true;
    }
    return excess.every((amount) => amount === 0);
  }

  /** The number of moves from the nearest of `sources` to each node (or `backwards`), and −1 where there is no way. */
  distances(sources: ArrayLike<number>, backwards = false): Int32Array {
    const { rows, columns } = this;
    const distances = new Int32Array(rows + columns).fill(-1);
    const queue = new Int32Array(rows + columns);
    const unseen = [rows, columns];
    let end = 0;
    const visit = (node: number, distance: number): void => {
      distances[node] = distance;
      queue[end++] = node;
      unseen[node < rows ? 0 : 1]--;
    };
    for (let i = 0; i < sources.length; i++) visit(sources[i], 0);
    for (let head = 0; head < end; head++) {
      const node = queue[head];
      const isRow = node < rows;
      if (unseen[isRow ? 1 : 0] === 0) continue;
      const room = isRow === backwards ? this.lower : this.raise;
      for (let next = isRow ? rows : 0, last = isRow ? rows + columns : rows; next < last; next++) {
        if (distances[next] < 0 && room[this.cell(node, next)] > 0) visit(next, distances[node] + 1);
      }
    }
    return distances;
  }

  private cell(from: number, to: number): number {
    return from < to ? from * this.columns + to - this.rows : to * this.columns + from - this.rows;
  }

  /** Sends flow along one shortest path. `tried` counts each node's neighbours that lead nowhere. */
  private augment(source: number, distances: Int32Array, tried: Int32Array): boolean {
    const { rows, columns, excess } = this;
    const path = [source];
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (excess[node] < 0) {
        this.send(path);
        return true;
      }
      const isRow = node < rows;
      const room = isRow ? this.raise : this.lower;
      const first = isRow ? rows : 0;
      const last = isRow ? rows + columns : rows;
      let next = first + tried[node];
      while (next < last && !(distances[next] === distances[node] + 1 && room[this.cell(node, next)] > 0)) next++;
      tried[node] = next - first;
      if (next < last) path.push(next);
      else distances[path.pop()!] = -1;
    }
    return false;
  }

  private send(path: readonly number[]): void {
    const { rows, excess, raise, lower } = this;
    const last = path.length - 1;
    let amount = Math.min(excess[path[0]], -excess[path[last]]);
    for (let i = 0; i < last; i++) {
      amount = Math.min(amount, (path[i] < rows ? raise : lower)[this.cell(path[i], path[i + 1])]);
    }
    for (let i = 0; i < last; i++) {
      const cell = this.cell(path[i], path[i + 1]);
      const rise = path[i] < rows ? amount : -amount;
      raise[cell] -= rise;
      lower[cell] += rise;
    }
    excess[path[0]] -= amount;
    excess[path[last]] += amount;
  }
}

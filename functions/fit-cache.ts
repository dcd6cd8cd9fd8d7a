import type { Range } from '../src/tables/cells';
import { samePacked } from './packed-range';
import type { Call } from './read-call';
import type { SharedWork } from './shared-work';

export interface CachedFit {
  call: Call;
  fit: SharedWork<unknown>;
  slowOutputs: Map<string, SharedWork<Range>>;
}

function sameInput(left: Call['inputs'][string], right: Call['inputs'][string]): boolean {
  return typeof left === 'object' && typeof right === 'object' ? samePacked(left, right) : left === right;
}

/** Compares the cells themselves: a hash that collided would return another table's figures. */
function sameCall(left: Call, right: Call): boolean {
  return (
    left.name === right.name &&
    left.cells === right.cells &&
    JSON.stringify(left.given) === JSON.stringify(right.given) &&
    Object.keys({ ...left.inputs, ...right.inputs }).every((name) => sameInput(left.inputs[name], right.inputs[name]))
  );
}

/** The latest fits, so that several outputs of one model, and Excel's repeated calls, cost one fit. */
export class FitCache {
  /** The most recently used comes first. */
  private entries: CachedFit[] = [];

  constructor(
    private readonly mostFits = 32,
    private readonly mostCells = 4_000_000,
  ) {}

  find(call: Call, start: () => SharedWork<unknown>): CachedFit {
    const alive = this.entries.filter((entry) => !entry.fit.abandoned);
    const found = alive.find((entry) => sameCall(entry.call, call)) ?? { call, fit: start(), slowOutputs: new Map() };
    let cells = found.call.cells;
    const others = alive.filter((entry) => entry !== found && (cells += entry.call.cells) <= this.mostCells);
    this.entries = [found, ...others].slice(0, this.mostFits);
    return found;
  }

  clear(): void {
    this.entries = [];
  }
}

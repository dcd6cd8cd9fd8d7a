import type { Range, Value } from '../src/tables/cells';
import { findDeclaration } from './catalogue';
import type { Declaration, Simulation } from './declaration';
import { FitCache, type CachedFit } from './fit-cache';
import { readCall, type Call } from './read-call';
import { safeResult } from './safe-result';
import { SharedWork, type Controls } from './shared-work';
import { runJob } from './workers/jobs';
import { thisThread, type Runner } from './workers/pool';

/** Below this many cells, a quick fit takes less time than handing it to a worker. */
const MOST_CELLS_ON_THIS_THREAD = 50_000;

/** Turns a call into cells. Excel, the pane, the package and the command line all come through here. */
export class Engine {
  readonly cache = new FitCache();

  constructor(private readonly runner: Runner = thisThread) {}

  async evaluate(name: string, values: readonly unknown[], controls: Controls = {}): Promise<Value[][]> {
    const declaration = findDeclaration(name);
    const { call, output } = readCall(declaration, values);
    const cached = this.cache.find(call, () => new SharedWork((shared) => this.fit(declaration, call, shared)));
    const fit = await cached.fit.wait(controls);
    const { slow, render } = declaration.outputs[output];
    return safeResult(slow ? await this.renderSlowly(cached, fit, output).wait(controls) : render(fit, call));
  }

  private async fit(declaration: Declaration, call: Call, controls: Required<Controls>): Promise<unknown> {
    const job = { step: 'fit', call } as const;
    const quick = !declaration.slow && call.cells <= MOST_CELLS_ON_THIS_THREAD;
    const fit = quick ? runJob(job) : await this.runner.run(job, controls.signal);
    if (declaration.simulation) await this.simulate(call.name, declaration.simulation, fit, controls);
    return fit;
  }

  /** Keeps a few batches in hand and adds them in order, so neither memory nor the result depends on timing. */
  private async simulate(
    name: string,
    simulation: Simulation<unknown, unknown, unknown>,
    fit: unknown,
    { signal, onProgress }: Required<Controls>,
  ): Promise<void> {
    const plan = simulation.plan(fit);
    const batches = simulation.batches(plan);
    const running: Promise<unknown>[] = [];
    onProgress(0);
    for (let done = 0; done < batches; done++) {
      while (running.length < 2 * this.runner.size && done + running.length < batches) {
        const tally = this.runner.run({ step: 'simulate', name, plan, batch: done + running.length }, signal);
        // Its failure is raised when its turn comes.
        tally.catch(() => undefined);
        running.push(tally);
      }
      simulation.add(fit, await running.shift());
      onProgress((done + 1) / batches);
    }
  }

  private renderSlowly({ call, slowOutputs }: CachedFit, fit: unknown, output: string): SharedWork<Range> {
    const earlier = slowOutputs.get(output);
    if (earlier && !earlier.abandoned) return earlier;
    const job = { step: 'render', call: { name: call.name, given: call.given }, fit, output } as const;
    const work = new SharedWork(({ signal }) => this.runner.run(job, signal) as Promise<Range>);
    slowOutputs.set(output, work);
    return work;
  }
}

import { execFileSync } from 'node:child_process';
import { censusUpdateExample } from '../../examples/census-update';
import { Engine } from '../../functions/engine';
import { FitCache } from '../../functions/fit-cache';
import { answerJob, runJob } from '../../functions/workers/jobs';
import { WorkerPool } from '../../functions/workers/pool';

const inputs = Object.values(censusUpdateExample().inputs);
const pause = (milliseconds = 0) => new Promise((resolve) => setTimeout(resolve, milliseconds));

describe('the cache', () => {
  test('several outputs of one model cost one fit, and a changed cell another', async () => {
    const steps = [];
    const engine = new Engine({ size: 1, run: async (job) => steps.push(job.step) && runJob(job) });
    await Promise.all(
      ['estimate', 'summary', 'tests', 'tests'].map((output) => engine.evaluate('GSPREE', [...inputs, output])),
    );
    expect(steps).toEqual(['fit', 'render']);
    const changed = structuredClone(inputs);
    const before = await engine.evaluate('GSPREE', changed);
    changed[1][1][1] += 1;
    expect(await engine.evaluate('GSPREE', changed)).not.toEqual(before);
    expect(steps).toEqual(['fit', 'render', 'fit']);
  });

  test('it is bounded in fits and in cells, and forgets the least recently used', () => {
    const cache = new FitCache(3, 100);
    const started = [];
    const use = (name, cells = 10) =>
      cache.find({ name, cells, given: {}, inputs: {} }, () => started.push(name) && {});
    ['a', 'b', 'c', 'a', 'd', 'a', 'b'].forEach((name) => use(name));
    expect(started.join('')).toBe('abcdb');
    use('large', 95);
    use('b');
    expect(started.slice(5)).toEqual(['large', 'b']);
  });
});

describe('the pool', () => {
  function pool(size, delay = () => 1) {
    const threads = [];
    const start = () => {
      const thread = {
        stopped: false,
        stop: () => (thread.stopped = true),
        answer: (job) => pause(delay()).then(() => structuredClone(answerJob(job))),
      };
      return threads.push(thread) && thread;
    };
    return { threads, engine: new Engine(new WorkerPool(start, size)) };
  }
  const long = [...inputs, 'all', 'replicates=1200'];

  test('neither the number of workers nor their timing changes the result', async () => {
    let turn = 0;
    const many = pool(3, () => [40, 1, 15][turn++ % 3]);
    const progress = [];
    const result = await many.engine.evaluate('BOOTSTRAP_MSE', long, { onProgress: (share) => progress.push(share) });
    expect(result).toEqual(await pool(1).engine.evaluate('BOOTSTRAP_MSE', long));
    expect(many.threads).toHaveLength(3);
    expect(progress).toEqual([0, 0.2, 0.4, 0.6, 0.8, 1]);
  });

  test('cancelling stops the workers, and the same call then starts afresh', async () => {
    const { engine, threads } = pool(2);
    const controller = new AbortController();
    const onProgress = (share) => share > 0 && controller.abort();
    await expect(engine.evaluate('BOOTSTRAP_MSE', long, { signal: controller.signal, onProgress })).rejects.toThrow(
      /cancelled/,
    );
    const again = engine.evaluate('BOOTSTRAP_MSE', long);
    await pause();
    expect(threads.slice(0, 2).map((thread) => thread.stopped)).toEqual([true, true]);
    expect(await again).toHaveLength(301);
  });

  test('one caller’s cancel leaves another’s call running', async () => {
    const { engine, threads } = pool(2);
    const controller = new AbortController();
    const [first, second] = [{ signal: controller.signal }, {}].map((controls) =>
      engine.evaluate('BOOTSTRAP_MSE', long, controls),
    );
    controller.abort();
    await expect(first).rejects.toThrow(/cancelled/);
    expect(await second).toHaveLength(301);
    expect(threads.some((thread) => thread.stopped)).toBe(false);
  });

  test('a refusal comes back with its cell, and a broken worker is replaced', async () => {
    const negative = structuredClone(inputs);
    negative[0][2][3] = -1;
    await expect(pool(1).engine.evaluate('GSPREE', negative)).rejects.toMatchObject({
      name: 'SaeError',
      location: { argument: 'proxy', row: 2, column: 3 },
    });
    const answers = [() => Promise.reject(new Error('out of memory')), async (job) => answerJob(job)];
    const engine = new Engine(new WorkerPool(() => ({ answer: answers.shift(), stop() {} }), 1));
    await expect(engine.evaluate('GSPREE', inputs)).rejects.toThrow('out of memory');
    expect(await engine.evaluate('GSPREE', inputs)).toHaveLength(61);
  });
});

test('the built package gives the same figures on worker threads, and lets the program exit', async () => {
  const program = `
    const { BOOTSTRAP_MSE } = require('small-area-excel/functions');
    BOOTSTRAP_MSE(...JSON.parse(require('fs').readFileSync(0, 'utf8'))).then((cells) => console.log(JSON.stringify(cells)));`;
  const values = [...inputs, 'rmse', 'replicates=600'];
  const printed = execFileSync(process.execPath, ['-e', program], { input: JSON.stringify(values), timeout: 60_000 });
  expect(JSON.parse(printed.toString())).toEqual(await new Engine().evaluate('BOOTSTRAP_MSE', values));
});

import { engine } from '../../../functions/excel/engine';
import { runningCalls } from '../../../functions/excel/running-calls';
import { Cancelled } from '../../../functions/shared-work';
import { expectClose, numbers } from '../../support/call';
import { openExcel } from '../../support/excel';

// A uniform seed rakes to the product of its margins over their total.
const INPUTS = [
  ['Area', 'Young', 'Old', null, 'North', 30, null, 'Young', 40],
  ['North', 1, 1, null, 'South', 70, null, 'Old', 60],
  ['South', 1, 1, null, null, null, null, null, null],
];
const FORMULA = '=SAE.IPF(A1:C3, E1:F2, H1:I2)';

let host, user;
beforeEach(async () => ({ host, user } = await openExcel({ sheets: { Data: INPUTS } })));
afterEach(() => jest.restoreAllMocks());

async function enter(address, formula) {
  await user.type(address, formula);
  await host.idle();
}

/** Makes the engine wait until it is cancelled, and collects the controls of each call. */
function holdCalls() {
  const held = [];
  jest.spyOn(engine, 'evaluate').mockImplementation((name, values, controls) => {
    held.push(controls);
    return new Promise((_, reject) => controls.signal.addEventListener('abort', () => reject(new Cancelled())));
  });
  return held;
}

async function until(holds) {
  while (!holds()) await new Promise((resolve) => setTimeout(resolve, 5));
}

test('a formula spills, follows its inputs and feeds another', async () => {
  await user.type('A5', FORMULA);
  expect(user.values('A5')).toEqual([['#BUSY!']]);
  await enter('A10', '=SAE.IPF(A5#, E1:F2, H1:I2, "propor" & "tion")');
  expectClose(numbers(user.values('A5#')), [12, 18, 28, 42], 1e-9);
  await user.paste('I1', [[10], [90]]);
  await host.idle();
  expectClose(numbers(user.values('A10#')), [0.1, 0.9, 0.1, 0.9], 1e-9);
});

test('a blocked spill says so, until it is cleared', async () => {
  await user.type('C7', 'mine');
  await enter('A5', FORMULA);
  expect(user.values('A5:B5')).toEqual([['#SPILL!', null]]);
  await user.clear('C7');
  expect(user.values('A5:B5')).toEqual([['Area', 'Young']]);
});

test('a refusal is #VALUE! with its message, and an error cell reaches the engine by name', async () => {
  await user.type('B2', '=1/0');
  await enter('A5', FORMULA);
  expect(user.values('A5')).toEqual([['#VALUE!']]);
  expect(user.message('A5')).toMatch(/seed.*#DIV\/0!/);
});

test('a crash is explained too', async () => {
  jest.spyOn(engine, 'evaluate').mockRejectedValue(new RangeError('out of memory'));
  await enter('A5', FORMULA);
  expect(user.message('A5')).toMatch(/^IPF stopped unexpectedly \(out of memory\)/);
});

test('the invocation is found when Excel knows fewer arguments than the add-in', async () => {
  const result = await CustomFunctions._association.mappings.IPF([[1, 1]], [[10]], [[4, 6]], {});
  expectClose(result, [4, 6], 1e-9);
});

test('changing an input cancels only the earlier call', async () => {
  const held = holdCalls();
  await user.type('A5', FORMULA);
  await until(() => held.length === 1);
  await user.type('B2', 2);
  await until(() => held.length === 2 && runningCalls.current().length === 1);
  expect(held.map(({ signal }) => signal.aborted)).toEqual([true, false]);
  await user.clear('A5');
  await until(() => runningCalls.current().length === 0);
  expect(held[1].signal.aborted).toBe(true);
});

test('the pane can follow a call and cancel it', async () => {
  const held = holdCalls();
  const listener = jest.fn();
  const unsubscribe = runningCalls.subscribe(listener);
  await user.type('A5', FORMULA);
  await until(() => held.length === 1);
  held[0].onProgress(0.25);
  expect(runningCalls.current()).toMatchObject([{ name: 'IPF', address: 'Data!A5', progress: 0.25 }]);
  runningCalls.current()[0].cancel();
  await host.idle();
  unsubscribe();
  expect(user.message('A5')).toMatch(/cancelled/);
  expect([runningCalls.current(), listener.mock.calls.length]).toEqual([[], 3]);
});

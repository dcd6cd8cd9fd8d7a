import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Script, createContext, runInContext } from 'node:vm';
import { functionsMetadata } from '../../functions/excel/metadata';
import { registerFunctions } from '../../functions/excel/register';
import { Host } from '../../preview/host/host';
import { MemoryGrid } from '../../preview/host/memory-grid';
import { User } from '../../preview/host/user';

const LIBRARY = 'http://localhost/office-js/';
const folder = dirname(require.resolve('@microsoft/office-js/dist/office.js'));
const scripts = new Map();
let stopTimers = () => undefined;

function runLibraryFile(name, page) {
  if (!scripts.has(name)) scripts.set(name, new Script(readFileSync(join(folder, name), 'utf8'), { filename: name }));
  scripts.get(name).runInContext(page);
}

/** As much of a browser as office.js needs. */
function loadOfficeJs(external) {
  const timers = new Set();
  let loaded = false;
  const head = {
    appendChild(script) {
      setTimeout(() => {
        if (script.src.includes('telemetry')) return script.onerror?.({});
        runLibraryFile(script.src.replace(LIBRARY, ''), page);
        script.onload?.({});
      });
    },
  };
  const page = createContext({
    console,
    performance,
    external,
    clearTimeout,
    clearInterval,
    setInterval: (work, delay) => setInterval(work, delay).unref(),
    // office.js holds results back for half a second at a time, which would only slow the tests.
    setTimeout(work, delay) {
      const timer = setTimeout(work, loaded ? Math.min(delay, 5) : delay);
      timers.add(timer);
      return timer;
    },
    navigator: { userAgent: 'node' },
    location: new URL('http://localhost/index.html'),
    name: '',
    history: {},
    addEventListener() {},
    document: {
      readyState: 'complete',
      head,
      getElementsByTagName: (tag) =>
        tag === 'script' ? [{ src: `${LIBRARY}office.js`, getAttribute: () => null }] : [head],
      createElement: () => ({ setAttribute() {} }),
      addEventListener() {},
    },
  });
  runInContext('var window = this, self = this, top = this, parent = this', page);
  runLibraryFile('office.js', page);
  stopTimers = () => timers.forEach(clearTimeout);
  return page.Office.onReady().then(() => {
    loaded = true;
    return page;
  });
}

afterAll(() => stopTimers());

/**
 * Opens a workbook without a screen, on Microsoft's office.js, and points the globals Office, Excel and
 * CustomFunctions at it. `sheets` maps names to cells; `saved` is what `host.workbook.save()` gave.
 */
export async function openExcel({ sheets = { Sheet1: [] }, saved = undefined, theme = 'light' } = {}) {
  stopTimers();
  const host = new Host(functionsMetadata(), (workbook, calls) => new MemoryGrid(workbook, calls));
  const user = new User(host);
  host.theme = theme;
  if (saved) host.workbook.load(saved);
  else for (const [name, cells] of Object.entries(sheets)) await user.addSheet(name, cells);
  const { Office, Excel, OfficeExtension, CustomFunctions } = await loadOfficeJs(host.attach());
  Object.assign(globalThis, { Office, Excel, OfficeExtension, CustomFunctions });
  registerFunctions();
  await host.idle();
  return { host, user };
}

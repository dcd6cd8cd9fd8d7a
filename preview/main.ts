// The preview: a grid and a simulated host around the built add-in.
import { censusUpdateExample } from '../examples/census-update';
import type { Metadata } from '../functions/excel/metadata';
import { addChartLayer } from './charts/chart-layer';
import { showFormats } from './grid/appearance';
import { addCustomFunctions, showErrorMessages } from './grid/custom-functions';
import { supportSpillReferences } from './grid/spill-references';
import { pointAt } from './grid/screen';
import { startUniver } from './grid/univer';
import { UniverGrid } from './grid/univer-grid';
import { Host } from './host/host';
import { User } from './host/user';
import { openExample, openFile } from './open-sheets';
import './style.css';

declare global {
  interface Window {
    /** The add-in's page takes its `window.external` from here, and the browser tests act through it. */
    preview: { host: Host; user: User; pointAt(row: number, column: number): { x: number; y: number } };
  }
}

const find = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;

function say(message: string, isProblem = false): void {
  find('message').textContent = message;
  find('message').classList.toggle('problem', isProblem);
}

function explainSelection({ workbook, calls }: Host): void {
  const cell = { ...workbook.data.selection, rows: 1, columns: 1 };
  const message = workbook.findSheet(cell.sheetId) && calls.message(cell);
  say(message ? `${workbook.address(cell)}: ${message}` : calls.busy ? 'Calculating…' : '', Boolean(message));
}

function reloadAddIn(): void {
  // office.js keeps a copy of the document's settings here, which reopening a workbook would not.
  sessionStorage.clear();
  find<HTMLIFrameElement>('add-in').src = 'add-in/index.html';
}

async function openFiles(host: Host, files: File[]): Promise<void> {
  const problems: string[] = [];
  for (const file of files) await openFile(host.workbook, file).catch((error: Error) => problems.push(error.message));
  await host.workbook.grid.refresh();
  if (problems.length > 0) say(problems.join(' '), true);
}

function wireControls(host: Host): void {
  const picker = find<HTMLInputElement>('files');
  find('open').addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => void openFiles(host, [...picker.files!]).then(() => (picker.value = '')));
  find('reload').addEventListener('click', reloadAddIn);
  const dark = find<HTMLInputElement>('dark');
  dark.checked = host.theme === 'dark';
  dark.addEventListener('change', () => {
    host.theme = dark.checked ? 'dark' : 'light';
    reloadAddIn();
  });
}

async function start(): Promise<void> {
  const query = new URLSearchParams(location.search);
  const metadata = (await (await fetch('add-in/functions.json')).json()) as Metadata;
  const spreadsheet = startUniver(find('grid'));
  const { api } = spreadsheet;
  while (api.getCurrentLifecycleStage() < api.Enum.LifecycleStages.Rendered)
    await new Promise((resolve) => setTimeout(resolve, 20));

  const host = new Host(metadata, (workbook, calls) => new UniverGrid(spreadsheet, workbook, calls));
  const { workbook } = host;
  addCustomFunctions(spreadsheet, metadata, host.calls);
  showErrorMessages(spreadsheet, host.calls);
  supportSpillReferences();
  showFormats(spreadsheet, workbook);
  const drawCharts = addChartLayer(spreadsheet, workbook, find('charts'));
  (workbook.grid as UniverGrid).onUpdate = () => {
    drawCharts();
    explainSelection(host);
  };
  api.addEvent(api.Event.SheetEditStarted, () => void (host.editing = true));
  api.addEvent(api.Event.SheetEditEnded, () => void (host.editing = false));

  host.theme = query.has('dark') ? 'dark' : 'light';
  if (query.has('blank')) workbook.addSheet();
  else openExample(workbook, censusUpdateExample());
  await workbook.grid.refresh();
  wireControls(host);
  window.preview = { host, user: new User(host), pointAt: (row, column) => pointAt(spreadsheet, row, column) };
  reloadAddIn();
}

start().catch((error: Error) => {
  say(`The preview did not start: ${error.message}`, true);
  throw error;
});

// The page that Excel loads. Formulas work as soon as this file has run; the pane follows.
import { startWorkers } from '../functions/excel/engine';
import { registerFunctions } from '../functions/excel/register';
import { startWebThread } from '../functions/excel/web-thread';

async function start(element: HTMLElement): Promise<void> {
  if (typeof Office === 'undefined') {
    element.textContent = 'Office.js did not load. Check that appsforoffice.microsoft.com can be reached.';
    return;
  }
  startWorkers(startWebThread, navigator.hardwareConcurrency);
  registerFunctions();
  const { host } = await Office.onReady();
  if (!host) {
    element.textContent = 'This page is an Excel add-in. To use it, add manifest.xml, from this address, to Excel.';
    return;
  }
  try {
    const { mountPane } = await import(/* webpackChunkName: "pane" */ '../taskpane/index');
    element.replaceChildren();
    mountPane(element);
  } catch (error) {
    element.textContent = 'The pane did not load, though formulas still work. Reopen the workbook to try again.';
    throw error;
  }
}

void start(document.getElementById('pane')!);

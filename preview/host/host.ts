import type { Metadata } from '../../functions/excel/metadata';
import { api, type ApiObject } from './api/object';
import { workbookApi } from './api/workbook';
import { formatArea } from './area';
import { isCleanUp, isForService, runBatch, type Batch, type Reply, type Session } from './batch';
import { connect, type Connection, type Theme } from './external';
import { FormulaCalls } from './formula-calls';
import type { Grid } from './grid';
import { fail } from './host-error';
import { customFunctionsService } from './invocations';
import { Workbook, type WorkbookEvent } from './workbook';

/** A failure to inject. Without `action` the whole batch is refused; with it, that many changes are made first. */
export interface Fault {
  /** 1 is the next sync. */
  sync: number;
  action?: number;
  code?: string;
}

const EVENT_CATEGORY = 65_536;
const EVENT_TYPES = { changed: 10, selected: 14 };

const pause = (milliseconds = 0): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Plays Excel's part for an unmodified office.js. */
export class Host {
  readonly calls: FormulaCalls;
  readonly workbook: Workbook;
  theme: Theme = 'light';
  /** While a cell is being edited, a batch is refused unless it asked to wait. */
  editing = false;
  /** In bytes, as in Excel on the web. */
  payloadLimit = 5 * 1024 * 1024;
  /** The add-in's syncs so far, without those that office.js makes for itself. */
  syncs = 0;
  private readonly faults: Fault[] = [];
  private connection?: Connection;
  private queue: Promise<unknown> = Promise.resolve();
  private pending = 0;

  constructor(metadata: Metadata, createGrid: (workbook: Workbook, calls: FormulaCalls) => Grid) {
    this.calls = new FormulaCalls(metadata);
    this.workbook = new Workbook((workbook) => createGrid(workbook, this.calls));
    this.workbook.listeners.add((event) => this.later(this.queue.then(() => pause()).then(() => this.notify(event))));
  }

  failAt(fault: Fault): void {
    this.faults.push({ ...fault, sync: this.syncs + fault.sync });
  }

  /** Resolves once no formula is #BUSY! and no batch or event is on its way. */
  async idle(): Promise<void> {
    const active = (): boolean => this.calls.busy || this.pending > 0;
    do {
      do await pause(10);
      while (active());
      await this.inTurn(() => this.workbook.grid.refresh());
    } while (active());
  }

  /** Gives the `window.external` for a newly loaded page. An earlier page hears no more. */
  attach(): object {
    const { workbook } = this;
    const references = new Map<string, ApiObject>();
    const connection = connect({
      theme: () => this.theme,
      readSettings: () => workbook.data.settings,
      writeSettings: (settings) => (workbook.data.settings = settings),
      execute: async (json, { delayForCellEdit }) => {
        const batch = JSON.parse(json) as Batch;
        const own = isForService(batch) || isCleanUp(batch);
        while (delayForCellEdit && this.editing && !own) await pause(20);
        const session = { root: workbookApi(workbook), services, references, before: () => undefined };
        const reply = this.inTurn(() => (own ? runBatch(batch, session) : this.sync(batch, json, session)));
        return JSON.stringify(await reply);
      },
    });
    const customFunctions = customFunctionsService({
      send: connection.send,
      address: (caller) => workbook.address({ ...caller, rows: 1, columns: 1 }),
      tooLarge: (json) => this.tooLarge(json),
      onReady: (invoke) => this.calls.connect(invoke),
    });
    const addinInternalService = api('AddinInternalService', { notifyActionHandlerReady: () => undefined });
    const services = api('Services', { customFunctions, addinInternalService });
    this.connection = connection;
    return connection.external;
  }

  private tooLarge(json: string): boolean {
    return new TextEncoder().encode(json).length > this.payloadLimit;
  }

  private later<T>(work: Promise<T>): Promise<T> {
    this.pending++;
    return work.finally(() => this.pending--);
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.later(this.queue.then(() => pause()).then(work));
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async sync(batch: Batch, json: string, session: Session): Promise<Reply> {
    const number = ++this.syncs;
    const fault = this.faults.find(({ sync }) => sync === number);
    const refuse = (Code: string, Message: string): Reply => ({ Results: [], Error: { Code, Message } });
    const injected = [fault?.code ?? 'GeneralException', 'This failure was injected.'] as const;
    if (fault && fault.action === undefined) return refuse(...injected);
    if (this.editing) return refuse('InvalidOperationInCellEditMode', 'Excel is in cell-editing mode.');
    if (this.tooLarge(json)) return refuse('RequestPayloadSizeLimitExceeded', 'The request is too large.');

    let changes = 0;
    let calculated = 0;
    const calculate = async (): Promise<void> => {
      if (calculated < changes) await this.workbook.grid.refresh();
      calculated = changes;
    };
    const reply = await runBatch(batch, {
      ...session,
      before: ({ reads, writes }) => {
        if (writes && changes++ === fault?.action) fail(...injected);
        return reads ? calculate() : undefined;
      },
    });
    await calculate();
    return this.tooLarge(JSON.stringify(reply))
      ? refuse('ResponsePayloadSizeLimitExceeded', 'The response is too large.')
      : reply;
  }

  private notify({ type, place, ...details }: WorkbookEvent): void {
    const message = JSON.stringify({
      ...details,
      address: formatArea(place),
      worksheetId: place.sheetId,
      source: 'Local',
    });
    for (const target of [place.sheetId, 'Workbook'])
      this.connection?.send(EVENT_CATEGORY, EVENT_TYPES[type], target, message);
    if (type === 'selected') this.connection?.selectionChanged();
  }
}

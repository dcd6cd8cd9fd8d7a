// `window.external`, through which office.js talks to Excel for Windows.

export type Theme = 'light' | 'dark';

/** What the host must supply. */
export interface Native {
  theme(): Theme;
  readSettings(): Record<string, string>;
  writeSettings(settings: Record<string, string>): void;
  /** Takes and gives JSON. */
  execute(batch: string, options: { delayForCellEdit: boolean }): Promise<string>;
}

export interface Connection {
  external: object;
  /** Sends an event of the Excel API, or a message about a custom function. */
  send(category: number, type: number, target: string, message: string): void;
  selectionChanged(): void;
}

const REQUIREMENT_SETS = {
  ExcelApi: '1.12',
  CustomFunctions: '1.9',
  CustomFunctionsRuntime: '1.3',
  SharedRuntime: '1.1',
  DelayForCellEdit: '1.1',
  DocumentEvents: '1.1',
  Settings: '1.1',
};

const THEMES = {
  light: {
    bodyBackgroundColor: 0xffffff,
    bodyForegroundColor: 0x242424,
    controlBackgroundColor: 0xffffff,
    controlForegroundColor: 0x242424,
  },
  dark: {
    bodyBackgroundColor: 0x262626,
    bodyForegroundColor: 0xf0f0f0,
    controlBackgroundColor: 0x363636,
    controlForegroundColor: 0xf0f0f0,
  },
};

const EXECUTE_BATCH = 93;
const EVENT = { selectionChanged: 2, message: 33 };
const STATUS = { done: 0, unsupported: 5001 };
const DELAY_FOR_CELL_EDIT = 64;

interface SafeArray {
  toArray(): unknown[];
}
type Callback = (result: SafeArray) => void;
type BatchRequest = [
  customData: string,
  method: string,
  path: string,
  headers: string[],
  body: string,
  permission: number,
  flags: number,
];

const safeArray = (...items: unknown[]): SafeArray => ({ toArray: () => items });

function appContext(native: Native): object {
  return {
    GetAppType: () => 1,
    GetAppVersionMajor: () => 16,
    GetAppVersionMinor: () => 1,
    GetAppUILocale: () => 'en-US',
    GetAppDataLocale: () => 'en-US',
    GetAppCapabilities: () => 0,
    GetActivationMode: () => 1,
    GetControlIntegrationLevel: () => 0,
    GetDocUrl: () => '',
    GetSolutionRef: () => 'preview',
    GetSolutionToken: () => '',
    GetSupportedMatrix: () => JSON.stringify(REQUIREMENT_SETS),
    GetOfficeThemeInfo: () => JSON.stringify(THEMES[native.theme()]),
    GetSettings: () => ({
      Read(keys: string[], values: string[]) {
        keys.push(...Object.keys(native.readSettings()));
        values.push(...Object.values(native.readSettings()));
      },
      Write: (keys: string[], values: string[]) =>
        native.writeSettings(Object.fromEntries(keys.map((key, index) => [key, values[index]]))),
    }),
  };
}

export function connect(native: Native): Connection {
  const handlers = new Map<number, (event: number, payload: SafeArray) => void>();
  const context = appContext(native);
  const external = {
    GetHostInfo: () => 'Excel$Win32$16.01$en-US$$$disableLogging$3',
    GetContext: () => context,
    async Execute(method: number, [request]: BatchRequest[], done: Callback) {
      if (method !== EXECUTE_BATCH) return void setTimeout(() => done(safeArray(STATUS.unsupported)));
      const reply = await native.execute(request[4], { delayForCellEdit: (request[6] & DELAY_FOR_CELL_EDIT) !== 0 });
      done(safeArray(STATUS.done, [200, [], reply]));
    },
    RegisterEvent(
      event: number,
      _target: string,
      handler: (event: number, payload: SafeArray) => void,
      done: Callback,
    ) {
      handlers.set(event, handler);
      setTimeout(() => done(safeArray(STATUS.done)));
    },
    UnregisterEvent(event: number, _target: string, done: Callback) {
      handlers.delete(event);
      setTimeout(() => done(safeArray(STATUS.done)));
    },
  };
  return {
    external,
    send: (...entry) => handlers.get(EVENT.message)?.(EVENT.message, safeArray(safeArray(...entry))),
    selectionChanged: () => handlers.get(EVENT.selectionChanged)?.(EVENT.selectionChanged, safeArray()),
  };
}

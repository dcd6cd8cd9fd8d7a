import { SETTING_PREFIX, decodeModel, type Stored } from '../model/saved-format';

/** Queues the loading of the workbook's models, and gives the function that reads them after the next sync. */
export function loadStored(context: Excel.RequestContext): () => Stored[] {
  const settings = context.workbook.settings.load('items/key, items/value');
  return () =>
    settings.items
      .filter(({ key }) => key.startsWith(SETTING_PREFIX))
      .map(({ key, value }) => decodeModel(key.slice(SETTING_PREFIX.length), value));
}

export const listStored = (): Promise<Stored[]> =>
  Excel.run({ delayForCellEdit: true }, async (context) => {
    const stored = loadStored(context);
    await context.sync();
    return stored();
  });

/** Removes a model's set-up. Its sheets and names stay, so its formulas go on working. */
export const forgetModel = (key: string): Promise<void> =>
  Excel.run(async (context) => {
    context.workbook.settings.getItem(SETTING_PREFIX + key).delete();
    await context.sync();
  });

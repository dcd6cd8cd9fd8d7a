// Excel on the desktop restarts an add-in that holds its thread for five seconds.

/** Larger ranges are read only by the function itself, in a worker. */
const MOST_CELLS_TO_STUDY = 1_000_000;

export const isTooLargeToStudy = (cells: unknown[][]): boolean => cells.length * cells[0].length > MOST_CELLS_TO_STUDY;

/** Lets other work run between two long steps. A message is used because a hidden page's timers are slowed. */
export const releaseThread = (): Promise<void> =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });

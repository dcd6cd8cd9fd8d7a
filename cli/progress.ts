export interface Progress {
  show(share: number): void;
  clear(): void;
}

/** A terminal gets one line that is rewritten; a log, if progress was asked for, a line for each tenth. */
export function startProgress(name: string, asked: boolean): Progress {
  const { stderr } = process;
  const steps = stderr.isTTY ? 100 : 10;
  let shown = -1;
  return {
    show(share) {
      const step = Math.floor(share * steps);
      if (step === shown || !(stderr.isTTY || asked)) return;
      shown = step;
      const text = `${name}: ${(step * 100) / steps}%`;
      stderr.write(stderr.isTTY ? `\r${text}` : `${text}\n`);
    },
    clear() {
      if (stderr.isTTY && shown >= 0) stderr.write('\r\x1b[K');
    },
  };
}

/** A command that is not a worksheet function. It handles its own --help, and refuses by throwing SaeError. */
export interface Subcommand {
  /** One line for `sae --help`. */
  summary: string;
  run(args: string[]): Promise<void>;
}

/** Each is loaded only when it is wanted, so that it does not slow the others' start. */
export const subcommands: Record<string, () => Promise<Subcommand>> = {
  recalc: () => import('./recalc.js'),
  deploy: () => import('./deploy.js'),
};

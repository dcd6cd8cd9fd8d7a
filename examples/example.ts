import type { Range } from '../src/tables/cells';

/** Simulated inputs for one function, for the pane, the templates and the tests. */
export interface Example {
  functionName: string;
  /** What the data describe. It says that they are simulated. */
  title: string;
  /** Ranges and text, by argument name. */
  inputs: Record<string, Range | string>;
  /** As it would be typed in the formula; "" for none. */
  options: string;
}

/** A cell as it reaches the core. A blank is null, "" or, from some builds of Excel, 0. An error is its text: "#N/A". */
export type Cell = string | number | boolean | null;

/** Rows of equal length. */
export type Range = Cell[][];

/** A cell that Excel can show. */
export type Value = string | number | boolean;

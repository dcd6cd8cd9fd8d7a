export const MOST_CELLS = 5_000_000;
export const MOST_REPLICATES = 100_000;
export const MOST_MATRIX_CATEGORIES = 30;

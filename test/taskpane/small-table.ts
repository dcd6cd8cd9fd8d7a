/** Rows in the ratio 1 : 3 have no association, so every fitted cell is row total × column total ÷ grand total. */
export const sheets = () => ({
  Seed: [
    ['Ward', 'Owned', 'Rented'],
    ['Ash', 10, 30],
    ['Birch', 20, 60],
    ['Cedar', 5, 15],
  ],
  Rows: [
    ['Ward', 'Homes'],
    ['Ash', 100],
    ['Birch', 200],
    ['Cedar', 700],
  ],
  Columns: [
    ['Tenure', 'Homes'],
    ['Owned', 400],
    ['Rented', 600],
  ],
});

export const FITTED = [
  ['Ward', 'Owned', 'Rented'],
  ['Ash', 40, 60],
  ['Birch', 80, 120],
  ['Cedar', 280, 420],
];

/** Raking stops within its tolerance of the answer. */
export const rounded = (cells) =>
  cells.map((row) => row.map((cell) => (typeof cell === 'number' ? +cell.toFixed(5) : cell)));

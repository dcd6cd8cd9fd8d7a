import type { Agreement } from './sums';

/** What a line's label adds to its arithmetic: "Total" says so; "England", or no label at all, only hints. */
export type Claim = 'says' | 'hints' | 'none';

/** A possible total, or an exact copy of a single line, stays unless the rest of the table bears it out. */
export type Verdict = 'certain' | 'copy' | 'possible' | 'no';

/** Powers of ten against chance, over and above the number of lines that were tried. */
const PROOF = 6;
const SUPPORT = 2.5;
/** In fewer cells than this a sum may be a coincidence, however large the figures. */
const FEWEST_CELLS = 10;

/** Weighs arithmetic and label together. `tries` is how many sums had the chance to match. */
export function judge(agreement: Agreement | undefined, claim: Claim, parts: number, tries: number): Verdict {
  if (!agreement) return 'no';
  const { exact, error, worst, cells, sizeEvidence, shapeEvidence } = agreement;
  if (claim === 'says') return error <= 0.05 || worst <= 1 ? 'certain' : 'no';
  if (error > 0.02) return 'no';
  const evidence = sizeEvidence + shapeEvidence + Math.log10(parts);
  if (parts === 1) {
    if (!exact || evidence < SUPPORT) return 'no';
    return cells > 2 && sizeEvidence >= SUPPORT + Math.log10(tries) ? 'copy' : 'possible';
  }
  const supported = exact || evidence >= SUPPORT + 1;
  if (claim === 'hints' && supported) return 'certain';
  const manyCells = cells > 1 && cells * parts >= FEWEST_CELLS && shapeEvidence >= SUPPORT;
  if (manyCells && evidence >= PROOF + Math.log10(tries)) return 'certain';
  return supported ? 'possible' : 'no';
}

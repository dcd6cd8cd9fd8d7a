type Grade = 'Pass' | 'Warning' | 'Fail' | 'Not tested' | 'Information';

/** Whether estimates come from the regression alone, or blend it with each area's own data. */
export type Estimator = 'synthetic' | 'blended';

/** One row of the diagnostics. A figure that does not apply is left out. */
export interface Diagnostic {
  name: string;
  value?: number;
  se?: number;
  p?: number;
  grade: Grade;
  /** What it means, in plain words. */
  meaning: string;
}

/** A sound model faces a dozen tests, so one p-value under 0.05 is only a warning. */
const WARN_BELOW = 0.05;
export const FAIL_BELOW = 0.005;

export interface Wording {
  pass: string;
  fault: string;
  remedy: string;
}

export function judge(p: number, { pass, fault, remedy }: Wording): Pick<Diagnostic, 'p' | 'grade' | 'meaning'> {
  if (p < FAIL_BELOW) return { p, grade: 'Fail', meaning: `${fault}. ${remedy}` };
  return p < WARN_BELOW
    ? { p, grade: 'Warning', meaning: `${fault}, though this could be chance.` }
    : { p, grade: 'Pass', meaning: `${pass}.` };
}

export const notTested = (name: string, reason: string): Diagnostic => ({
  name,
  grade: 'Not tested',
  meaning: `${reason}.`,
});

export const percent = (share: number): string => `${Number((100 * share).toFixed(1))}%`;

import { bootstrap, gspree, type GspreeSettings } from '../composition';
import { estimateColumns } from '../composition/bootstrap/bootstrap';
import { buildFrame } from '../composition/prepare/frame';
import { byCategory } from '../composition/prepare/groups';
import { effectiveSurvey } from '../composition/prepare/sample-size';
import { SaeError } from '../errors';
import { acrossColumns, type Columns } from '../numeric/columns';
import { normalCritical } from '../numeric/distributions';
import { sum } from '../numeric/vectors';
import { wilsonInterval } from '../survey/intervals';
import type { Table } from '../tables';
import type { Censuses } from './censuses';

export const METHODS = ['Direct', 'SPREE', 'GSPREE', 'Mixed GSPREE', 'Adaptive'] as const;
export type Method = (typeof METHODS)[number];

const MODELS: Record<Exclude<Method, 'Direct'>, GspreeSettings> = {
  SPREE: { slopes: '1', by: undefined },
  GSPREE: {},
  'Mixed GSPREE': { mixed: true },
  Adaptive: { adaptive: true },
};

export interface Trial {
  survey: Table;
  /** Whether the methods are given the true category totals, or must take them from the survey. */
  knownTotals: boolean;
  /** Without this, no intervals are made. */
  intervals?: { level: number; replicates: number; seed: number };
}

interface Limits {
  lower: Columns;
  upper: Columns;
}

/** What one method made of one survey. A refusal stands in for the estimate, or else for its intervals. */
export interface Attempt {
  estimate?: Columns;
  limits?: Limits;
  refusal?: string;
}

/** An estimate, and the slower step that gives its intervals. */
interface Estimator {
  estimate: Columns;
  limits(intervals: NonNullable<Trial['intervals']>): Limits;
}

/** Each area's own sample shares times its population. An area without a sample gets the whole survey's shares. */
function direct({ proxy, rowTotals }: Censuses, { survey }: Trial): Estimator {
  const frame = buildFrame({ proxy, survey, rowTotals }, undefined);
  const counts = byCategory(frame, effectiveSurvey(frame, {}).counts, frame.rows);
  const sizes = acrossColumns(counts);
  const people = rowTotals.values;
  const shares = counts.map((column) => {
    const overall = sum(column) / sum(sizes);
    return column.map((found, a) => (sizes[a] > 0 ? found / sizes[a] : overall));
  });
  const limit = (side: 'lower' | 'upper', critical: number): Columns =>
    shares.map((column) =>
      column.map((share, a) => {
        const bound = sizes[a] > 0 ? wilsonInterval(share, 0, sizes[a], critical)[side] : +(side === 'upper');
        return people[a] * Number(bound);
      }),
    );
  return {
    estimate: shares.map((column) => column.map((share, a) => share * people[a])),
    limits: ({ level }) => ({
      lower: limit('lower', normalCritical(level)),
      upper: limit('upper', normalCritical(level)),
    }),
  };
}

/** The very fit and bootstrap that GSPREE and BOOTSTRAP_MSE would give. */
function modelled(censuses: Censuses, { survey, knownTotals }: Trial, method: keyof typeof MODELS): Estimator {
  const { proxy, rowTotals, by, zeros } = censuses;
  const tables = {
    proxy,
    survey,
    rowTotals,
    columnTotals: knownTotals ? censuses.columnTotals : undefined,
    extraProxies: method === 'SPREE' ? [] : censuses.extraProxies,
  };
  const fit = gspree(tables, { by, zeros, ...MODELS[method] });
  return { estimate: estimateColumns(fit), limits: (intervals) => bootstrap(fit, intervals) };
}

function attempt(censuses: Censuses, trial: Trial, method: Method): Attempt {
  const result: Attempt = {};
  try {
    const { estimate, limits } = method === 'Direct' ? direct(censuses, trial) : modelled(censuses, trial, method);
    result.estimate = estimate;
    if (trial.intervals) {
      const { lower, upper } = limits(trial.intervals);
      result.limits = { lower, upper };
    }
  } catch (error) {
    if (!(error instanceof SaeError)) throw error;
    result.refusal = error.message;
  }
  return result;
}

/** Estimates the later census from one survey by every method, in the order of METHODS. */
export const tryMethods = (censuses: Censuses, trial: Trial): Attempt[] =>
  METHODS.map((method) => attempt(censuses, trial, method));

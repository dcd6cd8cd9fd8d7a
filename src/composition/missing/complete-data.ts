import { Matrix } from 'ml-matrix';
import { largestColumn, type Columns } from '../../numeric/columns';
import { StructuralModel } from '../structural-model';
import { varianceInformation } from '../variance-components';
import { completedTable, positionsFor, type Incomplete } from './model';

/** What GSPREE would find if a completed table had been observed, in the positions of the double mixed model. */
export interface CompleteDataFit {
  coefficients: Float64Array;
  covariance: Matrix;
  /** Twice the information on the variances. It is zero for that of the response levels. */
  varianceInformation: Matrix;
}

/** The M-step for the complete-data model: GSPREE with fixed effects, or with random effects of these variances. */
export function fitCompleted(data: Incomplete, imputed: Columns, variances?: number[]): CompleteDataFit | undefined {
  const { association, observed } = data;
  const at = positionsFor(observed.length);
  const model = new StructuralModel([association], 'common', variances?.slice(0, at.categories) ?? 'none', observed);
  if (model.fit(completedTable(observed, imputed))) return undefined;
  const { solver } = model;
  solver.settle();
  const reference = largestColumn(observed);
  const places = [...[...observed.keys()].filter((j) => j !== reference), at.slope];
  const found = solver.information.covariance();
  const coefficients = new Float64Array(at.factors);
  const covariance = Matrix.zeros(at.factors, at.factors);
  places.forEach((row, s) => {
    coefficients[row] = solver.coefficients[s];
    places.forEach((column, t) => covariance.set(row, column, found[s * places.length + t]));
  });
  return {
    coefficients,
    covariance,
    varianceInformation: Matrix.zeros(at.effects, at.effects).setSubMatrix(varianceInformation(solver), 0, 0),
  };
}

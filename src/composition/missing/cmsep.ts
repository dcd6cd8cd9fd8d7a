import { Matrix } from 'ml-matrix';
import { zeroColumns, type Columns } from '../../numeric/columns';
import { dot } from '../../numeric/vectors';
import { AreaSystem } from './area-system';
import type { CompleteDataFit } from './complete-data';
import type { DoubleMixedFit } from './fit';
import type { Incomplete } from './model';
import { generalisedInverse, withFactors } from './scoring';

/** The conditional mean squared error of prediction of each cell, in three parts (Zhang 2009, sections 3 and 5.5). */
export interface Cmsep {
  /** With every parameter known: which categories the missing people are in, and the area's own effects. */
  prediction: Columns;
  /** From estimating the model of the categories, had nobody been missing. */
  parameters: Columns;
  /** What the gaps add to that, through the response model above all. */
  missingness: Columns;
}

interface Uncertainty {
  coefficients: Float64Array;
  variances: number[][];
}

const varianceCovariance = (twiceInformation: Matrix): number[][] =>
  generalisedInverse(twiceInformation).mul(2).to2DArray();

/** Linearises each imputed count in the effects and parameters. The rows of the raking factors hold its derivatives. */
export function conditionalMse(data: Incomplete, fit: DoubleMixedFit, ideal: CompleteDataFit): Cmsep {
  const { scoring } = fit;
  const system = new AreaSystem(data, fit.parameters, fit.completion);
  const { at, information } = system;
  const actual = {
    coefficients: scoring.covariance,
    variances: varianceCovariance(new Matrix(scoring.variances.information)),
  };
  const hypothetical = {
    coefficients: withFactors(ideal.covariance, scoring.following),
    variances: varianceCovariance(ideal.varianceInformation),
  };
  const residuals = new Float64Array(at.effects);
  const throughParameters = (row: number, { coefficients, variances }: Uncertainty): number => {
    const slopes = residuals.map((residual, k) => information[row * at.size + k] * residual);
    return (
      system.varianceAlong(row, coefficients) +
      dot(
        slopes,
        variances.map((each) => dot(each, slopes)),
      )
    );
  };

  const [prediction, parameters, missingness] = [0, 1, 2].map(() => zeroColumns(data.missing.length, at.categories));
  for (let a = 0; a < data.missing.length; a++) {
    system.load(a);
    system.residuals(scoring.step, residuals);
    for (let j = 0; j < at.categories; j++) {
      const row = at.factors + j;
      const givenAwayByTotals = system.varianceAlong(row, scoring.totalsPrecision);
      prediction[j][a] = Math.max(0, -information[row * at.size + row] - givenAwayByTotals);
      parameters[j][a] = Math.max(0, throughParameters(row, hypothetical));
      missingness[j][a] = Math.max(0, throughParameters(row, actual) - parameters[j][a]);
    }
  }
  return { prediction, parameters, missingness };
}

// The outputs and options that SYNTH_INCOME, FAY_HERRIOT and EBLUP share.
import { SaeError, list } from '../../../src/errors';
import type { Comparison } from '../../../src/regression/diagnostics/comparison';
import type { Residuals } from '../../../src/regression/diagnostics/residuals';
import type { Diagnostic } from '../../../src/regression/diagnostics/verdict';
import type { BlendedEstimates, Estimates, ModelReport } from '../../../src/regression/report';
import { orEmpty } from '../../../src/tables/cells';
import type { Cell, Range } from '../../../src/tables/cells';
import type { Output } from '../../declaration';
import { columnOption } from '../../option';
import { summaryOutput } from '../common';

export const sharedAreaOption = columnOption(
  'The column that names the areas in both ranges. By default, the header that they share.',
  ['survey', 'areas'],
);

export const weightOption = columnOption(
  'The survey weights, for benchmarks and direct estimates. The model is unweighted.',
  ['survey'],
);

export const regionOption = columnOption(
  'With size, scales the estimates to agree with the survey in each of these regions.',
  ['areas'],
);

export const ESTIMATE_HEADERS = ['Area', 'Estimate', 'SE', 'Lower', 'Upper', 'CV'];

/** The cells under `ESTIMATE_HEADERS`, and then `more`. */
export function estimateRow({ labels, estimate, se, lower, upper }: Estimates, area: number, ...more: Cell[]): Cell[] {
  const cv = estimate[area] === 0 ? null : se[area] / Math.abs(estimate[area]);
  return [labels[area], estimate[area], se[area], lower[area], upper[area], cv, ...more];
}

export const blendedOutput: Output<{ areas: BlendedEstimates }> = {
  description:
    "Area, Estimate, SE, Lower, Upper, CV, MSE, Direct, Shrinkage. Shrinkage is the weight on the area's own data, from 0 to 1.",
  render: ({ areas }) => [
    [...ESTIMATE_HEADERS, 'MSE', 'Direct', 'Shrinkage'],
    ...areas.labels.map((_, area) =>
      estimateRow(areas, area, areas.se[area] ** 2, orEmpty(areas.direct[area]), areas.shrinkage[area]),
    ),
  ],
};

interface Estimator<Fit> {
  method: string;
  diagnose(fit: Fit): Diagnostic[];
  compare(fit: Fit): Comparison;
  residuals(fit: Fit): Residuals[];
}

function benchmarkRows({ benchmarks }: ModelReport): Range {
  if (!benchmarks)
    throw new SaeError(
      'Nothing was benchmarked. Give the options region and size, as in "region=Region; size=Households".',
    );
  return benchmarks.map(({ region, direct, model, ratio }) => [region, orEmpty(direct), orEmpty(model), ratio]);
}

function failureNotes(diagnostics: Diagnostic[]): string[] {
  const failed = diagnostics.filter(({ grade }) => grade === 'Fail').map(({ name }) => name);
  return failed.length === 0
    ? []
    : [`The model fails on ${list(failed, 6)}. See the diagnostics output before using the estimates.`];
}

export function modelOutputs<Fit extends { report: ModelReport }>(
  estimator: Estimator<Fit>,
): Record<string, Output<Fit>> {
  const { method, diagnose, compare, residuals } = estimator;
  return {
    coefficients: {
      description:
        'Term, Estimate, SE, T: the regression, with numbers centred on their means, and then the variances.',
      render: ({ report }) => [
        ['Term', 'Estimate', 'SE', 'T'],
        ...report.coefficients.map(({ term, estimate, se }) => [term, estimate, se, estimate / se]),
        ...report.variances.map(({ term, estimate, se }) => [term, estimate, se, null]),
      ],
    },
    model: {
      description: 'One cell: a formula that gives the same fit with no selection.',
      render: ({ report }) => [[report.formula]],
    },
    benchmarks: {
      description:
        "Region, Direct, Model, Ratio: each region's survey mean, its model mean, and what its areas were multiplied by.",
      render: ({ report }) => [['Region', 'Direct', 'Model', 'Ratio'], ...benchmarkRows(report)],
    },
    diagnostics: {
      description: 'Diagnostic, Value, SE, P, Verdict: checks of the model, each with a verdict in plain words.',
      slow: true,
      render: (fit) => [
        ['Diagnostic', 'Value', 'SE', 'P', 'Verdict'],
        ...diagnose(fit).map(({ name, value, se, p, grade, meaning }) => [
          name,
          ...[value, se, p].map(orEmpty),
          `${grade}: ${meaning}`,
        ]),
      ],
    },
    steps: {
      description: 'Step, Term, T, R squared: the terms that a "." in the model selected, in order of entry.',
      render: ({ report }) => [
        ['Step', 'Term', 'T', 'R squared'],
        ...report.steps.map(({ term, t, rSquared }, step) => [step + 1, term, t, rSquared]),
      ],
    },
    direct: {
      description:
        "Area, Direct, Direct SE, Model, Model SE, Z: each sampled area's survey estimate against the regression's.",
      render(fit) {
        const { labels, direct, directSe, model, modelSe, z } = compare(fit);
        return [
          ['Area', 'Direct', 'Direct SE', 'Model', 'Model SE', 'Z'],
          ...labels.map((label, i) => [label, direct[i], directSe[i], model[i], modelSe[i], z[i]]),
        ];
      },
    },
    residuals: {
      description:
        "Level, Unit, Fitted, Residual, Standardised, on the model's scale. A survey record is known by its row in the range.",
      render: (fit) => [
        ['Level', 'Unit', 'Fitted', 'Residual', 'Standardised'],
        ...residuals(fit).flatMap(({ level, units, fitted, residual, standardised }) =>
          units.map((unit, i) => [level, unit, fitted[i], residual[i], standardised[i]]),
        ),
      ],
    },
    summary: {
      ...summaryOutput((fit: Fit) => ({
        method,
        items: fit.report.items,
        notes: [...fit.report.notes, ...failureNotes(diagnose(fit))],
      })),
      slow: true,
    },
  };
}

import { compareModels, type GspreeModel } from '../../../src/composition';
import { requireSampleSize } from '../../../src/composition/prepare/sample-size';
import { count, list } from '../../../src/errors';
import { sum } from '../../../src/numeric/vectors';
import { dimensionName, type Range } from '../../../src/tables';
import type { Output } from '../../declaration';
import type { Summary } from '../common';

/** A fitted model, and how each of its ranges was read. */
export type ReadModel<Model = GspreeModel> = Model & { readings: [string, string][] };

export function coefficientRows({ groups, fits, sizeUnknown }: GspreeModel): Range {
  const rows = fits.flatMap(({ coefficients }, g) =>
    coefficients.map(({ term, estimate, standardError }) => [
      groups[g].label,
      term,
      estimate,
      sizeUnknown ? null : (standardError ?? null),
    ]),
  );
  return [['Group', 'Term', 'Estimate', 'SE'], ...rows];
}

export const modelOutputs: Record<string, Output<GspreeModel>> = {
  coefficients: {
    description: 'Group, Term, Estimate, SE: beta, the first proxy’s weight delta, and any variances.',
    render(model) {
      requireSampleSize(model, 'standard errors depend');
      return coefficientRows(model);
    },
  },
  fit: {
    description:
      'Group, Deviance, DF. A deviance far above its degrees of freedom means that areas differ from the model.',
    render(model) {
      requireSampleSize(model, 'the deviance depends');
      return [
        ['Group', 'Deviance', 'DF'],
        ...model.fits.map(({ deviance, degrees }, g) => [model.groups[g].label, deviance, degrees]),
      ];
    },
  },
  tests: {
    description: 'Test, Difference, DF, Critical, P: likelihood-ratio tests between the fixed-effects models.',
    slow: true,
    render(model) {
      requireSampleSize(model, 'tests depend');
      const rows = compareModels(model).tests.map((test) => [
        test.name,
        test.difference ?? null,
        test.degrees,
        test.critical,
        test.probability ?? null,
      ]);
      return [['Test', 'Difference', 'DF', 'Critical', 'P'], ...rows];
    },
  },
  models: {
    description:
      'Model, Slopes, Deviance, AIC: the fixed-effects models side by side. The lowest AIC fits best for its size.',
    slow: true,
    render(model) {
      requireSampleSize(model, 'the deviance depends');
      const rows = compareModels(model).models.map(({ name, slopes, deviance }) => [
        name,
        slopes,
        deviance ?? null,
        deviance === undefined ? null : deviance + 2 * slopes,
      ]);
      return [['Model', 'Slopes', 'Deviance', 'AIC'], ...rows];
    },
  },
};

const SLOPES = {
  common: 'one beta',
  category: 'a beta for each category',
  matrix: 'a matrix of betas',
  1: 'beta fixed at 1',
};

function describeMethod({ settings, frame, groups }: GspreeModel): string {
  const blend = frame.proxies.length > 1 ? [`${frame.proxies.length} blended proxies`] : [];
  if (settings.adaptive) {
    const classes = groups[0].classifications.map(({ name }) => name || 'an unnamed column');
    return `Adaptive GSPREE, learning from ${list([...blend, 'the survey', 'the likeness of areas', ...classes], 10)}`;
  }
  const separate = groups.length > 1 ? [`a separate fit for each of ${count(groups.length, 'group')}`] : [];
  return `GSPREE with ${list([SLOPES[settings.slopes], `${settings.mixed ? 'mixed' : 'fixed'} effects`, ...blend, ...separate], 4)}`;
}

/** Warns where the areas differ from a fixed-effects model by more than sampling explains. */
function misfit({ settings, fits, sizeUnknown }: GspreeModel): string[] {
  const [deviance, degrees] = [sum(fits.map((fit) => fit.deviance)), sum(fits.map((fit) => fit.degrees))];
  if (
    settings.adaptive ||
    settings.mixed ||
    sizeUnknown ||
    deviance <= degrees + 3 * Math.sqrt(2 * degrees) ||
    degrees === 0
  )
    return [];
  return [
    'The survey differs from this model by more than sampling explains, so standard errors and tests are optimistic. ' +
      'model=adaptive is likely to be more accurate.',
  ];
}

export function summariseModel(model: ReadModel): Summary {
  const { frame, fits, groups, readings, respondents, sizeUnknown } = model;
  const betas = fits.flatMap(({ coefficients }, g) =>
    coefficients
      .filter(({ term }) => term === 'beta' || term === 'delta')
      .map(({ term, estimate }): [string, number] => [
        groups.length > 1 ? `${term}: ${groups[g].label}` : term,
        estimate,
      ]),
  );
  return {
    method: describeMethod(model),
    items: [
      ...readings,
      ['Categories', dimensionName(frame.table.dimensions[frame.category])],
      ['Respondents', sizeUnknown ? 'Not known' : respondents],
      ...betas,
      ['Fit', `Converged in ${count(sum(fits.map((fit) => fit.steps)), 'step')}`],
    ],
    notes: [...model.notes, ...misfit(model)],
  };
}

import { gspree, type GspreeFit } from '../../../src/composition';
import { estimateColumns } from '../../../src/composition/bootstrap/bootstrap';
import { cellDiagnostics } from '../../../src/composition/cell-diagnostics';
import { requireSampleSize } from '../../../src/composition/prepare/sample-size';
import { count } from '../../../src/errors';
import { rowShares } from '../../../src/numeric/columns';
import { writeTable, type Table } from '../../../src/tables';
import { declare, type CallRecord, type Inputs } from '../../declaration';
import type { OptionValues } from '../../option';
import { summaryOutput, type Summary } from '../common';
import { asList, asTable } from './cell-outputs';
import { gspreeArguments, gspreeOptions, readTables, settingsOf } from './inputs';
import { modelOutputs, summariseModel, type ReadModel } from './model-outputs';

export function fitEstimate(
  inputs: Inputs<typeof gspreeArguments>,
  options: OptionValues<typeof gspreeOptions>,
  call: CallRecord,
): ReadModel<GspreeFit> {
  const settings = settingsOf(options, call);
  const { tables, readings } = readTables(inputs, options);
  return { ...gspree({ ...tables, rowTotals: tables.rowTotals as Table }, settings), readings };
}

export function summariseEstimate(fit: ReadModel<GspreeFit>): Summary {
  const summary = summariseModel(fit);
  return {
    ...summary,
    items: [...summary.items, ['Raking', `Met the totals in ${count(fit.raking.iterations, 'step')}`]],
  };
}

export const GSPREE = declare({
  name: 'GSPREE',
  description: 'Updates a census table to the present, using a survey and new totals.',
  example: '=SAE.GSPREE(Census, Survey, Population, Groups, , "model=adaptive")',
  arguments: gspreeArguments,
  options: gspreeOptions,
  slow: true,
  fit: fitEstimate,
  outputs: {
    estimate: { description: 'The estimated counts, laid out like proxy.', render: (fit) => writeTable(fit.estimate) },
    proportion: {
      description: 'Each category’s share of its area.',
      render: (fit) => asTable(fit, rowShares(estimateColumns(fit))),
    },
    residuals: {
      description: 'Pearson residuals of the survey from the model. Beyond about 3 either way is surprising.',
      render(fit) {
        requireSampleSize(fit, 'residuals depend');
        return asTable(fit, cellDiagnostics(fit).residuals);
      },
    },
    cells: {
      description:
        'A row for each cell: labels, Category, Estimate, Proportion, Proxy and Direct (the shares in proxy and survey), Sample, Residual.',
      render(fit) {
        const { proxy, direct, sample, residuals } = cellDiagnostics(fit);
        const estimate = estimateColumns(fit);
        return asList(fit, {
          Estimate: estimate,
          Proportion: rowShares(estimate),
          Proxy: proxy,
          Direct: direct,
          Sample: sample,
          Residual: residuals,
        });
      },
    },
    ...modelOutputs,
    summary: summaryOutput((fit: ReadModel<GspreeFit>, call) => {
      const summary = summariseEstimate(fit);
      const unused = 'variances' in call.given && !fit.settings.mixed;
      return unused
        ? { ...summary, notes: [...summary.notes, 'variances changes the estimate only with effects=mixed.'] }
        : summary;
    }),
  },
});

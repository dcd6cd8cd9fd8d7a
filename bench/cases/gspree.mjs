import { lib, uncached } from '../harness/case.mjs';

const { createEngine } = lib('functions');
const { gspree } = lib('src/composition');
const { drawSurvey } = lib('src/composition/draw-survey');
const { structuralModel } = lib('src/composition/fit-group');
const { acrossColumns, rowShares, zeroColumns } = lib('src/numeric/columns');
const { Random } = lib('src/numeric/random');
const { sum } = lib('src/numeric/vectors');
const { readTable } = lib('src/tables');

const REPLICATES = 5000;
const AGES = ['0 to 4', '5 to 15', '16 and over'];

/** Two proxies, a 0.4% survey and the totals, for one dominant category and several small ones, as with ethnicity. */
function simulate(areas, categories, { people = 180_000, ages = [] } = {}) {
  const random = new Random(1);
  const parts = Math.max(1, ages.length);
  const names = Array.from({ length: categories }, (_, j) => `Group ${j + 1}`);
  const pattern = zeroColumns(areas * parts, categories).map((column) => column.map(() => 0.8 * random.normal()));
  const sizes = pattern[0].map(() => (people / parts) * Math.exp(0.5 * random.normal()));
  const census = (beta, drift) =>
    rowShares(
      pattern.map((column, j) =>
        column.map((value) => Math.exp(beta * value + drift * random.normal()) / (j ? 12 * j : 1)),
      ),
    ).map((column) => column.map((share, row) => Math.round(share * sizes[row])));
  const present = census(0.9, 0.2);
  const totals = acrossColumns(present);
  const survey = drawSurvey(
    random,
    present,
    totals.map((total) => total / 250),
    'multinomial',
    zeroColumns(sizes.length, categories),
  );
  const range = (header, columns) => [
    ['Area', ...(ages.length ? ['Age'] : []), ...header],
    ...Array.from(sizes, (_, row) => [
      `Area ${Math.floor(row / parts)}`,
      ...ages.slice(row % parts, (row % parts) + 1),
      ...columns.map((column) => column[row]),
    ]),
  ];
  const columnTotals = names.map((name, j) => [name, sum(present[j])]);
  return {
    ranges: [range(names, census(1, 0)), range(names, survey), range(['People'], [totals]), columnTotals],
    proxy2: range(names, census(0.9, 0.3)),
  };
}

function districts({ data }) {
  const ranges = ['census-2011', 'survey-2021', 'area-totals-2021', 'category-totals-2021'].map((file) =>
    data(`ethnicity/${file}`),
  );
  return ranges[0] ? { ranges } : simulate(331, 6);
}
const neighbourhoods =
  (areas, categories = 6) =>
  () =>
    simulate(areas, categories, { people: 8000 });

function read({ ranges }) {
  const [proxy, survey, rowTotals, columnTotals] = ranges.map((range, i) =>
    readTable(range, `range ${i + 1}`, { totals: i > 1 }),
  );
  const tables = { proxy, survey, rowTotals, columnTotals };
  return { ranges, tables, group: gspree(tables).groups[0] };
}

const rInputs = ({ ranges: [proxy, survey, rows, columns] }) => ({
  proxy,
  survey,
  rows,
  columns: columns.map((row) => row.at(-1)).filter(Number.isFinite),
});
const R_SETUP = `
  counts <- function(frame) as.matrix(Filter(is.numeric, frame))
  logs <- log(pmax(counts(proxy), 0.5)); alpha <- logs - outer(rowMeans(logs), colMeans(logs), "+") + mean(logs)
  y <- counts(survey); sizes <- rowSums(y)
  cells <- data.frame(y = c(y), area = factor(row(y)), category = factor(col(y)), alpha = c(alpha))
  fit <- function(cells) gnm(y ~ category + alpha, eliminate = area, family = poisson, data = cells, verbose = FALSE)`;
const R_REPLICATES = 20;
const R_BOOTSTRAP = `${R_SETUP}
  target <- outer(c(counts(rows)), columns) / sum(columns); fixed <- matrix(fitted(fit(cells)), nrow(y))
  rake <- function(seed) loglin(target, list(1, 2), start = seed, fit = TRUE, eps = 1, iter = 1000, print = FALSE)$fit
  squared_error <- function() {
    truth <- rake(fixed * exp(rnorm(length(fixed), sd = 0.2)))
    cells$y <- c(t(vapply(seq_along(sizes), function(a) rmultinom(1, sizes[a], truth[a, ]), numeric(ncol(y)))))
    (rake(matrix(fitted(fit(cells)), nrow(y))) - truth)^2
  }`;

function coreFit(label, effects, prepare, r) {
  return {
    label,
    prepare: (context) => read(prepare(context)),
    run({ group }) {
      const model = structuralModel(group, 'common', effects);
      if (model.fit(group.counts)) throw new Error('The fit failed.');
      return model;
    },
    figures: ({ solver }) => ({ steps: solver.steps }),
    r: r && { ...r, inputs: rInputs, setup: R_SETUP },
  };
}

/** Through the worksheet function, on two worker threads. */
function bootstrap(label, prepare, studies = [`replicates=${REPLICATES}`]) {
  const engine = createEngine(2);
  return {
    label,
    prepare,
    repeats: 3,
    async run({ ranges, proxy2 }) {
      engine.cache.clear();
      for (const study of studies) {
        const [options, blended] = [study].flat();
        await engine.evaluate('BOOTSTRAP_MSE', [...ranges, 'rmse', options, blended && proxy2]);
      }
    },
  };
}

const adaptive = (label, prepare) => ({
  label,
  prepare: (context) => read(prepare(context)),
  run: ({ tables }) => gspree(tables, { adaptive: true }),
});

export default {
  title: 'GSPREE and its bootstrap, for 331 areas × 6 categories unless stated',
  measurements: {
    fixed: coreFit('One fit', 'none', districts, { label: 'gnm', packages: ['gnm'], run: 'fit(cells)' }),
    tenfold: coreFit('One fit to 3,310 areas', 'none', () => simulate(3310, 6)),
    whole: {
      label: 'GSPREE, from cells to cells',
      prepare: districts,
      run: ({ ranges }) => uncached('GSPREE', ...ranges),
    },
    mixed: coreFit('One mixed fit', 'category', districts, {
      label: 'glmmTMB',
      packages: ['glmmTMB'],
      run: 'glmmTMB(y ~ area + category + alpha + diag(0 + category | area), cells, poisson, REML = TRUE, sparseX = c(cond = TRUE))',
    }),
    adaptive: adaptive('The adaptive model, with matching and raking', districts),
    wide: { ...adaptive('The same for 7,201 areas × 19 categories', neighbourhoods(7201, 19)), repeats: 1 },
    bootstrap: {
      ...bootstrap('5,000 replicates', districts),
      r: {
        label: `${R_REPLICATES} replicates by gnm, loglin and rmultinom`,
        packages: ['gnm'],
        inputs: rInputs,
        setup: R_BOOTSTRAP,
        run: `for (i in 1:${R_REPLICATES}) squared_error()`,
      },
    },
    longer: { ...bootstrap('50,000 replicates', districts, ['replicates=50000']), repeats: 1 },
    adaptiveBootstrap: bootstrap('1,000 replicates of the adaptive model', districts, ['model=adaptive']),
    study: {
      ...bootstrap(
        'The published study: three models, three age groups, 5,000 replicates each',
        () => {
          const {
            ranges: [proxy, survey, rows, columns],
            proxy2,
          } = simulate(331, 6, { ages: AGES });
          const byArea = rows
            .slice(1)
            .flatMap(([area], i) => (i % 3 ? [] : [[area, sum(rows.slice(i + 1, i + 4).map((row) => row[2]))]]));
          return { ranges: [proxy, survey, byArea, columns], proxy2 };
        },
        [`replicates=${REPLICATES}`, `replicates=${REPLICATES}; by=Age`, [`replicates=${REPLICATES}; by=Age`, true]],
      ),
      repeats: 1,
    },
    hundreds: bootstrap('1,000 replicates for 720 areas', neighbourhoods(720), ['replicates=1000']),
    thousands: bootstrap('1,000 replicates for 7,201 areas', neighbourhoods(7201), ['replicates=1000']),
  },
  targets: (results) => [
    { label: 'one fit, times as fast as gnm', value: results.fixed.timesR, atLeast: 20 },
    {
      label: 'time of a fit for ten times the areas',
      value: results.tenfold.seconds / results.fixed.seconds,
      atMost: 12,
    },
    { label: 'one mixed fit, times as fast as glmmTMB', value: results.mixed.timesR, atLeast: 30 },
    {
      label: 'the adaptive model, times as fast as glmmTMB',
      value: results.mixed.rSeconds / results.adaptive.seconds,
      atLeast: 20,
    },
    {
      label: 'the bootstrap, times as fast as R',
      value: (results.bootstrap.timesR * REPLICATES) / R_REPLICATES,
      atLeast: 30,
    },
    {
      label: 'peak memory for ten times the replicates',
      value: results.longer.peakBytes / results.bootstrap.peakBytes,
      atMost: 1.25,
    },
    {
      label: 'time of a bootstrap for ten times the areas',
      value: results.thousands.seconds / results.hundreds.seconds,
      atMost: 12,
    },
  ],
};

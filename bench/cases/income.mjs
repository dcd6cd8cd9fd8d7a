import { lib } from '../harness/case.mjs';

const { createEngine } = lib('functions');
const { Random } = lib('src/numeric/random');
const { readRecords, syntheticIncome } = lib('src/regression');
const { fitNestedError } = lib('src/regression/nested-error');

const MODEL = 'Income ~ Region + logit(mortgage) + social_rented + cohabiting_no_children + flat*lone_parent';
const OPTIONS = 'cluster=Sector; weight=Weight; region=Region; size=Households';
const CANDIDATES = 150;

const share = (logit) => Number((1 / (1 + Math.exp(-logit))).toFixed(4));

/** 15,180 households in 1,173 sectors, each of which spans two or three of 7,201 areas. */
function simulate() {
  const random = new Random(1);
  const named = ['mortgage', 'social_rented', 'cohabiting_no_children', 'flat', 'lone_parent'];
  const columns = [...named, ...Array.from({ length: 12 }, (_, j) => `share_${j}`)];
  const areas = Array.from({ length: 7201 }, (_, area) => [
    `A${String(area).padStart(8, '0')}`,
    `D${Math.floor(area / 21)}`,
    `Region ${Math.floor(area / 721)}`,
    2500 + random.below(2000),
    ...columns.map(() => share(-1.5 + 0.6 * random.normal())),
  ]);
  const effects = Array.from({ length: 1173 }, () => 0.1 * random.normal());
  const survey = Array.from({ length: 15_180 }, (_, household) => {
    const sector = Math.floor((household * effects.length) / 15_180);
    const [code, , , , mortgage, social, cohabiting, flat] = areas[6 * sector + random.below(sector % 6 ? 2 : 3)];
    const logIncome = 6.3 + mortgage - social + 0.8 * cohabiting - 0.5 * flat + effects[sector] + 0.7 * random.normal();
    return [code, `S${sector}`, 1200 + random.below(700), Math.round(Math.exp(logIncome))];
  });
  return {
    survey: [['MSOA', 'Sector', 'Weight', 'Income'], ...survey],
    areas: [['MSOA', 'District', 'Region', 'Households', ...columns], ...areas],
  };
}

function load({ data }) {
  const survey = data('income/survey');
  return survey ? { survey, areas: data('income/areas') } : simulate();
}

/** Adds noisy copies of the areas' shares, so that the candidates are correlated as census columns are. */
function widen({ survey, areas: [header, ...rows] }) {
  const random = new Random(2);
  const shares = header.length - 4;
  const extra = Array.from({ length: CANDIDATES - shares }, (_, j) => `extra_${j}`);
  const copies = (row) => extra.map((_, j) => share(-2 + 3 * row[4 + (j % shares)] + 0.4 * random.normal()));
  return { survey, areas: [[...header, ...extra], ...rows.map((row) => [...row, ...copies(row)])] };
}

/** Ten copies of the survey, each with sectors of its own. */
function tenfold({ survey: [header, ...rows], areas }) {
  const copy = (_, k) => rows.map(([area, sector, weight, income]) => [area, `${sector}-${k}`, weight, income]);
  return { survey: [header, ...Array.from({ length: 10 }, copy).flat()], areas };
}

/** The whole function as a workbook gets it: in a worker, with the cells copied there and the fit copied back. */
function worksheet(label, prepare, model = MODEL) {
  const engine = createEngine(1);
  return {
    label,
    prepare,
    run({ survey, areas }) {
      engine.cache.clear();
      return engine.evaluate('SYNTH_INCOME', [survey, areas, model, null, OPTIONS]);
    },
    figures: (estimates, { survey }) => ({ households: survey.length - 1, areas: estimates.length - 1 }),
  };
}

const lmer = {
  label: 'lmer',
  packages: ['lme4'],
  inputs: ({ survey, areas }) => ({ survey, areas }),
  setup: 'households <- merge(survey, areas)',
  run: 'lmer(log(Income) ~ Region + qlogis(mortgage) + social_rented + cohabiting_no_children + flat * lone_parent + (1 | Sector), households)',
};

export default {
  title: 'Synthetic income for 7,201 areas',
  measurements: {
    core: {
      label: 'The REML fit',
      prepare(context) {
        const { survey, areas } = load(context);
        const fit = syntheticIncome(readRecords(survey, 'survey'), readRecords(areas, 'areas'), MODEL, {
          cluster: 'Sector',
        });
        return { survey, areas, fit };
      },
      run: ({ fit }) => fitNestedError(fit.design, fit.sample),
      r: lmer,
    },
    // A fresh worker takes several calls to warm up, so five would not give a steady median.
    whole: { ...worksheet('SYNTH_INCOME, from cells to cells', load), repeats: 21 },
    selection: worksheet(
      `The same, selecting among ${CANDIDATES} columns, their logits and interactions`,
      (context) => widen(load(context)),
      'Income ~ Region + .',
    ),
    larger: worksheet('SYNTH_INCOME with ten times the households', (context) => tenfold(load(context))),
  },
  targets: ({ core, whole, selection, larger }) => [
    { label: 'the fit, times as fast as lmer', value: core.timesR, atLeast: 10 },
    { label: 'the whole function, times as fast as lmer alone', value: core.rSeconds / whole.seconds, atLeast: 2 },
    { label: 'selection, in lmer fits', value: selection.seconds / core.rSeconds, atMost: 5 },
    { label: 'time for ten times the households', value: larger.seconds / whole.seconds, atMost: 12 },
    { label: 'memory for ten times the households', value: larger.addedBytes / whole.addedBytes, atMost: 12 },
  ],
};

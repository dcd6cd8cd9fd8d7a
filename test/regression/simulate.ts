import { Random } from '../../src/numeric/random';
import { records } from '../support/call';

/**
 * Areas with known mean incomes, and a survey of every other one. `logIncome(area, noise, random)` gives a
 * household's log income about the area's effect, and the other settings can spoil the model too.
 */
export function simulateIncome(seed, settings = {}) {
  const { areas: count = 160, households = () => 10, between = 0.12, within = 0.5 } = settings;
  const { trend = ({ x }) => 0.25 * x, noise = (_area, random) => within * random.normal() } = settings;
  const { effect = (_area, random) => between * random.normal(), sector = (area) => area.index } = settings;
  const random = new Random(seed);
  const areas = [['Ward', 'District', 'Region', 'Households', 'x', 'other']];
  const survey = [['Ward', 'Sector', 'Weight', 'Income']];
  const truth = [];
  for (let index = 0; index < count; index++) {
    const area = { index, x: random.normal(), other: random.normal() };
    const size = 1000 + random.below(2000);
    const centre = 6 + trend(area) + effect(area, random);
    areas.push([
      `W${index}`,
      `D${Math.floor(index / 10)}`,
      index < count / 2 ? 'North' : 'South',
      size,
      area.x,
      area.other,
    ]);
    truth.push(Math.exp(centre + within ** 2 / 2));
    const sampled = index % 2 ? 0 : households(area);
    for (let i = 0; i < sampled; i++) {
      survey.push([`W${index}`, sector(area, i), (2 * size) / sampled, Math.exp(centre + noise(area, random))]);
    }
  }
  return { survey, areas, truth };
}

/** Known area means, and direct estimates of all but every fifth. `stated` turns a true error into the published one. */
export function simulateDirect(seed, settings = {}) {
  const { areas: count = 80, between = 1, trend = ({ x }) => 20 + 2 * x, back = (value) => value } = settings;
  const { stretch = () => 1, error = (random) => 0.7 + 1.3 * random.uniform(), stated = (se) => se } = settings;
  const random = new Random(seed);
  const areas = [['Ward', 'Direct', 'SE', 'x', 'other']];
  const truth = [];
  for (let index = 0; index < count; index++) {
    const area = { x: random.normal(), other: random.normal() };
    const value = trend(area) + between * random.normal();
    const se = error(random);
    const direct = back(value + se * random.normal());
    areas.push([
      `W${index}`,
      ...(index % 5 === 4 ? [null, null] : [direct, stated(se) * stretch(direct)]),
      area.x,
      area.other,
    ]);
    truth.push(back(value));
  }
  return { areas, truth };
}

/** Whole populations of 40 units, of which up to 12 are surveyed. */
export function simulateUnits(seed, { areas: count = 40, trend = ({ x }) => 10 + 2 * x } = {}) {
  const random = new Random(seed);
  const areas = [['Ward', 'Region', 'Units', 'x', 'climate', 'other']];
  const survey = [['Ward', 'y', 'x']];
  const truth = [];
  for (let index = 0; index < count; index++) {
    const [centre, effect, climate] = [random.normal(), random.normal(), random.normal()];
    const units = Array.from({ length: 40 }, () => {
      const x = centre + random.normal();
      return [`W${index}`, trend({ x, centre, climate }) + effect + 2 * random.normal(), x];
    });
    const mean = (column) => units.reduce((total, unit) => total + unit[column], 0) / units.length;
    areas.push([`W${index}`, index % 2 ? 'North' : 'South', units.length, mean(2), climate, random.normal()]);
    survey.push(...units.slice(0, 3 * (index % 5)));
    truth.push(mean(1));
  }
  return { survey, areas, truth };
}

/** Each diagnostic's grade, by name. */
export const grades = (diagnostics) =>
  Object.fromEntries(records(diagnostics).map(({ Diagnostic, Verdict }) => [Diagnostic, Verdict.split(':')[0]]));

export const seeds = (count) => Array.from({ length: count }, (_, seed) => seed + 1);

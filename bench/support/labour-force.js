// A labour force whose truth is known, and repeated surveys of it. CommonJS, so that Jest can load it too.
const STATUSES = ['Employed', 'Unemployed', 'Inactive'];
const AGES = ['15 to 24', '25 to 34', '35 to 44', '45 and over'];
const PER_STATE = 2 * AGES.length;
const HEADERS = ['State', 'Sex', 'Age'];
/** The chance that a person follows their cluster. Its square is about the correlation within clusters. */
const CONFORMITY = 0.25;

const MODEL = 'Status ~ Sex*Age + State';
const DESIGN = { weight: 'Weight', strata: 'State', cluster: 'PSU' };

/** The truth differs from the census by state and by sex, so MODEL holds, and so does "Sex + Age + State". */
function simulatePopulation(random, states) {
  const factors = (spread) => STATUSES.map(() => Math.exp(spread * random.normal()));
  const bySex = { Female: [1, 1.2, 0.7], Male: [1, 0.9, 1.1] };
  const groups = Array.from({ length: states }).flatMap((_, state) => {
    const byState = factors(0.2);
    return Object.keys(bySex).flatMap((sex) =>
      AGES.map((age) => {
        const census = factors(0.25).map((factor, j) => Math.round([11_000, 3000, 7000][j] * factor));
        const odds = census.map((people, j) => people * byState[j] * bySex[sex][j]);
        const population = Math.round(odds[0] + odds[1] + odds[2]);
        const truth = odds.map((each) => each / (odds[0] + odds[1] + odds[2]));
        return { labels: [`State ${String(state + 1).padStart(3, '0')}`, sex, age], census, population, truth };
      }),
    );
  });
  return {
    groups,
    census: [[...HEADERS, ...STATUSES], ...groups.map(({ labels, census }) => [...labels, ...census])],
    totals: [[...HEADERS, 'Population'], ...groups.map(({ labels, population }) => [...labels, population])],
  };
}

/** About `records` people in `clusters` clusters a state, with weights that differ between clusters. */
function simulateSurvey(random, { groups }, clusters, records) {
  const all = (clusters * groups.length) / PER_STATE;
  const rows = [[...HEADERS, 'PSU', 'Weight', 'Status']];
  for (let cluster = 0; cluster < all; cluster++) {
    const [weight, common] = [60 + random.below(80), random.uniform()];
    while (rows.length <= ((cluster + 1) * records) / all) {
      const { labels, truth } = groups[Math.floor(cluster / clusters) * PER_STATE + random.below(PER_STATE)];
      const draw = random.uniform() < CONFORMITY ? common : random.uniform();
      rows.push([...labels, cluster + 1, weight, STATUSES[+(draw > truth[0]) + +(draw > truth[0] + truth[1])]]);
    }
  }
  return rows;
}

/** Compares reported errors with the real spread of estimates about the truth, pooled over cells and surveys. */
class Calibration {
  reported = 0;
  real = 0;
  covered = 0;
  count = 0;

  add({ estimate, se, lower, upper }, truth) {
    this.reported += (se / truth) ** 2;
    this.real += (estimate / truth - 1) ** 2;
    this.covered += +(lower <= truth && truth <= upper);
    this.count++;
  }

  get figures() {
    return {
      seRatio: Math.sqrt(this.reported / this.real),
      coverage: this.covered / this.count,
      rrmse: Math.sqrt(this.real / this.count),
    };
  }
}

function* surveys({ Random, readRecords }, population, { clusters, records, replicates }) {
  for (let replicate = 1; replicate <= replicates; replicate++) {
    yield readRecords(simulateSurvey(new Random(1, replicate), population, clusters, records), 'survey');
  }
}

/** Scores the share unemployed over many surveys: in each group, and post-stratified in each state. `core` is the package. */
function repeatDirect(core, plan) {
  const population = simulatePopulation(new core.Random(1), plan.states);
  const totals = core.readTable(population.totals, 'totals');
  const stateTruths = Array.from({ length: plan.states }, (_, state) => {
    const total = (share) =>
      population.groups
        .slice(PER_STATE * state, PER_STATE * (state + 1))
        .reduce((sum, group) => sum + group.population * share(group), 0);
    return total(({ truth }) => truth[1]) / total(() => 1);
  });
  const [groups, states] = [new Calibration(), new Calibration()];
  for (const survey of surveys(core, population, plan)) {
    const byGroup = core.directEstimates(survey, 'Status', { ...DESIGN, by: 'State, Sex, Age' }).estimates;
    const byState = core.directEstimates(survey, 'Status', { ...DESIGN, by: 'State', totals }).estimates;
    // DIRECT sorts the categories, which puts Unemployed last.
    population.groups.forEach(({ truth }, group) => groups.add(byGroup[3 * group + 2], truth[1]));
    stateTruths.forEach((truth, state) => states.add(byState[3 * state + 2], truth));
  }
  return { groups: groups.figures, states: states.figures };
}

/** Scores each group's unemployment rate over many surveys, and how often each test rejects a true model at 5%. */
function repeatSpree(core, plan) {
  const population = simulatePopulation(new core.Random(1), plan.states);
  const [proxy, totals] = [core.readTable(population.census, 'proxy'), core.readTable(population.totals, 'totals')];
  const settings = {
    ...DESIGN,
    rate: 'Unemployed/(Employed+Unemployed)',
    against: 'Sex + Age + State',
    smallGroups: plan.smallGroups,
  };
  const rates = new Calibration();
  const sizes = { fitTest: {}, nestedTest: {} };
  for (const survey of surveys(core, population, plan)) {
    const fit = core.surveySpree(proxy, survey, totals, MODEL, settings);
    population.groups.forEach(({ truth }, group) =>
      rates.add(fit.rates.rows[group].rate, truth[1] / (truth[0] + truth[1])),
    );
    for (const [test, size] of Object.entries(sizes)) {
      for (const { name, p } of fit[test].rows) size[name] = (size[name] ?? 0) + +(p < 0.05) / plan.replicates;
    }
  }
  return { rates: rates.figures, ...sizes };
}

module.exports = { DESIGN, MODEL, simulatePopulation, simulateSurvey, repeatDirect, repeatSpree };

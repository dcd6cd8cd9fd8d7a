import fixture from './fixtures/survey.json';

export { fixture };
export const DESIGN = 'weight=Weight; strata=Zone; cluster=PSU';
export const MODEL = 'Status ~ Sex + Age + Area';

/** A range from columns by name. */
export function fromColumns(columns) {
  const lists = Object.values(columns);
  return [Object.keys(columns), ...lists[0].map((_, row) => lists.map((list) => list[row]))];
}

const { Area, Sex, Age, Region } = fixture.groups;
const [Employed, Unemployed, Inactive] = [0, 1, 2].map((j) => fixture.census.map((row) => row[j]));

export const survey = fromColumns(fixture.records);
export const census = fromColumns({ Region, Area, Sex, Age, Employed, Unemployed, Inactive });
export const totals = fromColumns({ Area, Sex, Age, Population: fixture.population });

/** A copy of a range with each record's fields changed as `change` says, or the record dropped if it gives false. */
export function edit([header, ...rows], change) {
  const edited = rows.flatMap((row, index) => {
    const record = Object.fromEntries(header.map((name, j) => [name, row[j]]));
    const changes = change(record, index);
    return changes === false ? [] : [Object.values({ ...record, ...changes })];
  });
  return [header, ...edited];
}

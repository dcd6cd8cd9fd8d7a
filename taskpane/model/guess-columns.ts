import { optionsOf, type Task } from '../tasks/task';

/** Headers that can only mean one thing. A survey's weights or clusters left out would go unnoticed. */
const TELLING_HEADERS: Record<string, RegExp> = {
  weight: /^((survey|sampling|design|household|person)[ _])?(weights?|wgt|wt)$/i,
  cluster: /^(cluster|psu|(postcode[ _])?sector)$/i,
  strata: /^strat(um|a)$/i,
  se: /^(se|standard[ _]error)$/i,
  margin: /^(margin([ _]of[ _]error)?|moe|conf)$/i,
  variance: /^(sampling[ _])?variance$/i,
};

/** Options that a newly picked range's headers suggest. The form shows them, so a wrong guess is plain to see. */
export function guessColumns(task: Task, argument: string, headers: string[]): Record<string, string> {
  const guesses = Object.entries(optionsOf(task)).flatMap(([name, { of }]) => {
    const header =
      name in task.options && of?.includes(argument) && headers.find((each) => TELLING_HEADERS[name]?.test(each));
    return header ? [[name, header]] : [];
  });
  return Object.fromEntries(guesses);
}

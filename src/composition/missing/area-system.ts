import { positionsFor, type Completion, type Incomplete, type Parameters, type Positions } from './model';

/**
 * One area's score and information with its random effects integrated out, as in a linear mixed model. They are those
 * of what was observed, not of the completed table, which would count imputed people as evidence.
 */
export class AreaSystem {
  readonly at: Positions;
  /** Row by row. Its block for the raking factors is minus the covariance of the missing people's counts. */
  readonly information: Float64Array;
  /** The score that the coefficients would have if the area's effects were chosen afresh. */
  readonly score: Float64Array;
  private readonly pivot: Float64Array;

  constructor(
    private readonly data: Incomplete,
    private readonly parameters: Parameters,
    private readonly completion: Completion,
  ) {
    this.at = positionsFor(data.observed.length);
    this.information = new Float64Array(this.at.size ** 2);
    this.score = new Float64Array(this.at.size);
    this.pivot = new Float64Array(this.at.size);
  }

  /** Moves to an area. */
  load(area: number): void {
    const { at, information, score } = this;
    const { effects, variances } = this.parameters;
    information.fill(0);
    score.fill(0);
    this.loadCells(area);
    for (let j = 0; j < at.categories; j++) {
      this.addCopy(at.slope, j, this.data.association[j][area]);
      this.addCopy(at.level, at.response + j, 1);
    }
    for (let k = 0; k < at.effects; k++) {
      const effect = effects[k][area];
      for (let i = 0; i < at.size; i++) score[i] += information[k * at.size + i] * effect;
    }
    for (let k = 0; k < at.effects; k++) if (variances[k] > 0) this.integrateOut(k, variances[k]);
    for (let i = 1; i < at.size; i++) for (let k = 0; k < i; k++) this.set(i, k, information[i * at.size + k]);
  }

  /** What is left of the score of an area's effects after the coefficients take a step. Times its variance, it is the effect. */
  residuals(step: Float64Array, target: Float64Array): Float64Array {
    const { at, information, score } = this;
    for (let k = 0; k < at.effects; k++) {
      let rest = score[k];
      for (let i = 0; i < at.size; i++) rest -= information[k * at.size + i] * step[i];
      target[k] = rest;
    }
    return target;
  }

  /** The variance of one row of the information times parameters that have this covariance. */
  varianceAlong(row: number, covariance: Float64Array): number {
    const { information } = this;
    const { size } = this.at;
    let total = 0;
    for (let i = 0; i < size; i++) {
      let rest = (covariance[i * size + i] * information[row * size + i]) / 2;
      for (let k = 0; k < i; k++) rest += covariance[i * size + k] * information[row * size + k];
      total += rest * information[row * size + i];
    }
    return 2 * total;
  }

  /** An area is one multinomial draw: observed in each category, or missing. */
  private loadCells(a: number): void {
    const { at, score } = this;
    const { observed, missing } = this.data;
    const { shares, response, imputed } = this.completion;
    let [people, unseen] = [missing[a], 0];
    for (let j = 0; j < at.categories; j++) {
      people += observed[j][a];
      unseen += shares[j][a] * (1 - response[j][a]);
    }
    for (let j = 0; j < at.categories; j++) {
      const share = shares[j][a];
      const rate = response[j][a];
      const seen = people * share * rate;
      const completed = observed[j][a] + imputed[j][a];
      score[j] = completed - people * share;
      score[at.response + j] = observed[j][a] - completed * rate;
      for (let k = 0; k < at.categories; k++) {
        const own = j === k ? seen : 0;
        const otherRate = response[k][a];
        const joint = people * share * shares[k][a];
        const hidden = unseen > 0 ? (joint * (1 - rate) * (1 - otherRate)) / unseen : 0;
        this.set(j, k, own + hidden - joint);
        this.set(j, at.response + k, own * (1 - rate) - hidden * otherRate);
        this.set(at.response + j, at.response + k, own * (1 - rate) ** 2 + hidden * rate * otherRate);
        const spread = missing[a] > 0 ? imputed[j][a] * (+(j === k) - imputed[k][a] / missing[a]) : 0;
        this.set(at.factors + j, at.factors + k, -spread);
        this.set(at.factors + j, k, -spread);
        this.set(at.factors + j, at.response + k, spread * otherRate);
      }
    }
  }

  private set(row: number, column: number, value: number): void {
    this.information[row * this.at.size + column] = this.information[column * this.at.size + row] = value;
  }

  /** The chain rule, for a parameter that moves another's predictor by `weight`. */
  private addCopy(target: number, source: number, weight: number): void {
    const { information, score } = this;
    const { size } = this.at;
    for (let i = 0; i < size; i++) information[target * size + i] += weight * information[source * size + i];
    for (let i = 0; i < size; i++) information[i * size + target] += weight * information[i * size + source];
    score[target] += weight * score[source];
  }

  /** The Sherman-Morrison formula, in a form that never divides by the variance. It keeps only the lower triangle. */
  private integrateOut(effect: number, variance: number): void {
    const { information, score, pivot } = this;
    const { size } = this.at;
    for (let i = 0; i < size; i++) pivot[i] = information[i < effect ? effect * size + i : i * size + effect];
    const conditional = variance / (1 + variance * pivot[effect]);
    const own = score[effect];
    for (let i = 0; i < size; i++) {
      const weight = conditional * pivot[i];
      score[i] -= weight * own;
      for (let k = 0; k <= i; k++) information[i * size + k] -= weight * pivot[k];
    }
  }
}

declare module 'jstat' {
  interface Statistics {
    gammaln(x: number): number;
    lowRegGamma(shape: number, x: number): number;
    ibeta(x: number, a: number, b: number): number;
    normal: { inv(probability: number, mean: number, deviation: number): number };
    studentt: { inv(probability: number, degrees: number): number };
  }
  const jStat: Statistics;
  export = jStat;
}

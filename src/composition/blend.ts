/** What the search for the proxies' weights needs of a model. */
export interface Blendable {
  /** Fits at these weights. With `moving` proxies, returns the Gauss-Newton change in the weight of all but the first. */
  fitAt(weights: number[], moving: number[]): number[] | undefined;
  objective(): number;
}

interface Blend {
  weights: number[];
  objective: number;
}

const MOST_STEPS = 50;

/** The best weights for these proxies alone, provided that all come out positive. */
function interiorBlend(model: Blendable, members: number[], proxies: number, tolerance: number): Blend | undefined {
  const weights = Array.from({ length: proxies }, (_, k) => (members.includes(k) ? 1 / members.length : 0));
  if (!model.fitAt(weights, [])) return undefined;
  for (let step = 0; step < MOST_STEPS; step++) {
    const changes = members.length > 1 ? model.fitAt(weights, members) : [];
    if (!changes) return undefined;
    if (changes.every((change) => Math.abs(change) <= tolerance)) {
      return members.every((k) => weights[k] > 0) ? { weights, objective: model.objective() } : undefined;
    }
    changes.forEach((change, i) => {
      weights[members[i + 1]] += change;
      weights[members[0]] -= change;
    });
    if (weights.some((weight) => !(Math.abs(weight) < 3))) return undefined;
  }
  return undefined;
}

function bestBlend(model: Blendable, members: number[], proxies: number, tolerance: number): Blend | undefined {
  const interior = interiorBlend(model, members, proxies, tolerance);
  if (interior || members.length === 1) return interior;
  // A later proxy is the first to go, and stays out on a tie.
  const rivals = members
    .map((_, i) => members.filter((__, k) => k !== members.length - 1 - i))
    .flatMap((fewer) => bestBlend(model, fewer, proxies, tolerance) ?? []);
  return rivals.reduce<Blend | undefined>(
    (best, next) => (best && best.objective <= next.objective + 1e-7 ? best : next),
    undefined,
  );
}

/** The weights of several proxies, none negative and summing to 1, that fit best. Leaves the model fitted there. */
export function blendProxies(model: Blendable, proxies: number, tolerance: number): number[] | undefined {
  const all = Array.from({ length: proxies }, (_, k) => k);
  const weights = bestBlend(model, all, proxies, tolerance)?.weights;
  const used = all.filter((k) => weights?.[k]);
  if (!weights || used.length === proxies) return weights;
  return model.fitAt(weights, []) && model.fitAt(weights, used) && weights;
}

/** The finaliser of MurmurHash3: neighbouring integers give unrelated ones. */
function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

// Marsaglia and Tsang's (2000) ziggurat: the normal density cut into layers of equal area.
const LAYERS = 128;
const TAIL_START = 3.442619855899;
const LAYER_AREA = 9.91256303526217e-3;
const density = (x: number): number => Math.exp(-0.5 * x * x);
const layerWidths = new Float64Array(LAYERS + 1);
layerWidths[0] = LAYER_AREA / density(TAIL_START);
layerWidths[1] = TAIL_START;
for (let layer = 2; layer < LAYERS; layer++) {
  const below = layerWidths[layer - 1];
  layerWidths[layer] = Math.sqrt(-2 * Math.log(LAYER_AREA / below + density(below)));
}
const layerHeights = layerWidths.map(density);

/**
 * Repeatable random numbers: xoshiro128** (Blackman and Vigna 2021), one stream for each seed and stream number.
 * Published workbooks depend on these exact sequences, so they live here and not in a library that may change them.
 */
export class Random {
  private readonly state = new Int32Array(4);

  constructor(seed: number, stream = 0) {
    for (let word = 0; word < 4; word++) {
      const salt = Math.imul(word + 1, 0x9e3779b9);
      this.state[word] = scramble(scramble((seed + salt) | 0) + scramble((stream - salt) | 0) * 3);
    }
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const state = this.state;
    const second = state[1];
    const product = Math.imul(second, 5);
    const third = state[2] ^ state[0];
    const fourth = state[3] ^ second;
    state[0] ^= fourth;
    state[1] = second ^ third;
    state[2] = third ^ (second << 9);
    state[3] = (fourth << 11) | (fourth >>> 21);
    return Math.imul((product << 7) | (product >>> 25), 9);
  }

  /** Uniform, strictly between 0 and 1. */
  uniform(): number {
    return (this.bits() + 2147483648.5) / 4294967296;
  }

  /** A whole number from 0 to `limit` − 1. */
  below(limit: number): number {
    return Math.floor(this.uniform() * limit);
  }

  /** Standard normal. */
  normal(): number {
    const bits = this.bits();
    const layer = bits & (LAYERS - 1);
    const x = (((bits >> 7) + 0.5) / 16777216) * layerWidths[layer];
    return Math.abs(x) < layerWidths[layer + 1] ? x : this.normalAtEdge(x, layer);
  }

  private normalAtEdge(x: number, layer: number): number {
    if (layer > 0) {
      const height = layerHeights[layer] + this.uniform() * (layerHeights[layer + 1] - layerHeights[layer]);
      return height < density(x) ? x : this.normal();
    }
    for (;;) {
      const excess = -Math.log(this.uniform()) / TAIL_START;
      if (-2 * Math.log(this.uniform()) > excess * excess) return Math.sign(x) * (TAIL_START + excess);
    }
  }
}

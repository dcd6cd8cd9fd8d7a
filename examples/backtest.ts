import { simulateCensuses } from './census-update';
import type { Example } from './example';

export function backtestExample(): Example {
  const { earlier, later } = simulateCensuses();
  return {
    functionName: 'BACKTEST',
    title: 'Households by tenure in 60 invented wards, at two censuses ten years apart (simulated)',
    inputs: { proxy: earlier, truth: later },
    options: 'sample_size=10000',
  };
}

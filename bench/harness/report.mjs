const number = (value) => value.toLocaleString('en-GB', { maximumSignificantDigits: 3 });
const time = (seconds) => (seconds < 1 ? `${number(seconds * 1e3)} ms` : `${number(seconds)} s`);
const megabytes = (bytes) => `${number(bytes / 1e6)} MB`;

export function describeMeasurement(label, result) {
  const { source, seconds, cpuSeconds, peakBytes, addedBytes, figures, rLabel, rSkipped, rSeconds, timesR } = result;
  const lines = [
    `  ${label} (${source} input)`,
    `${time(seconds)} (CPU ${time(cpuSeconds)}); peak memory ${megabytes(peakBytes)}, of which the run added ${megabytes(addedBytes)}`,
  ];
  const reported = Object.entries(figures).map(
    ([name, value]) => `${name} ${typeof value === 'number' ? number(value) : value}`,
  );
  if (reported.length > 0) lines.push(reported.join('; '));
  if (rSkipped) lines.push(`R's ${rLabel} was not timed: ${rSkipped}`);
  else if (rLabel) lines.push(`R's ${rLabel}: ${time(rSeconds)}, ${number(timesR)} times as long`);
  return lines.join('\n    ');
}

export function describeTarget({ label, value, atLeast = -Infinity, atMost = Infinity }) {
  const bounds = Object.entries({ 'at least': atLeast, 'at most': atMost }).filter(([, bound]) =>
    Number.isFinite(bound),
  );
  const target = `target ${bounds.map(([words, bound]) => `${words} ${number(bound)}`).join(' and ')}`;
  if (Number.isNaN(value)) return { missed: false, line: `  not measured: ${label} (${target})` };
  const missed = !(value >= atLeast && value <= atMost);
  return { missed, line: `  ${missed ? 'MISSED' : 'met'}: ${label}: ${number(value)} (${target})` };
}

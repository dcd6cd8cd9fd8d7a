// A file in bench/cases exports, as its default:
//
//   title         what it measures
//   measurements  by name, each with
//     label         a line for the report
//     prepare       ({ data }) => input. Not timed. data('labour/survey') is that CSV file as a range, or undefined
//                   without --data, when the case simulates an input of the same shape
//     run           (input, repeat) => output. Timed, and may be async. A worksheet function caches its fits, so call
//                   it through `uncached`
//     figures       optional (output, input) => numbers or text by name, to report; throw if the output is wrong
//     repeats       optional; by default as many as fit in a second, and at least five
//     r             optional { label, packages, inputs, setup, run }. inputs(input) gives R its variables: a range
//                   becomes a data frame, and numbers a vector. setup is R code that is not timed, and run is timed
//   targets       optional (results) => [{ label, value, atLeast or atMost }]. A result has seconds, cpuSeconds,
//                 peakBytes (the process), addedBytes (what one run added), figures, rSeconds and timesR. The last
//                 two are NaN without R, and a target whose value is NaN is reported as not measured
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/** A module of the built package, such as lib('src/raking'). */
export const lib = (path) => require(`../../dist/lib/${path}`);

/** Calls a worksheet function on this thread, with nothing cached. */
export const uncached = (name, ...values) => new (lib('functions/engine').Engine)().evaluate(name, values);

export const loadCase = async (name) => (await import(`../cases/${name}.mjs`)).default;

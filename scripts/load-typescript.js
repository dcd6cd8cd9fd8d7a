// Lets a script require the project's TypeScript without building it first.
const { transformFileSync } = require('@swc/core');

require.extensions['.ts'] = (module, filename) => {
  const { code } = transformFileSync(filename, { module: { type: 'commonjs' }, jsc: { target: 'es2022' } });
  module._compile(code, filename);
};

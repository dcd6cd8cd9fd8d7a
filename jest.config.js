module.exports = {
  roots: ['<rootDir>/test'],
  testRegex: '\\.test\\.tsx?$',
  transform: {
    '\\.tsx?$': ['@swc/jest', { jsc: { target: 'es2022', transform: { react: { runtime: 'automatic' } } } }],
  },
  setupFiles: ['<rootDir>/test/support/seed-properties.ts'],
  // Looking Math up through Jest's sandbox makes numerical loops many times slower.
  sandboxInjectedGlobals: ['Math'],
  testTimeout: 120_000,
};

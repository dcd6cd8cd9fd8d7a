const common = {
  roots: ['<rootDir>/test'],
  testRegex: '\\.test\\.tsx?$',
  transform: {
    '\\.tsx?$': ['@swc/jest', { jsc: { target: 'es2022', transform: { react: { runtime: 'automatic' } } } }],
  },
  setupFiles: ['<rootDir>/test/support/seed-properties.ts'],
  // Looking Math up through Jest's sandbox makes numerical loops many times slower.
  sandboxInjectedGlobals: ['Math'],
  // The office.js of one test file may still be finishing a batch when Jest would delete its objects.
  testEnvironmentOptions: { globalsCleanup: 'off' },
};

module.exports = {
  testTimeout: 180_000,
  projects: [
    { ...common, displayName: 'unit', testPathIgnorePatterns: ['<rootDir>/test/browser/'] },
    {
      ...common,
      displayName: 'browser',
      roots: ['<rootDir>/test/browser'],
      globalSetup: '<rootDir>/test/support/choose-browser.js',
    },
  ],
};

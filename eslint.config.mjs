import js from '@eslint/js';
import officeAddins from 'eslint-plugin-office-addins';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each folder may import only from those after it. */
const layers = ['preview', 'site', 'taskpane', 'cli', 'templates', 'files', 'examples', 'functions', 'src'];
const methods = ['raking', 'composition', 'regression', 'survey', 'validation'];
const node = { group: ['node:*'], message: 'This code also runs in the browser.' };

function mayNotImport(files, folders, ...patterns) {
  const upwards = { regex: `^(\\.\\./)+(${folders.join('|')})(/|$)`, message: 'Imports point down only.' };
  return { files, rules: { 'no-restricted-imports': ['error', { patterns: [upwards, ...patterns] }] } };
}
const above = (layer) => layers.slice(0, layers.indexOf(layer));

export default typescript.config(
  { ignores: ['dist', 'coverage', '.cache'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node } } },
  { files: ['**/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['test/**'], languageOptions: { globals: { ...globals.jest, ...globals.browser } } },
  {
    files: layers.map((layer) => `${layer}/**/*.{ts,tsx}`),
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      eqeqeq: 'error',
    },
  },
  mayNotImport(['site/**'], ['preview', 'cli'], node),
  mayNotImport(['taskpane/**'], [...above('taskpane'), 'cli'], node),
  mayNotImport(['cli/**'], above('cli')),
  mayNotImport(['templates/**'], above('templates')),
  mayNotImport(['files/**'], above('files'), node),
  mayNotImport(['examples/**'], above('examples'), node),
  mayNotImport(['functions/**'], above('functions')),
  mayNotImport(['src/**'], above('src'), node),
  mayNotImport(['src/tables/**', 'src/numeric/**'], [...above('src'), ...methods], node),
  {
    files: ['src/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'process', 'Office', 'Excel', 'fetch'] },
  },
  {
    files: ['taskpane/**'],
    plugins: { 'office-addins': officeAddins, 'react-hooks': reactHooks },
    rules: {
      'office-addins/no-context-sync-in-loop': 'error',
      'office-addins/no-empty-load': 'error',
      'office-addins/no-navigational-load': 'error',
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
    },
  },
);

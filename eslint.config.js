import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['target', 'site', 'vendor', '.ci/fuzz', '**/dist'] },
  js.configs.recommended,
  {
    files: ['templates/**/*.js', 'src/**/*.js'],
    languageOptions: { globals: globals.browser },
  },
  { files: ['npm/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['editors/**/*.js', 'npm/*.cjs'],
    languageOptions: { sourceType: 'commonjs', globals: globals.node },
  },
  // Tests and benchmarks run in Node, and pass functions to the browser.
  {
    files: ['tests/**/*.js', 'benches/**/*.js', '.ci/*.js'],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
];

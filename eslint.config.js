import js from '@eslint/js'
import globals from 'globals'

export default [
  { ignores: ['**/target/', 'out/', 'npm/dist/', '**/snapshots/'] },
  // Browsers let a call be assigned to until it runs. ESLint's parser does not.
  { ignores: ['**/fixtures/sloppy-call-targets.js'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: ['error', 'smart'], 'no-redeclare': ['error', { builtinGlobals: false }] },
  },
  {
    files: ['examples/**'],
    languageOptions: { globals: globals.browser },
  },
  {
    // What weir ships runs as it is in the oldest targets.
    files: ['*/src/main/resources/**/*.js', 'browser/**/*.js'],
    languageOptions: {
      ecmaVersion: 5,
      sourceType: 'script',
      globals: { ...globals.es2025, ...globals.browser, ...globals.worker },
    },
    rules: {
      // ES5 cannot leave out a catch binding.
      'no-unused-vars': ['error', { caughtErrors: 'none' }],
    },
  },
  {
    // These import each other, and are bundled into ES5.
    files: ['browser/helpers/*.js', 'browser/{gate,web,regexp}/*.js', 'browser/polyfills/unless.js', 'browser/loader/{redirect,top-level-await}.js'],
    ignores: ['browser/helpers/install.js'],
    languageOptions: { ecmaVersion: 2015, sourceType: 'module', globals: { define: 'readonly', SuppressedError: 'readonly' } },
  },
  {
    // Cases for the lowerings, whose odd code is the point. A misspelt name would still hide a fault.
    files: ['compiler/src/test/resources/**/transpile/fixtures/**'],
    languageOptions: {
      sourceType: 'script',
      // Each is run as the body of a function.
      globals: { arguments: 'readonly', log: 'readonly', attempt: 'readonly', wait: 'readonly' },
    },
    rules: {
      ...Object.fromEntries(Object.keys(js.configs.recommended.rules).map((rule) => [rule, 'off'])),
      eqeqeq: 'off',
      'no-undef': 'error',
    },
  },
  // ESLint does not know that sloppy code hoists functions out of blocks.
  { files: ['**/fixtures/sloppy-mode.js'], rules: { 'no-undef': 'off' } },
  { files: ['**/transpile/harness.js'], languageOptions: { sourceType: 'script' } },
  {
    // The gate's samples of syntax, which are there to be parsed.
    files: ['browser/gate/samples.js'],
    languageOptions: { ecmaVersion: 'latest', sourceType: 'module' },
    rules: { 'no-unused-vars': 'off', 'no-unused-private-class-members': 'off' },
  },
]

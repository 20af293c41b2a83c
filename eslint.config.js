import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

export default ts.config(
  { ignores: ['**/dist', '**/*.generated.ts', 'test/package/released/*.js'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['docs/examples/audio-worklet/processor.js'], languageOptions: { globals: globals.audioWorklet } },
  // VS Code loads an extension as CommonJS.
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  // A build without SIMD drops the statements that have the label BQN_SIMD, and a minified one those with BQN_NAMES.
  { files: ['runtime/**/*.ts'], rules: { 'no-unused-labels': 'off' } },
  // Thresholds are named numbers, which may be equal.
  { files: ['**/tuning.ts'], rules: { '@typescript-eslint/no-duplicate-enum-values': 'off' } },
  {
    files: ['{cli,compiler,runtime,scripts,docs/playground}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
);

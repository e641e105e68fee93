import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import typescript from 'typescript-eslint';

// Data flows down this list, so a folder may import only from those before it.
const LAYERS = [
  'source',
  'settings',
  'syntax',
  'load',
  'types',
  'contracts',
  'logic',
  'translate',
  'vc',
  'prover',
  'explain',
  'verify',
  'cache',
  'options',
  'workspace',
  'report',
  'host',
  'cli',
];

const importDirection = LAYERS.map((layer, index) => {
  const later = [...LAYERS.slice(index + 1), 'electron', 'renderer'];
  const pattern = {
    regex: `^(\\.\\./)+(${later.join('|')})/`,
    message: `core/${layer} may import only from the stages before it (see docs/architecture.md).`,
  };
  return { files: [`core/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns: [pattern] }] } };
});

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  typescript.configs.recommended,
  svelte.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['renderer/**'], languageOptions: { globals: globals.browser } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: typescript.parser } } },
  {
    files: ['core/**/*.ts', 'electron/**/*.ts', 'renderer/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  importDirection,
);

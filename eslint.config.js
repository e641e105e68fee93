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
  'runtime',
  'analysis',
  'logic',
  'commands',
  'translate',
  'vc',
  'prover',
  'explain',
  'verify',
  'replay',
  'cache',
  'coq',
  'options',
  'editing',
  'workspace',
  'report',
  'host',
  'desktop',
  'lsp',
  'cli',
];

// The same holds inside these folders. Those that share a floor import nothing of each other.
const FLOORS = {
  syntax: [['tree'], ['lexer'], ['parser']],
  'types/check': [['context'], ['declarations'], ['code']],
  coq: [['obligations', 'programs']],
  runtime: [['describe'], ['rewrite']],
  translate: [['memory'], ['context'], ['values', 'locations'], ['specifications'], ['code', 'rules'], ['routines']],
};

function forbid(folder, names) {
  const patterns = [
    {
      regex: `^(\\.\\./)+(${names.join('|')})/`,
      message: `core/${folder} may import only from the floors below it (see docs/architecture.md).`,
    },
  ];
  return { files: [`core/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const layersAbove = (layer) => [...LAYERS.slice(LAYERS.indexOf(layer) + 1), 'electron', 'renderer'];

const importDirection = [
  ...LAYERS.map((layer) => forbid(layer, layersAbove(layer))),
  ...Object.entries(FLOORS).flatMap(([parent, floors]) =>
    floors.flatMap((names, index) =>
      names.map((name) => {
        const others = floors
          .slice(index)
          .flat()
          .filter((each) => each !== name);
        return forbid(`${parent}/${name}`, [...layersAbove(parent.split('/')[0]), ...others]);
      }),
    ),
  ),
];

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
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // A parameter named `_` is a token that only the type checker reads.
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_$' }],
    },
  },
  importDirection,
);

import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';

/** The folders of server/src, lowest first. A folder imports only from itself and from earlier rows. */
const LAYERS = [
  ['source'],
  ['models'],
  ['controller'],
  ['timeline'],
  ['settings', 'picture'],
  ['script', 'firmware'],
  ['rules'],
  ['analysis'],
  ['assist'],
  ['glyphs'],
  ['disk'],
  ['lsp'],
  ['cli'],
];

/** The only folders of server/src that may touch Node or the protocol. The rest is the core. */
const ADAPTERS = ['disk', 'lsp', 'cli'];

const NO_HOST = {
  regex: `^(node:|vscode|(${builtinModules.join('|')})$)`,
  message: 'This code must run in a browser too: no Node or VS Code imports.',
};
const NODE_GLOBALS = ['process', 'Buffer', 'require', '__dirname', '__filename', 'global', 'setImmediate'];
const DOM_GLOBALS = ['window', 'document', 'navigator'];

/** @type {(patterns: object[]) => import('eslint').Linter.RulesRecord} */
const restrictImports = (patterns) => ({ '@typescript-eslint/no-restricted-imports': ['error', { patterns }] });

/** @type {(folder: string, level: number) => import('eslint').Linter.Config} */
const layerRules = (folder, level) => {
  const barred = [...LAYERS.slice(level).flat().filter((other) => other !== folder), 'client', 'media'];
  const message = `${folder}/ may import only from the layers below it; see LAYERS in eslint.config.mjs.`;
  const core = !ADAPTERS.includes(folder);
  return {
    files: [`server/src/${folder}/**`],
    rules: {
      ...restrictImports([
        { regex: `^(\\.\\./)+(?!settings/types$)(${barred.join('|')})/`, message },
        ...(barred.includes('settings') ? [{ regex: '^(\\.\\./)+settings/types$', allowTypeImports: true, message }] : []),
        ...(core ? [NO_HOST] : []),
      ]),
      'no-restricted-globals': ['error', ...DOM_GLOBALS, ...(core ? NODE_GLOBALS : [])],
    },
  };
};

export default defineConfig(
  globalIgnores(['dist', 'out', '.vscode-test']),
  js.configs.recommended,
  ts.configs.recommendedTypeChecked,
  {
    languageOptions: {
      parserOptions: {
        project: ['tsconfig.json', 'test/tsconfig.json', 'scripts/tsconfig.json', 'bench/tsconfig.json'],
        tsconfigRootDir: import.meta.dirname,
      },
    },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      // The compiler checks names, in the scripts too.
      'no-undef': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{server,client,media}/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-function-return-type': 'error' },
  },
  LAYERS.flatMap((folders, level) => folders.map((folder) => layerRules(folder, level))),
  {
    files: ['client/**'],
    rules: restrictImports([
      {
        regex: '/server/src/(?!lsp/protocol$|picture/)',
        allowTypeImports: true,
        message: 'The client is thin: ask the server, through lsp/protocol.',
      },
    ]),
  },
  {
    files: ['media/**'],
    rules: {
      ...restrictImports([
        NO_HOST,
        {
          regex: '/(server|client)/src/(?!(models|controller|timeline|picture)/)',
          allowTypeImports: true,
          message: 'A webview shares only types, and what it needs to replay and draw a run.',
        },
      ]),
      'no-restricted-globals': ['error', ...NODE_GLOBALS],
    },
  },
);

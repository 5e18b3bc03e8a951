// Bundles every entry point into dist/. With --dev the bundles are readable and have source maps.
import { build } from 'esbuild';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { notices } from './notices.mjs';

const project = fileURLToPath(new URL('..', import.meta.url));
const dev = process.argv.includes('--dev');

/** @type {import('esbuild').BuildOptions} */
const common = {
  absWorkingDir: project,
  bundle: true,
  metafile: true,
  minify: !dev,
  sourcemap: dev,
  logLevel: 'warning',
};

/**
 * esbuild copies the hundreds of exports of a CommonJS package for each file that imports it. Behind one module, they are copied once.
 * @type {import('esbuild').Plugin}
 */
const importedOnce = {
  name: 'imported-once',
  setup(bundler) {
    bundler.onResolve({ filter: /^vscode-languageserver(-protocol)?$/ }, ({ path, kind, namespace }) =>
      kind === 'import-statement' && namespace === 'file' ? { path, namespace: 'once' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'once' }, ({ path }) => ({ contents: `export * from '${path}';`, resolveDir: project }));
  },
};

/** @type {import('esbuild').BuildOptions} */
const node = {
  ...common,
  plugins: [importedOnce],
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  // The CommonJS build of jsonc-parser hides its imports from a bundler.
  mainFields: ['module', 'main'],
};

/** @type {import('esbuild').BuildOptions[]} */
const bundles = [
  { ...node, entryPoints: ['server/src/cli/launcher.ts'], outfile: 'dist/cli.js' },
  { ...node, entryPoints: ['server/src/cli/main.ts'], outfile: 'dist/commands.js' },
  { ...node, entryPoints: ['server/src/lsp/main.ts'], outfile: 'dist/server.js' },
  { ...node, entryPoints: ['server/src/lsp/threads/loader.ts'], outfile: 'dist/server-loader.js' },
  { ...node, entryPoints: ['server/src/lsp/threads/worker.ts'], outfile: 'dist/server-thread.js' },
  { ...node, entryPoints: ['client/src/extension.ts'], outfile: 'dist/extension.js', external: ['vscode'] },
  { ...common, entryPoints: ['media/preview/main.tsx'], outfile: 'dist/preview.js', target: 'es2022' },
  { ...common, entryPoints: ['media/glyphs/main.tsx'], outfile: 'dist/glyphs.js', target: 'es2022' },
];

// Each is built on its own, so that a broken one does not hold back the rest. esbuild prints the reason.
const results = await Promise.allSettled(bundles.map((options) => build(options)));
const failed = bundles.filter((_, index) => results[index].status === 'rejected');
if (failed.length > 0) {
  console.error(`Not built: ${failed.map(({ outfile }) => outfile).join(', ')}`);
  process.exitCode = 1;
} else {
  const metafiles = results.flatMap((result) => (result.status === 'fulfilled' && result.value.metafile) || []);
  fs.writeFileSync(`${project}/dist/THIRD-PARTY-NOTICES.txt`, notices(project, metafiles));
}

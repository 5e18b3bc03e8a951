// npm run test:editor [-- FILTER]
//
// Each suite/*.suite.ts runs inside the extension host and uses the VS Code API. Each ui/*.ui.ts drives
// the installed .vsix from outside, as a user would. FILTER keeps the files whose path contains it.
import { build } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';
import { runMocha } from './harness/run-mocha';
import { runSuite } from './harness/suite-hosts';

const SOURCE = 'test/editor';
const OUT = path.resolve('out/editor');

function testFiles(part: 'suite' | 'ui', filter: string): string[] {
  return fs
    .readdirSync(`${SOURCE}/${part}`)
    .map((name) => `${part}/${name}`)
    .filter((file) => file.endsWith(`.${part}.ts`) && file.includes(filter));
}

const built = (file: string) => path.join(OUT, file.replace(/\.ts$/, '.js'));

async function main(filter = '') {
  const suite = testFiles('suite', filter);
  const ui = testFiles('ui', filter);
  if (suite.length + ui.length === 0) throw new Error(`No editor test file matches "${filter}".`);

  const entry = 'harness/suite-entry.ts';
  fs.rmSync(OUT, { recursive: true, force: true });
  await build({
    entryPoints: [entry, ...suite, ...ui].map((file) => `${SOURCE}/${file}`),
    outbase: SOURCE,
    outdir: OUT,
    bundle: true,
    platform: 'node',
    packages: 'external',
    sourcemap: 'inline',
  });

  if (suite.length > 0) await runSuite(built(entry));
  if (ui.length > 0) {
    console.log('The installed .vsix, in code-server');
    await runMocha(ui.map(built));
  }
}

// An interrupt would otherwise skip the exit handlers that stop the editor.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));

main(process.argv[2]).catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exit(1);
});

// Runs a TypeScript program of the project, which Node 20 cannot do itself: run-ts.mjs FILE [ARGUMENT...]
import { build } from 'esbuild';
import { spawnSync } from 'node:child_process';
import path from 'node:path';

const [file, ...args] = process.argv.slice(2);
const outfile = path.join('out', `${path.parse(file).name}.cjs`);
await build({ entryPoints: [file], outfile, bundle: true, platform: 'node', packages: 'external', sourcemap: true });
process.exitCode = spawnSync(process.execPath, ['--enable-source-maps', outfile, ...args], { stdio: 'inherit' }).status ?? 1;

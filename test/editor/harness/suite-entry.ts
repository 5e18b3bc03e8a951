import fs from 'node:fs';
import path from 'node:path';
import { runMocha } from './run-mocha';

/** What VS Code calls in its extension host. The runner has put the chosen test files next to this one. */
export function run(): Promise<void> {
  const folder = path.join(__dirname, '../suite');
  return runMocha(fs.readdirSync(folder).map((name) => path.join(folder, name)));
}

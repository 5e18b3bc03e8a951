// npm run fuzz [-- COUNT [FIRST_SEED]]
//
// An input that crashes or hangs is saved in out/fuzz, under its seed.
import fs from 'node:fs';
import vm from 'node:vm';
import { faultIn } from './exercise';
import { mutated, readFixtures } from './inputs';

const OUT = 'out/fuzz';
const BATCH = 100;
const BATCH_TIMEOUT_MS = 60_000;
const PROGRESS_EVERY = 1000;

const [count = 10_000, first = 0] = process.argv.slice(2).map(Number);
if (!Number.isInteger(count) || !Number.isInteger(first)) throw new Error('Usage: npm run fuzz -- COUNT [FIRST_SEED]');
const fixtures = readFixtures();
let done = 0;
let faults = 0;

function report(fault: string): void {
  const { name, text } = mutated(fixtures, first + done);
  const saved = `${OUT}/${first + done}-${name}`;
  fs.mkdirSync(OUT, { recursive: true });
  fs.writeFileSync(saved, text);
  console.log(`${saved}: ${fault}`);
  faults++;
}

function advance(): void {
  if (++done % PROGRESS_EVERY === 0 || done === count) console.log(`${done} inputs, ${faults} faults`);
}

function runBatch(): void {
  for (const end = Math.min(count, done + BATCH); done < end; advance()) {
    const fault = faultIn(mutated(fixtures, first + done));
    if (fault !== undefined) report(fault);
  }
}

const context = vm.createContext({ runBatch });
while (done < count) {
  try {
    // A script's timeout is the one way to stop a loop that never yields.
    vm.runInContext('runBatch()', context, { timeout: BATCH_TIMEOUT_MS });
  } catch (error) {
    report(String(error));
    advance();
  }
}
process.exitCode = Number(faults > 0);

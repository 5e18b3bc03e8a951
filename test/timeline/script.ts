import { bindScript } from '../../server/src/script/bind';
import { parseScript } from '../../server/src/script/parse';
import { runScript } from '../../server/src/script/run';
import type { RuleContext } from '../../server/src/rules';
import type { Run } from '../../server/src/timeline/run';
import { simulate } from '../../server/src/timeline/simulate';
import { modelOf } from '../models/model';

/** Makes a script's run look like one of firmware. */
export type Adjust = (run: Run) => Partial<Run>;

/** Runs a script whose statements are separated by "; ". Without a `model` statement the glass is unknown. */
export function play(source: string, adjust: Adjust = () => ({})): RuleContext {
  const script = parseScript({ path: '/test.lcd', text: source.replaceAll('; ', '\n'), encoding: 'utf-8' });
  const bindings = bindScript(script);
  const model = modelOf(bindings.model?.text ?? '16x2');
  const plain = runScript(script, bindings, model, 'short');
  const run = { ...plain, ...adjust(plain) };
  return { run, model, timeline: simulate(run, model), glassKnown: bindings.model !== undefined };
}

export function trimmed(rows: readonly string[]): string[] {
  return rows.map((row) => row.trimEnd());
}

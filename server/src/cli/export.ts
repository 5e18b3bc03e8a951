import { kindOf } from '../analysis/analyse';
import { exportScript } from '../analysis/export';
import type { Target } from '../script/export/types';
import { asLines } from './check';
import { type Invocation, UsageError } from './invocation';

/** Returns the exit status. Standard output gets the source and nothing else, so that it can be redirected. */
export function exportFile(invocation: Invocation, argument: string, target: Target): number {
  const { host } = invocation;
  const path = invocation.resolve(argument);
  if (kindOf(path) !== 'script') throw new UsageError(`${invocation.show(path)} is not a .lcd script.`);
  const result = exportScript(invocation.analyse(path), target);
  if (result.kind === 'refused') {
    const lines = result.diagnostics.flatMap((diagnostic) => asLines(invocation, diagnostic));
    host.err(`${lines.join('\n')}\nNothing was exported.\n`);
    return 1;
  }
  host.out(result.text);
  if (result.warning) host.err(`warning: ${result.warning}\n`);
  return 0;
}

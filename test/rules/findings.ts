import { checkRules } from '../../server/src/rules';
import type { Origin } from '../../server/src/timeline/run';
import { play } from '../timeline/script';
import type { Adjust } from '../timeline/script';

/** Every finding of every rule, as "severity rule: the text that it stands on". */
export function findings(source: string, adjust?: Adjust): string[] {
  return checkRules(play(source, adjust)).map(({ severity, rule, span }) => `${severity} ${rule}: ${span.file.text.slice(span.start, span.end)}`);
}

export function messages(source: string, adjust?: Adjust): string {
  return checkRules(play(source, adjust)).map(({ message }) => message).join('\n');
}

export function withOrigins(marks: Partial<Origin>): Adjust {
  return ({ strobes }) => ({ strobes: strobes.map((strobe) => ({ ...strobe, origin: { ...strobe.origin, ...marks } })) });
}

export const cutShort: Adjust = () => ({ stopped: { reason: 'passes', message: 'The loop ran ten times.' } });

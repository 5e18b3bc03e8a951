import type { Analysis } from '../../server/src/analysis/types';
import { analyseFiles } from '../support/analyse';

/** Analyses the first of `texts`, in which `‸` marks the cursor. */
export function atMark(texts: Readonly<Record<string, string>>): [Analysis, number] {
  const [name, text] = Object.entries(texts)[0];
  if (!text.includes('‸')) throw new Error(`${name} has no cursor.`);
  return [analyseFiles({ ...texts, [name]: text.replace('‸', '') }), text.indexOf('‸')];
}

/** A program whose driver is known by name only. */
export function program(body: string, top = ''): string {
  return `${top}\nint main(void) {\n${body}\n}\n`;
}

import { HOOK_NAMES, hooksFor, type Pieces } from './hooks';
import type { Names } from './names';
import type { PacePlan } from './pace';
import { instructionConstants, isUnpaced, routines, TRANSFERS } from './routines';
import { paragraphs } from './spelling';
import type { ExportOptions } from './types';

const COMMENT_OR_NAME = /\/\/.*|\w+/g;

/** The code that an export adds to the script's own. Only what is used is written, since compilers warn about the rest. */
export class Support {
  private readonly used = new Set<string>();
  private readonly constants: Pieces;
  private readonly routines: Pieces;

  constructor(
    private readonly options: ExportOptions,
    private readonly wires: 4 | 8,
    private readonly pace: PacePlan,
    private readonly names: Names,
  ) {
    this.constants = instructionConstants(options.model);
    this.routines = routines(options.model, wires, pace, options.target);
  }

  /** The name by which the script's code refers to a hook, routine or constant. */
  use(name: string): string {
    const wanted = isUnpaced(this.pace) && Object.hasOwn(TRANSFERS, name) ? TRANSFERS[name as keyof typeof TRANSFERS] : name;
    this.used.add(wanted);
    return this.spell(wanted);
  }

  /** To be called once the script's code is written. */
  finish(): { hooks: string[]; constants: string[]; routines: string[]; used: ReadonlySet<string> } {
    const routines = this.write(this.routines);
    const reads = this.used.has('lcd_read') || this.used.has('lcd_wait_busy');
    const hooks = this.write(hooksFor(this.options.target, this.wires, reads));
    return { hooks, constants: this.write(this.constants), routines, used: this.used };
  }

  private spell(name: string): string {
    return HOOK_NAMES.has(name) || name === 'delay' ? name : this.names.own(name);
  }

  /** Goes backwards, since a piece uses only earlier ones. */
  private write(pieces: Pieces): string[] {
    const isSupport = (word: string): boolean => HOOK_NAMES.has(word) || [pieces, this.constants].some((each) => Object.hasOwn(each, word));
    const written: string[][] = [];
    for (const [name, code] of Object.entries(pieces).reverse()) {
      if (this.used.has(name)) written.unshift(code.replace(COMMENT_OR_NAME, (word) => (isSupport(word) ? this.use(word) : word)).split('\n'));
    }
    // Single lines stay together.
    return paragraphs([written.flatMap((lines) => (lines.length > 1 ? ['', ...lines, ''] : lines))]);
  }
}

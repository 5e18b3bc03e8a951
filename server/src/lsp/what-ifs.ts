import type { Analysis, WhatIf } from '../analysis/types';

/**
 * The what-ifs in force. One belongs to a whole program, by its entry file: a driver that is open beside
 * `main.c` would otherwise go on reporting the faults of the run without it.
 */
export class WhatIfs {
  private readonly byProgram = new Map<string, WhatIf>();
  /** The entry file that each analysed file was last found to belong to. */
  private readonly programs = new Map<string, string>();

  programOf(path: string): string {
    return this.programs.get(path) ?? path;
  }

  of(path: string): WhatIf | undefined {
    return this.byProgram.get(this.programOf(path));
  }

  set(path: string, whatIf: WhatIf): void {
    const { model, controller, rom, inputs = {} } = whatIf;
    const isEmpty = (model ?? controller ?? rom) === undefined && Object.keys(inputs).length === 0;
    if (isEmpty) this.byProgram.delete(this.programOf(path));
    else this.byProgram.set(this.programOf(path), whatIf);
  }

  /** Only an analysis shows which program a file is in, so it is made again if the guess was wrong. */
  analyse(path: string, analyse: (whatIf: WhatIf | undefined) => Analysis): Analysis {
    const guess = this.of(path);
    const analysis = analyse(guess);
    this.programs.set(path, analysis.sources.at(0)?.path ?? path);
    return this.of(path) === guess ? analysis : analyse(this.of(path));
  }

  /** A what-if ends when the last open file of its program is closed. */
  closed(path: string, isOpen: (path: string) => boolean): void {
    const program = this.programOf(path);
    this.programs.delete(path);
    if (![...this.programs].some(([other, entry]) => entry === program && isOpen(other))) this.byProgram.delete(program);
  }
}

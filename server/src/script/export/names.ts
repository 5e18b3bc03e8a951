import type { Name, Script, Statement } from '../tree';
import { HOOK_NAMES } from './hooks';
import { isReserved } from './reserved';
import type { ExportOptions } from './types';

const COUNTERS = 'ijk';

/** Gives each declaration its name in C. The script's own names come first; the export's yield to them. */
export class Names {
  private readonly given = new Map<Name, string>();
  private readonly made = new Map<string | Name, string>();
  /** Every name that the script declares, in any scope. */
  private readonly written: ReadonlySet<string>;
  /** The names in use, with the file's scope first. */
  private readonly scopes = [new Set<string>()];

  constructor(
    { statements }: Script,
    private readonly options: ExportOptions,
  ) {
    this.written = new Set(statements.flatMap(declaredIn).map(({ text }) => text));
    for (const statement of statements) {
      if (statement.kind === 'def') this.declare(statement.name, options.isTakenCall);
      else if (statement.kind === 'const' || statement.kind === 'glyph') this.declare(statement.name);
    }
  }

  of(declaration: Name): string {
    return this.given.get(declaration) ?? declaration.text;
  }

  /** A name that would hide another is changed too: the other may be a macro, or stand in this one's initialiser. */
  declare(declaration: Name, isTaken?: (name: string) => boolean): string {
    const { text } = declaration;
    const scope = this.scopes.length === 1 ? 'file' : 'block';
    const stays = portable(text) === text && this.isFree(text, scope) && !isTaken?.(text);
    const name = stays ? text : this.fresh(isTaken?.(text) ? `own_${portable(text)}` : portable(text));
    this.given.set(declaration, name);
    this.scopes[this.scopes.length - 1].add(name);
    return name;
  }

  /** The name of something that the export adds at file scope. */
  own(wanted: string, key: string | Name = wanted): string {
    let name = this.made.get(key);
    if (name === undefined) {
      this.made.set(key, (name = this.fresh(wanted)));
      this.scopes[0].add(name);
    }
    return name;
  }

  /** A loop counter for the current scope. */
  counter(): string {
    const name = [...COUNTERS].find((each) => this.isUnused(each)) ?? this.fresh('pass');
    this.scopes[this.scopes.length - 1].add(name);
    return name;
  }

  inScope<T>(work: () => T): T {
    this.scopes.push(new Set());
    const result = work();
    this.scopes.pop();
    return result;
  }

  private fresh(stem: string): string {
    // Some reserved patterns take any ending, so a prefix is the last resort.
    let name = [stem, `${stem}_`].find((each) => this.isUnused(each) && !each.includes('__'));
    for (let count = 2; name === undefined; count++) name = [`${stem}_${count}`, `own${count}_${stem}_`].find((each) => this.isUnused(each));
    return name;
  }

  private isUnused(name: string): boolean {
    return !this.written.has(name) && this.isFree(name, 'file');
  }

  private isFree(name: string, scope: 'file' | 'block'): boolean {
    return !HOOK_NAMES.has(name) && !isReserved(name, this.options.target, scope) && !this.scopes.some((names) => names.has(name));
  }
}

function declaredIn(statement: Statement): Name[] {
  if (statement.kind === 'def') return [statement.name, ...statement.parameters, ...statement.body.statements.flatMap(declaredIn)];
  if (statement.kind === 'repeat') return statement.body.statements.flatMap(declaredIn);
  return statement.kind === 'const' || statement.kind === 'glyph' ? [statement.name] : [];
}

/** Older compilers take only ASCII, and all keep names such as _X and __x for themselves. */
function portable(name: string): string {
  const unaccented = name.normalize('NFD').replace(/\p{M}/gu, '').replaceAll('ß', 'ss');
  return unaccented.replace(/\W/gu, (letter) => `u${letter.codePointAt(0)?.toString(16).padStart(4, '0')}`).replace(/^(?=_[A-Z_])/, 'own');
}

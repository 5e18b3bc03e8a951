import type { SourceFile } from '../../source/files';
import { summarise } from '../program/summary';

/** What a program's text gives away before it is preprocessed: which part, compiler or library it is for. */
export class Signs {
  constructor(
    private readonly files: readonly SourceFile[],
    /** Names that the settings or the build files define. */
    readonly stated: readonly string[] = [],
    /** As `Platform.tools` sees it. */
    readonly tools = '',
  ) {}

  /** The identifiers that match, in order of first use. */
  names(pattern: RegExp): string[] {
    return this.files.flatMap((file) => [...summarise(file).names].filter((name) => pattern.test(name)));
  }

  uses(pattern: RegExp): boolean {
    return this.names(pattern).length > 0;
  }

  /** `pattern` sees each `#include`'s path in lower case. */
  includes(pattern: RegExp): boolean {
    return this.files.some((file) => summarise(file).includes.some(({ name }) => pattern.test(name.toLowerCase())));
  }

  /** Whether the program has a function body or a macro of such a name. */
  defines(pattern: RegExp): boolean {
    return this.files.map(summarise).some(({ defined, macros }) => [...defined, ...macros].some((name) => pattern.test(name)));
  }

  /** Comments are searched too. */
  contains(pattern: RegExp): boolean {
    return this.files.some(({ text }) => pattern.test(text));
  }

  /** The value of the first `#define` of `name` as a plain number. */
  number(name: string): number | undefined {
    const definition = new RegExp(`^[ \\t]*#[ \\t]*define[ \\t]+${name}[ \\t]+\\(?(0x[\\da-f]+|\\d+)`, 'im');
    const value = this.files.map(({ text }) => definition.exec(text)?.[1]).find(Boolean);
    return value === undefined ? undefined : Number(value);
  }
}

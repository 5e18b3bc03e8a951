import { lexText } from '../preprocess/lexer';
import { type Macro, readMacro } from '../preprocess/macro';
import { endOfLine } from '../preprocess/preprocessor';
import { entryOf, type Library } from './native';

const macroCache = new Map<string, readonly Macro[]>();

export function macrosIn(text: string): Macro[] {
  const tokens = lexText(text);
  const macros: Macro[] = [];
  for (let start = 0, end: number; start < tokens.length; start = end) {
    end = endOfLine(tokens, start);
    const macro = readMacro(tokens.slice(start + 2, end));
    if (macro) macros.push(macro);
  }
  return macros;
}

/** The built-in names that one program can see. An earlier library wins. */
export class Environment {
  readonly typeAlias = this.lookUp((library, name) => entryOf(library.types, name));
  readonly nativeClass = this.lookUp((library, name) => entryOf(library.classes, name));
  readonly function = this.lookUp((library, name) => entryOf(library.functions, library.ignoresCase ? name.toLowerCase() : name) ?? library.functionLike?.(name));
  readonly observer = this.lookUp((library, name) => entryOf(library.observers, name));
  readonly classOfObject = this.lookUp((library, name) => entryOf(library.objects, name));
  readonly constant = this.lookUp((library, name) => library.constant?.(name));

  constructor(private readonly libraries: readonly Library[]) {}

  macros(): Map<string, Macro> {
    const macros = new Map<string, Macro>();
    for (const { macros: text = '' } of this.libraries.toReversed()) {
      const read = macroCache.get(text) ?? macrosIn(text);
      macroCache.set(text, read);
      for (const macro of read) macros.set(macro.name, macro);
    }
    return macros;
  }

  isTypeName(name: string): boolean {
    return (this.typeAlias(name) ?? this.nativeClass(name)) !== undefined;
  }

  /** A program asks for the same few names over and over, so the libraries are searched once for each. */
  private lookUp<T>(find: (library: Library, name: string) => T | undefined): (name: string) => T | undefined {
    const known = new Map<string, T | null>();
    return (name) => {
      let found = known.get(name);
      if (found === undefined) {
        for (let index = 0; found === undefined && index < this.libraries.length; index++) found = find(this.libraries[index], name);
        known.set(name, found ?? null);
      }
      return found ?? undefined;
    };
  }
}

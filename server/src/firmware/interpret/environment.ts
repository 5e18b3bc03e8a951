import { lexText } from '../preprocess/lexer';
import { type Macro, readMacro } from '../preprocess/macro';
import { endOfLine } from '../preprocess/preprocessor';
import { entryOf, type Library, type Native, type NativeClass } from './native';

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

  typeAlias(name: string): string | undefined {
    return this.first((library) => entryOf(library.types, name));
  }

  nativeClass(name: string): NativeClass | undefined {
    return this.first((library) => entryOf(library.classes, name));
  }

  function(name: string): Native | undefined {
    return this.first((library) => entryOf(library.functions, library.ignoresCase ? name.toLowerCase() : name) ?? library.functionLike?.(name));
  }

  observer(name: string): Native | undefined {
    return this.first((library) => entryOf(library.observers, name));
  }

  classOfObject(name: string): string | undefined {
    return this.first((library) => entryOf(library.objects, name));
  }

  constant(name: string): number | undefined {
    return this.first((library) => library.constant?.(name));
  }

  isTypeName(name: string): boolean {
    return (this.typeAlias(name) ?? this.nativeClass(name)) !== undefined;
  }

  private first<T>(find: (library: Library) => T | undefined): T | undefined {
    for (const library of this.libraries) {
      const found = find(library);
      if (found !== undefined) return found;
    }
    return undefined;
  }
}

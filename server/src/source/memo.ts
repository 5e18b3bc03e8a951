const MEMOS = Symbol('memos');

interface Holder {
  readonly [MEMOS]?: Map<object, unknown>;
}

/** Empties every `Memo` of its entry for `key`. */
export function forget(key: object): void {
  (key as Holder)[MEMOS]?.clear();
}

/**
 * A cache whose entries lie on their keys, and die with them. A WeakMap would do, but V8's young collections
 * treat its values as alive, so every keystroke's tokens and run would be copied into the old heap.
 */
export class Memo<Key extends object, Value> {
  has(key: Key): boolean {
    return (key as Holder)[MEMOS]?.has(this) ?? false;
  }

  get(key: Key): Value | undefined {
    return (key as Holder)[MEMOS]?.get(this) as Value | undefined;
  }

  set(key: Key, value: Value): void {
    const memos = (key as Holder)[MEMOS];
    // Not enumerable, so that a copy of the key does not inherit what was worked out for the original.
    if (memos) memos.set(this, value);
    else Object.defineProperty(key, MEMOS, { value: new Map([[this, value]]) });
  }
}

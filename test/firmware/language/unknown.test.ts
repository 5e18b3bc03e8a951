import { describe, expect, it } from 'vitest';
import { interpret, type Language, printed } from './interpret';

const main = (body: string, before = ''): string => `${before}\nint main(void) { ${body} }`;

describe('what cannot be worked out is marked, with its reason', () => {
  it.each<[string, Language, string, RegExp]>([
    ['a division by zero', 'c', main('int zero = 0; printf("a%d", 1 / zero);'), /division by zero/],
    ['an index outside its array', 'c', main('int list[2] = { 0 }, at = 3; printf("a%d", list[at]);'), /Index 3 is outside an array of 2/],
    ['an integer for %f', 'c', main('printf("a%.0f", 1);'), /%f is given an integer/],
    ['a narrow integer for %lld', 'c', main('printf("a%lld", 1);'), /narrower integer/],
    ['a conversion that printf lacks', 'c', main('printf("a%q", 1);'), /%q is not supported/],
    ['a wide string', 'c', main('printf("a%d", L"x" != 0);'), /wide string/],
    ['an enumerator from a missing header', 'c', main('printf("a%d", NEXT);', 'enum { FIRST = ELSEWHERE, NEXT };'), /value of NEXT/],
    ['the size of an array from a missing header', 'c', main('printf("a%d", sizeof text > 1);', 'char text[ELSEWHERE];'), /length of this array/],
    ['a lambda that captures', 'cpp', main('int n = 1; auto get = [&] { return n; }; printf("a%d", get());'), /lambda that captures/],
    ['an object as a number', 'cpp', main('Box box; printf("a%d", box + 1);', 'struct Box { int n; };'), /Using Box as a number/],
    ['a method that String lacks', 'cpp', main('String text; printf("a%d", text.hash());'), /method hash/],
    ['a static member of a template', 'cpp', main('printf("a%d", Box<1>::n);', 'template <int N> struct Box { static const int n = N; };'), /static member/],
  ])('%s', (_, language, source, reason) => {
    const { certain, notes } = interpret(source, language);
    expect(certain).toBe('a?');
    expect(notes.join('\n')).toMatch(reason);
  });

  it('marks the arguments after one that is too wide for its conversion', () => {
    expect(interpret(main('printf("%d %d", 1ll, 2);')).certain).toBe('1 ?');
  });

  it.each<[string, RegExp]>([
    ['char text[8]; ftoa(1.5, text); printf("%s", text);', /ftoa is not seen/],
    ['char text[2]; sprintf(text, "long"); printf("%s", text);', /past the end of a buffer of 2/],
    ['asm("sbi 5, 1"); printf("a");', /Assembly code is not run/],
  ])('notes %s', (body, reason) => expect(interpret(main(body)).notes.join('\n')).toMatch(reason));

  it.each<[Language, string]>([['cpp', 'try { throw 1; } catch (...) {}'], ['c', 'jmp_buf place; if (!setjmp(place)) longjmp(place, 1);']])('stops in %s at %s', (language, jump) => {
    const { output, run } = interpret(main(`printf("a"); ${jump} printf("b");`), language);
    expect([output, run.stopped.reason]).toEqual(['a', 'unsupported']);
  });
});

describe('what real programs get away with', () => {
  it('gives room to an array whose length is from a missing header', () => {
    const body = 'char local[ELSEWHERE] = "l", bare[ELSEWHERE], next = 1; strcpy(text, "global"); strcat(local, "ocal"); strcpy(bare, "bare"); printf("%s %s %s %d%d", text, local, bare, next, after);';
    expect(printed(main(body, 'char text[ELSEWHERE]; char after = 2;'))).toBe('global local bare 12');
  });

  it('ends a text that fills its array, and lets a terminator overrun', () => {
    expect(printed(main('char full[2] = "ab", next = 7, tight[2], last = 8; sprintf(tight, "%d", 10); printf("%s%d%s%d", full, next, tight, last);'))).toBe('ab7108');
  });
});

describe('a routine that is known by name', () => {
  it('keeps the meaning of a macro whose argument is not in parentheses', () => {
    expect(printed(main('char *text = "abc"; LCD_DATA(1 + 32); LCD_WRITE_CHAR(*text++); emit(*text);', '#define LCD_DATA(x) emit(x * 2)\n#define LCD_WRITE_CHAR(x) emit(x), emit(x)'))).toBe('Aabc');
  });

  it('is followed through a pointer', () => {
    expect(printed(main('void (*put)(char) = emit; put(\'a\');', 'void emit(char);'))).toBe('a');
  });
});

describe('several units', () => {
  it('share a header\'s nested enumerators and keep their own statics', () => {
    const others = {
      'shared.h': 'struct job { enum { IDLE = 3, BUSY } state; }; int other(void);',
      'shared.c': '#include "shared.h"\nstatic int own = 2;\nint other(void) { return 10 * BUSY + own; }',
    };
    expect(printed(main('printf("%d %d", other(), IDLE + own);', '#include "shared.h"\nstatic int own = 1;'), 'c', others)).toBe('42 4');
  });

  it('share a template\'s instances and keep their anonymous namespaces', () => {
    const others = {
      'shared.h': 'template <class T> struct Box { T value; }; int other(Box<char> box);',
      'shared.cpp': '#include "shared.h"\nnamespace { int own() { return 2; } }\nint other(Box<char> box) { return box.value + own(); }',
    };
    expect(printed(main('printf("%d %d", other(Box<char>{ 40 }), own());', '#include "shared.h"\nnamespace { int own() { return 1; } }'), 'cpp', others)).toBe('42 1');
  });
});

it('reads __VA_OPT__, old designators and a function that a macro places', () => {
  const before = '#define SAY(text, ...) printf(text __VA_OPT__(,) __VA_ARGS__)\nstruct { int a, b; } pair = { b: 2 };\nint __in_ram(one)(void) { return 1; }';
  expect(printed(main('SAY("a"); SAY("%d%d", one(), pair.b);', before))).toBe('a12');
});

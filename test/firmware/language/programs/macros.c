#include <stdio.h>

#define TEXT(...) #__VA_ARGS__
#define SHOW(...) puts(TEXT(__VA_ARGS__))
#define JOIN(a, b) a##b
#define LATE_JOIN(a, b) JOIN(a, b)
#define THREE(a, b, c) a##b##c
#define LETTER B
#define self (self + 1)
#define ping pong
#define pong ping
#define apply(f) f(2)
#define twice(x) x * x
#define alias twice
#define left(a) a + right
#define right(a) left(a)
#define EMPTY
#define LOG(format, ...) log(format, ##__VA_ARGS__)
#define NAMED(format, rest...) log(format, rest)
#define COUNT(...) PICK(__VA_ARGS__, 3, 2, 1)
#define PICK(a, b, c, n, ...) n
#define PIN C, 4
#define PORT_OF(pin) PORT_OF_(pin)
#define PORT_OF_(letter, bit) REG##letter |= 1 << bit
#define SPACED(a, b) [ a+b ]
#define COLOURS(X) X(red) X(green)
#define AS_TEXT(name) #name,
#define HAS_LETTER defined(LETTER)
#define LONG_ONE 1 + \
  2 /* a comment
  over lines */ + 3

int main(void) {
  SHOW(JOIN(REG, LETTER) LATE_JOIN(REG, LETTER) JOIN(, x) JOIN(<, <) THREE(1, , 3) THREE(, , z));
  SHOW(self ping pong apply(twice) alias(3) twice EMPTY);
  SHOW(left(1)(2)(3));
  SHOW(LOG("a") LOG("a", 1, 2) NAMED("b", 3, 4) COUNT(x) COUNT(x, (y, z)));
  SHOW(PORT_OF(PIN) SPACED(1, 2) LONG_ONE);
  puts(TEXT( "a\n"   '"'  b ));
  const char *names[] = { COLOURS(AS_TEXT) };
  printf("%s %d %d\n", names[1], __COUNTER__ - __COUNTER__ != 0, twice(
#ifdef LETTER
    3
#else
    4
#endif
  ));
#if HAS_LETTER && !defined NOTHING && NOTHING == 0 && (1 || 1 / 0) && 'A' == 65 && (2 > 1 ? 1 : 0)
  puts("conditions");
#endif
#if -1 > 0u && ~0u > 0xFFFF && -1 < 0 && -7 / 2 == -3
  puts("unsigned");
#endif
#if 0
  it's not C
#if 1
#else
#endif
#elif defined(LETTER)
  puts("skipped");
#else
  puts("never");
#endif
#undef LETTER
#define LETTER D
  SHOW(LETTER);
  printf("a" /* between */ "b\x41" "1\101\
c // no comment\n");
  return 0;
}

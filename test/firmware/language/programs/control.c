#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>

enum state { IDLE, RUN = 5, STOP, LAST = STOP * 2 };
typedef int (*binary)(int, int);
static int add(int a, int b) { return a + b; }
static int subtract(int a, int b) { return a - b; }
static const struct { char sign; binary apply; } table[] = { { '+', add }, { '-', &subtract } };
static int (*pick(int which))(int, int) { return which ? subtract : add; }
static int (*const both[2])(int, int) = { add, subtract };
static int twice(int apply(int, int), int value) { return apply(value, value); }

static int counter(void) { static int count = 10; return count++; }
static int fibonacci(int n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }
static int old_style(a, b) char a; int b; { return a * b; }
static int noisy(int value) { printf("[%d]", value); return value; }

static int resume(int step) {
  switch (step) {
    case 0:;
      static int kept = 40;
      return 0;
    default:
      return ++kept;
  }
}

static void classify(int value) {
  switch (value) {
    case IDLE: printf("i");
    case RUN: printf("r"); break;
    default: printf("d");
    case 'a' ... 'c': { printf("l"); if (value == 'b') break; printf("!"); }
  }
}

static void unrolled(const char *from, int count) {
  int turns = (count + 2) / 3;
  switch (count % 3) {
    case 0: do { putchar(*from++);
    case 2: putchar(*from++);
    case 1: putchar(*from++);
            } while (--turns > 0);
  }
}

static void say(const char *format, ...) {
  char text[24];
  va_list list;
  va_start(list, format);
  vsnprintf(text, sizeof text, format, list);
  va_end(list);
  puts(text);
}

static long total(int count, ...) {
  va_list list, again;
  va_start(list, count);
  va_copy(again, list);
  long sum = va_arg(again, int);
  while (count--) sum += va_arg(list, int);
  sum += va_arg(list, double) * 2;
  sum += *va_arg(list, char *);
  va_end(again);
  va_end(list);
  return sum;
}

typedef int width;
static int shadowed(void) { { int width = 2; width *= 2; } width value = (width)3.5; return value; }

int main(void) {
  for (int i = 0; i < 2; i++) printf("%c%d %d ", table[i].sign, table[i].apply(7, 2), (*both[i])(1, 1));
  printf("%d %d %d\n", pick(1)(9, 4), twice(add, 4), pick(0) == add);
  counter();
  printf("%d %d %d %d %d %d\n", counter(), fibonacci(10), old_style(3, 4), resume(1), LAST, shadowed());
  classify(0); classify(5); classify(9); classify('b');
  unrolled("abcdefg", 7);
  if (noisy(0) && noisy(1)) puts("no");
  if (noisy(2) || noisy(3)) printf("%d\n", noisy(4) ?: 5);

  int i = 0, j;
again:
  if (++i < 3) goto again;
  for (j = 0;; j++) {
    switch (j) { case 1: continue; case 4: goto out; }
    do { if (j == 2) break; printf("%d", j); } while (0);
  }
out:
  goto inside;
  while (i < 5) { printf("a"); inside: printf("b"); i++; }
  j = (i++, j);
  printf(" %d %d %s\n", j, ({ int t = i; t * 2; }), __func__);

  volatile uint16_t spin;
  uint8_t wrap = 0, rest = 97;
  for (spin = 0; spin < 1000; spin += 7);
  while (--wrap);
  while (rest >= 10) rest -= 10;
  printf("%u %u %u\n", spin, wrap, rest);
  say("%s=%03d and more than there is room for", "v", 7);
  printf("%ld\n", total(2, 1, (char)2, 1.5f, "A"));
  return 0;
}

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

static void show(const char *label, uint64_t value) {
  printf("%s %08lx%08lx\n", label, (unsigned long)(value >> 32), (unsigned long)(uint32_t)value);
}

int main(void) {
  uint8_t byte = 200;
  int8_t small = -100;
  uint16_t reading = 1023;
  volatile uint16_t large = 65535;
  bool flag = 256;
  printf("%d %d %d %d\n", byte + byte, (uint8_t)(byte + byte), ~byte, small >> 2);
  printf("%lu %lu\n", (unsigned long)(reading * 500u / 1023), (unsigned long)(reading * 500ul / 1023));
  printf("%d %d %d %d\n", large + 1 == 0, large > -1, -1 < 1u, 0x8000 > -1);
  printf("%d %d %d\n", (int)sizeof 32768, (int)sizeof 0x8000, (int)sizeof 'a');
  printf("%d %d %d %d\n", -7 / 2, -7 % 2, (int)-2.9, (uint8_t)3.99f);
  flag = ~flag;
  byte *= 1.1;
  small /= 3u;
  printf("%d %d %d %d %d %d\n", flag, byte, small, 010, 0b101, '\377');
#if UINT_MAX == 0xFFFF && INT_MAX == 32767
  puts("16 bits");
#elif INT_MAX > 32767
  puts("32 bits");
#endif
  printf("%d %d %d\n", SHRT_MAX, SCHAR_MIN, INT_MIN < 0);

  uint64_t hash = 14695981039346656037ull;
  for (const char *at = "lcd"; *at; at++) hash = (hash ^ *at) * 1099511628211ull;
  show("hash", hash);
  show("mask", hash & ~0xFFull);
  show("step", ++hash);
  show("negative", (int64_t)hash / -3);
  show("all", UINT64_MAX);
  show("widened", small);
  show("real", (uint64_t)(float)hash);
  printf("%d %d %d %d\n", hash > hash - 1, (int64_t)(hash | 1ull << 63) < 0, (uint8_t)hash, (bool)hash);

  float sum = 0;
  for (int i = 0; i < 10; i++) sum += 0.1f;
  printf("%d %ld %ld %d\n", sum == 1.0f, (long)(sum * 1e7f), (long)(float)16777217, (int)0x1.8p3);
  return 0;
}

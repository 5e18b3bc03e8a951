#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int by_value(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

int main(void) {
  char text[32], *end, *rest;
  printf("[%5d|%-5d|%05d|%+d|% d|%.3d|%6.3d]\n", 42, 42, -42, 42, 42, 7, -7);
  printf("[%x|%#X|%#06x|%o|%#o|%u|%lu|%ld]\n", 255, 255, 10, 8, 8, 40000u, 4000000000ul, -100000l);
  printf("[%c|%3c|%s|%6s|%-6s|%.2s|%%]\n", 'a', 'b', "", "abc", "abc", "abc");
  int wanted = snprintf(text, 4, "%d", 12345);
  printf("%s %d\n", text, wanted);

  strcpy(text, "one");
  strncat(strcat(text, ","), "two!!", 3);
  printf("%s %d %s %s %s\n", text, (int)strlen(text), strchr(text, ','), strrchr(text, 'o'), strstr(text, "tw"));
  printf("%d %d %d %d\n", strcmp("a", "b") < 0, strncmp("abc", "abd", 2), memcmp("b", "a", 1) > 0, strcasecmp("Ab", "aB"));
  printf("%d %d %s\n", (int)strspn(text, "neo"), (int)strcspn(text, ","), strpbrk(text, "w,"));
  memmove(text + 1, text, 3);
  strncpy(text + 5, "x", 3);
  puts(text);
  strcpy(text, ",a,,b c");
  for (char *word = strtok(text, ", "); word; word = strtok(NULL, ", ")) printf("<%s>", word);
  strcpy(text, "d:e");
  for (char *word = strtok_r(text, ":", &rest); word; word = strtok_r(NULL, ":", &rest)) printf("<%s>", word);
  strcpy(text, "f,,g");
  for (rest = text; (end = strsep(&rest, ","));) printf("<%s>", end);
  fputs("\n", stdout);

  long number = strtol(" -0x1Fz", &end, 0);
  printf("%ld %s %d %ld %lu\n", number, end, atoi("12ab"), atol("-70000"), strtoul("101", NULL, 2));
  int tenths = strtod("2.5V", &end) * 10;
  printf("%d %s %d %d\n", tenths, end, abs(-3), (int)(atof("1e2")));
  int hours, minutes, found = sscanf("at 12:05 ff up", "at %d:%2d %lx %3s", &hours, &minutes, &number, text);
  printf("%d %d %d %ld %s %d\n", found, hours, minutes, number, text, sscanf("x", "%d", &hours));
  printf("%c%c %d%d%d%d\n", toupper('a'), tolower('Z'), !!isdigit('5'), !!isalpha('5'), !!isspace('\t'), !!ispunct('!'));
  div_t parts = div(-17, 5);
  printf("%d %d %ld\n", parts.quot, parts.rem, ldiv(100000, 7).rem);

  int *values = calloc(2, sizeof *values), key = 5;
  values = realloc(values, 4 * sizeof *values);
  values[0] = 9; values[2] = 5; values[3] = -1;
  qsort(values, 4, sizeof *values, by_value);
  printf("%d %d %d %d\n", values[0], values[1], values[3], (int)((int *)bsearch(&key, values, 4, sizeof key, by_value) - values));
  free(values);
  printf("%d %x\n", __builtin_popcount(0xF1), __builtin_bswap16(0x1234));
  return 0;
}

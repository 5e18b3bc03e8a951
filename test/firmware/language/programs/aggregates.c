#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

struct point { int16_t x, y; };
struct shape { char name[6]; struct point corners[2]; union { uint8_t bytes[2]; uint16_t word; }; };
union port { uint8_t all; struct { uint8_t rs : 1, rw : 1, e : 1, : 1, data : 4; } pin; };
struct mixed { signed small : 3; unsigned wide : 12; _Bool flag : 1; unsigned : 0; unsigned last : 2; };
struct padded { uint8_t a; uint32_t b; uint8_t c; };
struct __attribute__((packed)) tight { uint8_t a; uint32_t b; uint8_t c : 5, d : 5; };
typedef struct { uint8_t a; uint16_t b; } __attribute__((packed)) tail_packed;
#pragma pack(push, 1)
struct wire { uint8_t a; uint32_t b; };
#pragma pack(pop)
struct after { uint8_t a; uint32_t b; };
union stamp { uint64_t all; struct { uint64_t low : 28, middle : 24, high : 12; } part; };

struct menu { const char *title; const struct menu *next; };
extern const struct menu second, ring[];
const struct menu first = { "first", &second };
const struct menu second = { "second", &first };
const struct menu way_in = { "in", &ring[1] };
const struct menu ring[] = { { "zero", &way_in }, { "one", ring } };

int sparse[] = { [4] = 4, 5, [1] = 1 };
uint8_t ranged[6] = { [1 ... 3] = 7, 9 };
int flat[2][3] = { 1, 2, 3, 4 };
struct shape box = { "box", 1, 2, 3, 4, { { 0x34, 0x12 } } };
struct shape named = { .corners[1].x = 7, 8, .name = "n", .word = 5 };
char words[][4] = { "ab", "cde", { 'f' } };

static struct point moved(struct point p, int by) { p.x += by; return p; }
static int sum(const int *values, int count) { int total = 0; while (count--) total += *values++; return total; }

static int trace(int size, int grid[size][size]) {
  int total = 0;
  for (int i = 0; i < size; i++) total += grid[i][i];
  return total;
}

static void variable(int rows, int columns) {
  int grid[rows][columns];
  char line[columns + 1];
  columns = 0;
  for (int r = 0; r < rows; r++) for (int c = 0; c < 3; c++) grid[r][c] = 10 * r + c;
  memset(line, '-', sizeof line - 1);
  line[sizeof line - 1] = 0;
  printf("vla %d %d %d %s %d\n", grid[2][1], (int)(sizeof grid / sizeof grid[0]), trace(3, grid), line, **(grid + 1));
}

int main(void) {
  struct point a = { 1, 2 }, b = moved(a, 10), *p = &b;
  printf("copy %d %d %d %d\n", a.x, p->x, (*p).y, moved(moved(a, 1), 2).x);
  a = (struct point){ .y = a.x, .x = a.y };
  printf("literal %d %d %d\n", a.x, a.y, sum((int[]){ 1, 2, 3 }, 3));

  union port port = { 0 };
  port.pin.e = 1; port.pin.data = 0x1A; port.pin.data++;
  printf("bits %x %d\n", port.all, (int)sizeof port);
  struct mixed m = { -3, 4000, 1, 3 };
  int kept = (m.last = 7);
  m.small -= 2; m.flag = 2;
  int stepped = ++m.last;
  printf("fields %d %d %d %d %d %d\n", m.small, m.wide, m.flag, kept, stepped, m.wide - 4001 < 0);
  union stamp stamp = { 0 };
  stamp.part.middle = 0xABCDEF; stamp.part.high = 0x123;
  printf("wide %lx %x %lx\n", (unsigned long)stamp.part.middle, (unsigned)stamp.part.high, (unsigned long)(stamp.all >> 32));
  printf("layout %d %d %d %d %d %d\n", (int)sizeof(struct padded), (int)offsetof(struct padded, c), (int)sizeof(struct tight),
         (int)sizeof(tail_packed), (int)sizeof(struct wire), (int)sizeof(struct after));

  printf("cycle %s %s %s\n", first.next->next->title, ring[0].next->next->title, way_in.next->next->title);
  printf("sparse %d %d %d %d\n", (int)(sizeof sparse / sizeof *sparse), sparse[1], sparse[2], sparse[5]);
  printf("ranged %d %d %d %d\n", ranged[0], ranged[1], ranged[3], ranged[4]);
  printf("elided %d %d %d %x\n", flat[1][0], flat[1][1], box.corners[1].y, box.word);
  printf("designated %s %d %d %d\n", named.name, named.corners[1].x, named.corners[1].y, named.bytes[0]);
  printf("words %s %s %d\n", words[1], words[2], (int)sizeof words);

  int (*row)[3] = flat, *end = &flat[1][3];
  row++;
  printf("pointers %d %d %d %c\n", (*row)[0], (int)(end - *flat), 2[flat[0]], *("abc" + 1));
  float real = 1.5f;
  uint32_t pattern;
  memcpy(&pattern, &real, sizeof pattern);
  printf("punned %lx %x\n", (unsigned long)pattern, ((uint8_t *)&real)[3]);
  variable(3, 3);
  return 0;
}

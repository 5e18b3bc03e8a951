#include <stdint.h>
#include <stdio.h>

enum class Mode : uint8_t { Off, On = 200 };
enum Colour { Red, Green };
static void show(long value) { printf("long:%ld ", value); }
static void show(int value) { printf("int>"); show((long)value); }
static void show(unsigned value) { printf("unsigned:%u ", value); }
static void show(char value) { printf("char:%c ", value); }
static void show(bool value) { printf("bool:%d ", value); }
static void show(double value) { printf("double:%d ", int(value * 10)); }
static void show(float value) { printf("float>"); show((double)value); }
static void show(char *text);
static void show(const char *text) { printf("text:%s ", text); }
static void show(char *text) { show((const char *)text); }
static void show(Mode mode) { printf("mode:%d ", static_cast<int>(mode)); }
static void show(Colour colour) { printf("colour:%d ", colour); }

namespace board {
const int pins = 4;
int scale(int value, int by = pins);
namespace lcd { struct Size { int columns; }; int width() { return scale(pins); } }
}
int board::scale(int value, int by) { return value * by; }
namespace display = board::lcd;
namespace { int pins = 9; }
using Byte = uint8_t;

static void exchange(int &a, int &b) { int kept = a; a = b; b = kept; }
static int &larger(int &a, int &b) { return a > b ? a : b; }
static void advance(const char *&text) { text++; }
constexpr int square(int value) { return value * value; }
char sized[square(3)];
int source = 1;
int copied = source + 1;
static int late() { return copied; }

template <typename T> T biggest(T a, T b) { return a > b ? a : b; }
template <typename T, unsigned N> int length(const T (&)[N]) { return N; }
template <int Shift> int shifted(int value) { return value << Shift; }
template <class T> T half(int value) { return T(value) / 2; }

template <typename T, uint8_t Size = 2>
class Ring {
 public:
  void push(T value);
  T sum() const { T total = 0; for (T item : items) total += item; return total; }
 private:
  T items[Size] = {};
  uint8_t next = 0;
};
template <typename T, uint8_t Size> void Ring<T, Size>::push(T value) { items[next++ % Size] = value; }
template <typename T, uint8_t Size> int capacity(const Ring<T, Size> &) { return Size; }

int main() {
  char word[] = "w";
  show(1); show(2u); show('c'); show(Byte(4)); show(true); show(1 < 2); show(1.5f); show(word); show(Mode::On); show(Green); show(Green + 1);
  puts("");
  display::Size size{ board::lcd::width() };
  { using namespace board; printf("%d %d %d %d\n", size.columns, scale(2, 3), ::pins, (int)sizeof(Mode)); }

  int a = 1, b = 2;
  const char *text = "xy";
  exchange(a, b);
  larger(a, b) += 10;
  advance(text);
  auto &same = b;
  same = ++b * 3;
  source = 50;
  printf("%d %d %s %d %d\n", a, b, text, (int)sizeof sized, late());
  switch (b) { case square(2) + 2: puts("six"); break; default: puts("other"); }
  if (int rest = a % 5) printf("%d %d\n", rest, a > 1 and not (b == 0) or false);

  int values[] = { 1, 2, 3 };
  for (auto &value : values) value *= 2;
  for (int value : values) printf("%d", value);
  auto negate = [](int value) { return -value; };
  int (*pointer)(int) = [](int value) -> int { return value + 1; };
  static_cast<void>(printf(" %d %d\n", negate(3), pointer(3)));

  Ring<uint8_t> bytes;
  Ring<long, 3> longs;
  for (int i = 1; i <= 4; i++) { bytes.push(100 * i); longs.push(100000l * i); }
  printf("%d %ld %d %d\n", bytes.sum(), longs.sum(), capacity(bytes), capacity(longs));
  printf("%d %c %d %d %d %d\n", biggest(3, 4), biggest('a', 'b'), length(values), shifted<3>(1), shifted<1>(1), int(half<float>(5) * 10));
  return 0;
}

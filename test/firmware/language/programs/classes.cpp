#include <stdint.h>
#include <stdio.h>

class Shape {
 public:
  static int count;
  static const int limit = 3;
  enum Kind { Flat, Solid = limit + 1 };
  explicit Shape(const char *name = "shape") : name(name) { Shape::count++; printf("(%d)", sides()); }
  virtual int sides() const { return 0; }
  const char *label() const { return "plain"; }
  void describe() const;
  static int made() { return count; }
 protected:
  const char *name;
};
int Shape::count = 0;
void Shape::describe() const { printf("%s %d %s\n", name, sides(), label()); }

struct Tagged {
  int tag = 7, doubled = tag * 2;
  virtual int id() { return tag; }
};

class Square : public Shape, public Tagged {
  typedef Shape Base;
 public:
  Square() : Square(2) {}
  Square(int side) : Shape("square"), side{side} {}
  int sides() const override { return Base::sides() + 4; }
  const char *label() const { return "hidden"; }
  int id() { return side + Tagged::id(); }
  Square &grow(int by = 1) { this->side += by; return *this; }
 private:
  int side;
};

struct Named : Shape { using Shape::Shape; };
struct Holder { Tagged inner; virtual int id() { return -1; } };
struct Special : Tagged { int id() override { return 99; } };
struct Pair { Special left, right; };

struct Vector {
  int x, y;
  Vector(int x = 0, int y = 0) : x(x), y(y) {}
  Vector operator+(const Vector &other) const { return Vector(x + other.x, y + other.y); }
  Vector operator-() const { return { -x, -y }; }
  Vector &operator+=(const Vector &other) { return *this = *this + other; }
  Vector &operator++() { x++; return *this; }
  Vector operator++(int) { Vector before = *this; y++; return before; }
  int &operator[](int index) { return index ? y : x; }
  int operator()(int scale) const { return x * scale; }
  friend bool operator==(const Vector &a, const Vector &b) { return a.x == b.x && a.y == b.y; }
};

struct Level {
  uint8_t value;
  operator int() const { return value; }
};

struct Guard {
  char mark;
  Guard *self;
  Guard(char mark) : mark(mark), self(this) { printf("+%c", mark); }
  Guard(const Guard &other) : mark(other.mark + 1), self(this) { printf("=%c", mark); }
  ~Guard() { printf("-%c", mark); }
};
struct Owner { Guard part{'p'}; ~Owner() { printf("-owner"); } };

static int guarded(int early) {
  Guard a('a');
  for (int i = 0; i < 2; i++) { Guard b('b'); if (i == 0) continue; }
  if (early) return early + 1;
  Guard c = Guard('c');
  Guard d(c);
  return c.self == &c;
}

struct Counter { int &total; uint8_t steps[2]; Counter(int &total) : total(total), steps{1, 2} {} void add() { total += steps[1]; } };
static Counter &shared(int &total) { static Counter only(total); return only; }
Shape early("early");

int main() {
  Square square;
  Named named("named");
  Shape *shapes[] = { &early, &square.grow().grow(2), &named };
  puts("");
  for (Shape *shape : shapes) shape->describe();
  Tagged &tagged = square;
  Shape sliced = square;
  printf("%d %d %s %d %d\n", tagged.id(), square.doubled, shapes[1]->label(), square.Shape::sides(), sliced.sides());
  printf("%d %d %d %d\n", Shape::made(), square.limit, Shape::Solid, static_cast<Square &>(tagged).sides());
  Holder holder;
  Pair pair, copy = pair;
  Tagged *right = &copy.right;
  printf("%d %d %d\n", holder.id(), holder.inner.id(), right->id());

  Vector a(1, 2), b = a + Vector(3, 4), list[3] = { { 5, 6 }, 7 };
  b += -a;
  ++b; b++; b[1] *= 2;
  printf("%d %d %d %d %d %d\n", b.x, b.y, b(3), b == Vector(4, 10), list[1].x, list[2].x);
  Level level = { 5 }, none = { 0 };
  int plain = level;
  printf("%d %d %d %d\n", plain, level * 2, none ? 1 : 0, !none);

  printf(" %d\n", guarded(1));
  printf(" %d\n", guarded(0));
  { Owner owner; }
  int total = 0;
  shared(total).add();
  shared(plain).add();
  printf(" %d\n", total);
  return 0;
}

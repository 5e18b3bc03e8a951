// avr-libc's printf leaves most of this out, so it is compared on the host alone.
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

int main(void) {
  printf("[%f|%.2f|%8.3f|%-8.1f|%08.2f|%+.0f|%#.0f]\n", 1.5, 2.675, -3.14159, 2.25, -1.5, 2.5, 3.0);
  printf("[%e|%.1E|%.0e|%g|%g|%g|%g|%.3g|%#g]\n", 1234.5, 0.125, 25.0, 100.0, 0.00001, 1e6, 0.5, 1234.5, 1.0);
  printf("[%f|%5.1f|%.1f|%.2f]\n", INFINITY, -INFINITY, -0.04, 1e21);
  printf("[%*d|%-*d|%.*f|%.*s|%hhd|%hu|%zu|%.0d]\n", 4, 1, 4, 2, 1, 0.25, 2, "abc", 300, 70000, sizeof(char), 0);
  printf("[%lld|%llu|%llx|%" PRIu64 "|%" PRIX8 "]\n", -9007199254740993ll, 18446744073709551615ull, 0x123456789ABCDEF1ull, (uint64_t)1 << 60, 171);
  printf("%.4f %.4f %.4f %.4f %.4f %.4f\n", sqrt(2), pow(2, 0.5), sin(M_PI / 6), atan2(1, 2), log(10), expf(1));
  printf("%g %g %g %g %g %g %ld\n", floor(-1.5), ceil(1.2), round(-2.5), rint(2.5), fmod(7.5, 2), copysign(2, -1), lround(0.5));
  double whole, fraction = modf(3.25, &whole);
  int exponent;
  double mantissa = frexp(48, &exponent);
  printf("%g %g %g %d %d %d\n", whole, fraction, mantissa, exponent, isnan(NAN) != 0, isfinite(1.0) != 0);
  printf("%.9f %.9f\n", 0.1f, 1 / 3.0f + 1 / 3.0);
  return 0;
}

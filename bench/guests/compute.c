// compute KERNEL ROUNDS: CPU-bound work that calls nothing. Prints a checksum.
#include "timing.h"
#include <string.h>

#define KERNEL __attribute__((noinline)) static unsigned
#define SORTED 100000
#define SIEVED 2000000
#define ORDER 160

static unsigned state = 1;

static unsigned next_random(void) { return (state = state * 1664525 + 1013904223) >> 8; }

static unsigned fibonacci(unsigned n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }

KERNEL recursion(void) { return fibonacci(30 + next_random() % 2); }

static void quicksort(unsigned *values, int low, int high) {
  while (low < high) {
    unsigned pivot = values[(low + high) / 2];
    int left = low, right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      unsigned value = values[left];
      values[left++] = values[right];
      values[right--] = value;
    }
    quicksort(values, low, right);
    low = left;
  }
}

KERNEL sorting(void) {
  static unsigned values[SORTED];
  for (int index = 0; index < SORTED; index++) values[index] = next_random();
  quicksort(values, 0, SORTED - 1);
  return values[SORTED / 3];
}

KERNEL sieve(void) {
  static char composite[SIEVED];
  unsigned primes = 0;
  memset(composite, 0, sizeof composite);
  for (int n = 2; n < SIEVED; n++) {
    if (composite[n]) continue;
    primes++;
    for (int multiple = 2 * n; multiple < SIEVED; multiple += n) composite[multiple] = 1;
  }
  return primes;
}

KERNEL matrices(void) {
  static double left[ORDER][ORDER], right[ORDER][ORDER], product[ORDER][ORDER];
  for (int row = 0; row < ORDER; row++)
    for (int column = 0; column < ORDER; column++) {
      left[row][column] = next_random() % 100;
      right[row][column] = next_random() % 100;
    }
  for (int row = 0; row < ORDER; row++)
    for (int column = 0; column < ORDER; column++) {
      double sum = 0;
      for (int at = 0; at < ORDER; at++) sum += left[row][at] * right[at][column];
      product[row][column] = sum;
    }
  return product[next_random() % ORDER][next_random() % ORDER];
}

static const struct {
  const char *name;
  unsigned (*run)(void);
} kernels[] = {{"recursion", recursion}, {"sorting", sorting}, {"sieve", sieve}, {"matrices", matrices}};

int main(int argc, char **argv) {
  REQUIRE(argc == 3);
  for (size_t index = 0; index < sizeof kernels / sizeof *kernels; index++) {
    if (strcmp(argv[1], kernels[index].name) != 0) continue;
    unsigned checksum = 0;
    start_timing();
    for (int left = atoi(argv[2]); left > 0; left--) checksum = 31 * checksum + kernels[index].run();
    report_nanoseconds();
    printf("%u\n", checksum);
    return 0;
  }
  return 2;
}

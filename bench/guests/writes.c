// writes COUNT: writes that many bytes, one a call.
#include "timing.h"
#include <unistd.h>

int main(int argc, char **argv) {
  REQUIRE(argc == 2);
  start_timing();
  for (int left = atoi(argv[1]); left > 0; left--) REQUIRE(write(1, "x", 1) == 1);
  report_nanoseconds();
}

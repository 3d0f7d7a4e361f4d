// This file and vfork.c are built with and without optimisation, which lay out a function very differently.
#include "cases.h"
#include <setjmp.h>

static jmp_buf outer;
static sigjmp_buf rescue;

__attribute__((noinline)) static double dives(jmp_buf target, int depth, int value) {
  volatile char frame[64] = {0};
  if (depth == 0) longjmp(target, value);
  double deeper = dives(target, depth - 1, value);
  puts("not reached");
  return deeper + frame[0];
}

CASE(longjmp_returns_its_value) {
  volatile int rounds = 0;
  switch (setjmp(outer)) {
  case 0: dives(outer, 50, 0); break;
  case 1: puts("0 became 1"); dives(outer, 0, -5); break;
  case -5: if (++rounds < 3) dives(outer, 2, -5); break;
  }
  SHOW(rounds);
}

__attribute__((noinline)) static void keeps(int small, long long large, double real) {
  long long product = small * large;
  double half = real / 2;
  if (setjmp(outer)) {
    printf("%d %lld %g\n", small, product, half);
    return;
  }
  // These are dead on the way to the jump, so the compiler reuses their places.
  for (int turn = 0; turn < getpid() % 2 + 3; turn++) {
    long long other = rand() * 3LL + turn;
    double more = other / 7.0;
    if (more < 0) printf("%lld %g", other, more);
  }
  dives(outer, 1, 1);
}

CASE(longjmp_keeps_unchanged_variables) { keeps(atoi("3"), atoll("5000000000"), atof("1.5")); }

CASE(setjmp_in_loops_and_branches) {
  jmp_buf first, second, third;
  for (volatile int row = 0; row < 3; row++) {
    if (setjmp(first)) continue;
    for (volatile int column = 0; column < 4; column++) {
      switch ((row + column) % 3) {
      case 0:
        if (!setjmp(second)) dives(second, 1, 1);
        printf("a%d%d ", row, column);
        break;
      case 1:
        while (setjmp(third) < 2) dives(third, 1, 2);
        printf("b%d%d ", row, column);
        break;
      default:
        if (column > 0) dives(first, 3, 1);
      }
    }
  }
  puts("done");
}

static void recurses(jmp_buf *frames, int depth) {
  if (setjmp(frames[depth])) {
    printf("landed at %d\n", depth);
    if (depth >= 3) longjmp(frames[depth - 3], 1);
    return;
  }
  if (depth == 8) longjmp(frames[7], 1);
  recurses(frames, depth + 1);
  printf("returned to %d\n", depth);
}

CASE(longjmp_finds_the_right_frame) {
  jmp_buf frames[9];
  recurses(frames, 0);
}

CASE(a_jmp_buf_can_be_saved_and_put_back) {
  jmp_buf saved;
  if (setjmp(outer)) return (void)puts("outer");
  memcpy(saved, outer, sizeof saved);
  if (!setjmp(outer)) dives(outer, 1, 1);
  puts("inner");
  memcpy(outer, saved, sizeof saved);
  dives(outer, 1, 1);
}

CASE(longjmp_gives_back_the_stack) {
  static int rounds;
  setjmp(outer);
  if (++rounds < 20000) dives(outer, 10, 1);
  SHOW(rounds);
}

static int escapes(const void *left, const void *right) { longjmp(outer, 1 + (left == right)); }

CASE(longjmp_through_the_c_library) {
  if (!setjmp(outer)) qsort((int[]){3, 2, 1}, 3, sizeof(int), escapes);
  else puts("out of qsort");
}

static void rescues(int signal) {
  tick(0);
  siglongjmp(rescue, signal);
}

CASE(siglongjmp_restores_the_mask_if_asked) {
  signal(SIGUSR1, rescues);
  if (!sigsetjmp(rescue, 1)) raise(SIGUSR1);
  SHOW(is_blocked(SIGUSR1));
  if (!sigsetjmp(rescue, 0)) raise(SIGUSR1);
  SHOW(is_blocked(SIGUSR1));
}

CASE(siglongjmp_out_of_a_restarting_read) {
  int ends[2];
  char byte;
  pipe(ends);
  signal(SIGALRM, rescues);
  if (sigsetjmp(rescue, 1)) return (void)puts("timed out");
  tick(1);
  SHOW(read(ends[0], &byte, 1));
}

CASE(siglongjmp_out_of_a_busy_loop) {
  static volatile unsigned turns;
  signal(SIGALRM, rescues);
  if (sigsetjmp(rescue, 1)) return (void)puts("timed out");
  tick(1);
  for (;;) turns++;
}

CASE(longjmp_after_blocking) {
  if (!setjmp(outer)) {
    nanosleep(MILLISECONDS(2), NULL);
    dives(outer, 3, 1);
  }
  SHOW(nanosleep(MILLISECONDS(2), NULL));
}

static void marks_and_returns(void) { setjmp(outer); }

PROGRAM(jumps_to_a_dead_frame) {
  marks_and_returns();
  dives(outer, 1, 1);
}

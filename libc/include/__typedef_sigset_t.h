/* Takes the place of wasi-libc's header, whose sigset_t has no room for a signal. */
#pragma once

/* Bit n - 1 stands for signal n. */
typedef struct {
  unsigned long long __bits;
} sigset_t;

/* What setjmp and vfork are made of. `forkless cc` rewrites each call of __forkless_mark, so that a jump can land after it. */
#pragma once
#include <__typedef_sigset_t.h>

struct __jump_point {
  unsigned long long __ticket;
  char *__stack;
  int __has_mask;
  sigset_t __mask;
};

/* It has no result so that no operand is on the WebAssembly stack when it returns. The rewrite supplies the ticket. */
__attribute__((__returns_twice__)) void __forkless_mark(struct __jump_point *, int __save_mask, unsigned long long);
/* 0 when __forkless_mark has returned, or the value of the jump that has landed. */
extern volatile int __forkless_jump_value;

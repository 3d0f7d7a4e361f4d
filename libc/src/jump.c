// setjmp, longjmp and vfork. host/toolchain/cc/jumps.ts explains what becomes of the calls of mark and unwind.
#include "internal.h"
#include <setjmp.h>

volatile int __forkless_jump_value;

void __forkless_mark(struct __jump_point *point, int save_mask, unsigned long long ticket) {
  point->__ticket = ticket;
  point->__stack = stack_pointer();
  point->__has_mask = save_mask;
  if (save_mask) __kernel_sig_mask(SIG_BLOCK, NULL, &point->__mask);
  __forkless_jump_value = 0;
}

// Weak, so that the compiler assumes nothing of it. It is called only in a program that has no setjmp.
__attribute__((weak)) _Noreturn void __forkless_unwind(uint64_t ticket) {
  (void)ticket;
  __builtin_trap();
}

// No handler can run from here until the jump has landed, so none can change the value.
static _Noreturn void jump(uint64_t ticket, char *stack, int value) {
  __forkless_jump_value = value;
  set_stack_pointer(stack);
  __forkless_unwind(ticket);
}

void longjmp(jmp_buf point, int value) {
  if (point->__has_mask) __kernel_sig_mask(SIG_SETMASK, &point->__mask, NULL);
  jump(point->__ticket, point->__stack, value ? value : 1);
}

void siglongjmp(sigjmp_buf point, int value) { longjmp(point, value); }

void _longjmp(jmp_buf point, int value) { longjmp(point, value); }

static void return_to_parent(struct signal_frame *frame) {
  jump(frame->mask, (char *)frame->info.value, frame->info.pid);
}

// The kernel keeps the jump point, since the child is free to overwrite the stack that it is on.
pid_t __forkless_vfork(const struct __jump_point *point) {
  on_vfork_over = return_to_parent;
  quit = __kernel_proc_quit;
  return check(__kernel_proc_vfork(point->__ticket, point->__stack));
}

pid_t fork(void) {
  pid_t child;
  return result(__kernel_proc_fork(&child), &child);
}

// For a caller that goes through a pointer, and one that has not included unistd.h. Neither has a point to come back to.
pid_t vfork(void) { return fail(ENOSYS); }

#undef vfork
pid_t vfork(void) { return fail(ENOSYS); }

// Running signal handlers. The engine calls forkless_signal after a call, or in the middle of any function.
#include "internal.h"

// A function that calls nothing keeps its locals below the stack pointer, up to this many bytes of them.
#define RED_ZONE 128
#define STACK_ALIGNMENT 16

static stack_t alternate_stack = {.ss_flags = SS_DISABLE};

// The hooks are set by sigaction and vfork, so that a program with neither does not link what they lead to.
__attribute__((noinline)) static void deliver_all(void) {
  struct signal_frame frame = {0};
  while (__kernel_sig_next(&frame) == 0 && frame.info.signal != 0) {
    (frame.info.signal == VFORK_IS_OVER ? on_vfork_over : on_signal)(&frame);
  }
}

__attribute__((export_name("forkless_signal"))) void __forkless_signal(void) {
  char *interrupted = stack_pointer();
  set_stack_pointer(interrupted - RED_ZONE);
  deliver_all();
  set_stack_pointer(interrupted);
}

// `forkless cc` gives this a body that calls a handler with as many arguments as it takes.
__attribute__((weak)) void __forkless_call_handler(int signal, siginfo_t *info, void *context, void (*handler)(int)) {
  ((void (*)(int, siginfo_t *, void *))(uintptr_t)handler)(signal, info, context);
}

__attribute__((noinline)) static void call_on_stack(char *top, void (*handler)(int), siginfo_t *info, void *context) {
  char *own = stack_pointer();
  set_stack_pointer(top);
  __forkless_call_handler(info->si_signo, info, context, handler);
  set_stack_pointer(own);
}

static stack_t describe_alternate_stack(void) {
  stack_t stack = alternate_stack;
  if ((uintptr_t)stack_pointer() - (uintptr_t)stack.ss_sp < stack.ss_size) stack.ss_flags = SS_ONSTACK;
  return stack;
}

static void run_handler(struct signal_frame *frame) {
  siginfo_t info = to_siginfo(&frame->info);
  stack_t stack = describe_alternate_stack();
  char *top = stack_pointer();
  ucontext_t context = {.uc_sigmask = {frame->mask}, .uc_stack = stack, .uc_mcontext = {top}};
  if (frame->flags & SA_ONSTACK && stack.ss_flags == 0) {
    top = __builtin_align_down((char *)stack.ss_sp + stack.ss_size, STACK_ALIGNMENT);
  }
  call_on_stack(top, frame->handler, &info, &context);
  frame->mask = context.uc_sigmask.__bits;
}

static siginfo_t to_siginfo(const struct signal_info *info) {
  siginfo_t out = {.si_signo = info->signal, .si_code = info->code};
  out.si_pid = info->pid;
  out.si_uid = info->uid;
  out.si_status = info->value;
  return out;
}

int sigaltstack(const stack_t *wanted, stack_t *old) {
  stack_t current = describe_alternate_stack();
  if (wanted) {
    if (current.ss_flags == SS_ONSTACK) return fail(EPERM);
    if (wanted->ss_flags & ~SS_DISABLE) return fail(EINVAL);
    if (wanted->ss_flags == 0 && wanted->ss_size < MINSIGSTKSZ) return fail(ENOMEM);
    alternate_stack = wanted->ss_flags == 0 ? *wanted : (stack_t){.ss_flags = SS_DISABLE};
  }
  if (old) *old = current;
  return 0;
}

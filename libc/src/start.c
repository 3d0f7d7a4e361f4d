// How a program starts and ends.
#include "internal.h"
#include <sysexits.h>

static int argument_count;
static char **arguments;

// Before the program's own constructors, which may want its name.
__attribute__((constructor(101))) static void read_arguments(void) {
  size_t count, size;
  if (__wasi_args_sizes_get(&count, &size)) _Exit(EX_OSERR);
  arguments = malloc((count + 1) * sizeof *arguments + size);
  if (!arguments || __wasi_args_get((uint8_t **)arguments, (uint8_t *)&arguments[count + 1])) _Exit(EX_OSERR);
  arguments[count] = NULL;
  argument_count = count;
  char *slash = strrchr(arguments[0], '/');
  program_invocation_name = arguments[0];
  program_invocation_short_name = slash ? slash + 1 : arguments[0];
}

// clang names main by its parameters. A program whose main has none replaces __main_void.
int __main_argc_argv(int, char **);

__attribute__((weak)) int __main_void(void) { return __main_argc_argv(argument_count, arguments); }

void _Exit(int code) {
  if (quit) quit(code);
  __wasi_proc_exit(code);
}

void _exit(int code) { _Exit(code); }

void abort(void) {
  sigset_t only_abort = {0};
  sigaddset(&only_abort, SIGABRT);
  sigprocmask(SIG_UNBLOCK, &only_abort, NULL);
  raise(SIGABRT);
  // It was ignored, or its handler returned.
  __kernel_sig_action(SIGABRT, &(struct signal_action){.disposition = DEFAULT}, NULL);
  sigprocmask(SIG_UNBLOCK, &only_abort, NULL);
  raise(SIGABRT);
  __builtin_trap();
}

// For a main that has a third parameter, which clang leaves under its plain name. It is an object of its own, since it
// would keep the linker from looking for the usual main in a program's archives.
#include <wasi/libc-environ.h>

int main_with_environment(int, char **, char **) __asm__("main");

__attribute__((weak)) int __main_argc_argv(int count, char **arguments) {
  // The linker would complain of a direct call, since some programs have a `main` of another type as well.
  int (*volatile entry)(int, char **, char **) = main_with_environment;
  return entry(count, arguments, __wasilibc_get_environ());
}

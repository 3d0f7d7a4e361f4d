// The exec family. None of it allocates, since the child of vfork shares its parent's heap.
#include "internal.h"
#include <limits.h>

static const char *search_path(void) {
  const char *path = getenv("PATH");
  return path ? path : _PATH_DEFPATH;
}

int execve(const char *path, char *const argv[], char *const envp[]) {
  return check(__kernel_proc_exec(path, argv, envp));
}

int fexecve(int fd, char *const argv[], char *const envp[]) { return check(__kernel_proc_fexec(fd, argv, envp)); }

int execv(const char *path, char *const argv[]) { return execve(path, argv, __wasilibc_get_environ()); }

// Returns the errno. A file in no known format is taken for a shell script.
static int exec_program_or_script(const char *path, char *const argv[], char *const envp[]) {
  int error = __kernel_proc_exec(path, argv, envp);
  if (error != ENOEXEC) return error;
  size_t count = 0;
  while (argv[count]) count++;
  char *shell_argv[count + 2];
  shell_argv[0] = _PATH_BSHELL;
  shell_argv[1] = (char *)path;
  memcpy(&shell_argv[2], &argv[1], count * sizeof *argv);
  return __kernel_proc_exec(_PATH_BSHELL, shell_argv, envp);
}

int execvpe(const char *file, char *const argv[], char *const envp[]) {
  if (!*file || strchr(file, '/')) return fail(exec_program_or_script(file, argv, envp));
  size_t name_size = strlen(file) + 1;
  if (name_size > NAME_MAX + 1) return fail(ENAMETOOLONG);
  int outcome = ENOENT;
  for (const char *folder = search_path(), *end;; folder = end + 1) {
    end = strchrnul(folder, ':');
    char path[PATH_MAX + 1 + NAME_MAX + 1];
    if (end - folder > PATH_MAX) return fail(ENAMETOOLONG);
    char *name = mempcpy(path, folder, end - folder);
    if (name > path) *name++ = '/';
    memcpy(name, file, name_size);
    int error = exec_program_or_script(path, argv, envp);
    if (error == EACCES) outcome = error;
    else if (error != ENOENT && error != ENOTDIR) return fail(error);
    if (!*end) return fail(outcome);
  }
}

int execvp(const char *file, char *const argv[]) { return execvpe(file, argv, __wasilibc_get_environ()); }

typedef int exec_function(const char *, char *const[], char *const[]);

static int exec_list(exec_function *exec, const char *path, const char *first, va_list rest, bool has_environment) {
  va_list counting;
  va_copy(counting, rest);
  size_t count = 0;
  for (const char *argument = first; argument; argument = va_arg(counting, char *)) count++;
  va_end(counting);
  char *argv[count + 1];
  argv[0] = (char *)first;
  for (size_t index = 1; index <= count; index++) argv[index] = va_arg(rest, char *);
  return exec(path, argv, has_environment ? va_arg(rest, char **) : __wasilibc_get_environ());
}

#define DEFINE_EXEC_LIST(name, exec, has_environment)                                                                  \
  int name(const char *path, const char *first, ...) {                                                                 \
    va_list rest;                                                                                                      \
    va_start(rest, first);                                                                                             \
    int outcome = exec_list(exec, path, first, rest, has_environment);                                                 \
    va_end(rest);                                                                                                      \
    return outcome;                                                                                                    \
  }

DEFINE_EXEC_LIST(execl, execve, false)
DEFINE_EXEC_LIST(execle, execve, true)
DEFINE_EXEC_LIST(execlp, execvpe, false)

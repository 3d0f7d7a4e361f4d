// system and popen.
#include "internal.h"
#include <spawn.h>
#include <sys/wait.h>

struct piped_command {
  FILE *stream;
  pid_t pid;
  struct piped_command *next;
};

static struct piped_command *piped_commands;

static int spawn_shell(pid_t *pid, const char *command, const posix_spawn_file_actions_t *actions,
                       const posix_spawnattr_t *attributes) {
  char *argv[] = {"sh", "-c", "--", (char *)command, NULL};
  return posix_spawn(pid, _PATH_BSHELL, actions, attributes, argv, __wasilibc_get_environ());
}

static int status_of(pid_t pid) {
  int status;
  while (waitpid(pid, &status, 0) < 0) {
    if (errno != EINTR) return -1;
  }
  return status;
}

int system(const char *command) {
  if (!command) return access(_PATH_BSHELL, X_OK) == 0;
  static const int from_keyboard[] = {SIGINT, SIGQUIT};
  struct signal_action saved[COUNT_OF(from_keyboard)];
  posix_spawnattr_t attributes = {.__flags = POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK};
  for (size_t index = 0; index < COUNT_OF(from_keyboard); index++) {
    __kernel_sig_action(from_keyboard[index], &(struct signal_action){.disposition = IGNORE}, &saved[index]);
    if (saved[index].disposition != IGNORE) sigaddset(&attributes.__defaults, from_keyboard[index]);
  }
  // A handler of the caller's must not collect the shell first.
  sigset_t child_signal = {0};
  sigaddset(&child_signal, SIGCHLD);
  sigprocmask(SIG_BLOCK, &child_signal, &attributes.__mask);

  pid_t pid;
  int status = check(spawn_shell(&pid, command, NULL, &attributes)) ? -1 : status_of(pid);

  for (size_t index = 0; index < COUNT_OF(from_keyboard); index++) {
    __kernel_sig_action(from_keyboard[index], &saved[index], NULL);
  }
  sigprocmask(SIG_SETMASK, &attributes.__mask, NULL);
  return status;
}

// The shell gets `fd` as `target`, and none of the pipes of earlier commands.
static int spawn_piped(pid_t *pid, const char *command, int fd, int target) {
  posix_spawn_file_actions_t actions = {0};
  int error = 0;
  for (struct piped_command *other = piped_commands; other && !error; other = other->next) {
    error = posix_spawn_file_actions_addclose(&actions, fileno(other->stream));
  }
  if (!error) error = posix_spawn_file_actions_adddup2(&actions, fd, target);
  if (!error) error = spawn_shell(pid, command, &actions, NULL);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

FILE *popen(const char *command, const char *mode) {
  bool reads = mode[0] == 'r';
  if ((!reads && mode[0] != 'w') || (mode[1] && strcmp(&mode[1], "e") != 0)) return fail_null(EINVAL);
  int ends[2];
  if (pipe2(ends, O_CLOEXEC)) return NULL;
  int ours = ends[reads ? 0 : 1], theirs = ends[reads ? 1 : 0];
  struct piped_command *entry = malloc(sizeof *entry);
  FILE *stream = entry ? fdopen(ours, reads ? "r" : "w") : NULL;
  int error = stream ? spawn_piped(&entry->pid, command, theirs, reads ? STDOUT_FILENO : STDIN_FILENO) : ENOMEM;
  close(theirs);
  if (error) {
    if (stream) fclose(stream);
    else close(ours);
    free(entry);
    return fail_null(error);
  }
  if (mode[1] != 'e') fcntl(ours, F_SETFD, 0);
  entry->stream = stream;
  entry->next = piped_commands;
  piped_commands = entry;
  return stream;
}

int pclose(FILE *stream) {
  struct piped_command **link = &piped_commands;
  while (*link && (*link)->stream != stream) link = &(*link)->next;
  struct piped_command *entry = *link;
  if (!entry) return fail(ECHILD);
  pid_t pid = entry->pid;
  *link = entry->next;
  free(entry);
  fclose(stream);
  return status_of(pid);
}

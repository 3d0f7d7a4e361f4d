// posix_spawn and its file actions. The kernel carries them out.
#include "internal.h"
#include <spawn.h>

struct __spawn_action {
  enum { DO_OPEN, DO_CLOSE, DO_DUP2, DO_CHDIR, DO_FCHDIR, DO_CLOSEFROM, DO_TCSETPGRP } kind;
  int fd;
  union {
    int flags, target;
  };
  mode_t mode;
  char *path;
};

typedef posix_spawn_file_actions_t file_actions;

static int spawn(pid_t *out, const char *path, const char *search, const file_actions *actions,
                 const posix_spawnattr_t *attributes, char *const argv[], char *const envp[]) {
  file_actions list = actions ? *actions : (file_actions){0};
  pid_t child;
  int error = __kernel_proc_spawn(path, search, argv, envp, attributes, list.__actions, list.__count, &child);
  if (!error && out) *out = child;
  return error;
}

int posix_spawn(pid_t *out, const char *path, const file_actions *actions, const posix_spawnattr_t *attributes,
                char *const argv[], char *const envp[]) {
  return spawn(out, path, NULL, actions, attributes, argv, envp);
}

int posix_spawnp(pid_t *out, const char *file, const file_actions *actions, const posix_spawnattr_t *attributes,
                 char *const argv[], char *const envp[]) {
  return spawn(out, file, search_path(), actions, attributes, argv, envp);
}

int posix_spawn_file_actions_init(file_actions *list) {
  *list = (file_actions){0};
  return 0;
}

int posix_spawn_file_actions_destroy(file_actions *list) {
  for (int index = 0; index < list->__count; index++) free(list->__actions[index].path);
  free(list->__actions);
  return posix_spawn_file_actions_init(list);
}

static bool could_be_open(int fd) { return fd >= 0 && fd < getdtablesize(); }

// Keeps a copy of the path, if there is one.
static int add_action(file_actions *list, struct __spawn_action action, const char *path) {
  if (action.kind != DO_CHDIR && !could_be_open(action.fd)) return EBADF;
  if (list->__count == list->__capacity) {
    int capacity = 2 * list->__capacity + 4;
    struct __spawn_action *larger = realloc(list->__actions, capacity * sizeof action);
    if (!larger) return ENOMEM;
    list->__actions = larger;
    list->__capacity = capacity;
  }
  if (path && !(action.path = strdup(path))) return ENOMEM;
  list->__actions[list->__count++] = action;
  return 0;
}

int posix_spawn_file_actions_addopen(file_actions *list, int fd, const char *path, int flags, mode_t mode) {
  struct __spawn_action action = {.kind = DO_OPEN, .fd = fd, .flags = to_kernel_flags(flags), .mode = mode};
  return add_action(list, action, path);
}

int posix_spawn_file_actions_addclose(file_actions *list, int fd) {
  return add_action(list, (struct __spawn_action){.kind = DO_CLOSE, .fd = fd}, NULL);
}

int posix_spawn_file_actions_adddup2(file_actions *list, int fd, int target) {
  if (!could_be_open(target)) return EBADF;
  return add_action(list, (struct __spawn_action){.kind = DO_DUP2, .fd = fd, .target = target}, NULL);
}

int posix_spawn_file_actions_addchdir(file_actions *list, const char *path) {
  return add_action(list, (struct __spawn_action){.kind = DO_CHDIR}, path);
}

int posix_spawn_file_actions_addfchdir(file_actions *list, int fd) {
  return add_action(list, (struct __spawn_action){.kind = DO_FCHDIR, .fd = fd}, NULL);
}

ALIAS(posix_spawn_file_actions_addchdir_np, posix_spawn_file_actions_addchdir);
ALIAS(posix_spawn_file_actions_addfchdir_np, posix_spawn_file_actions_addfchdir);

int posix_spawn_file_actions_addclosefrom_np(file_actions *list, int lowest) {
  return add_action(list, (struct __spawn_action){.kind = DO_CLOSEFROM, .fd = lowest}, NULL);
}

int posix_spawn_file_actions_addtcsetpgrp_np(file_actions *list, int fd) {
  return add_action(list, (struct __spawn_action){.kind = DO_TCSETPGRP, .fd = fd}, NULL);
}

// Making, linking and removing files, and the working directory.
#include "internal.h"
#include <limits.h>
#include <sys/stat.h>
#include <wasi/libc-nocwd.h>

int mknodat(int folder, const char *path, mode_t mode, dev_t device) {
  (void)device;
  if (S_ISDIR(mode)) return fail(EPERM);
  return check(__kernel_file_make(kernel_folder(folder), path, mode & S_IFMT ? mode : mode | S_IFREG));
}

int mknod(const char *path, mode_t mode, dev_t device) { return mknodat(AT_FDCWD, path, mode, device); }

int mkfifoat(int folder, const char *path, mode_t mode) { return mknodat(folder, path, (mode & ~S_IFMT) | S_IFIFO, 0); }

int mkfifo(const char *path, mode_t mode) { return mkfifoat(AT_FDCWD, path, mode); }

int mkdirat(int folder, const char *path, mode_t mode) {
  return check(__kernel_file_make(kernel_folder(folder), path, (mode & ~S_IFMT) | S_IFDIR));
}

int mkdir(const char *path, mode_t mode) { return mkdirat(AT_FDCWD, path, mode); }

int linkat(int folder, const char *path, int new_folder, const char *new_path, int flags) {
  if (flags & ~AT_SYMLINK_FOLLOW) return fail(EINVAL);
  return __wasilibc_nocwd_linkat(kernel_folder(folder), path, kernel_folder(new_folder), new_path, flags);
}

int link(const char *path, const char *new_path) { return linkat(AT_FDCWD, path, AT_FDCWD, new_path, 0); }

int symlinkat(const char *target, int folder, const char *path) {
  return __wasilibc_nocwd_symlinkat(target, kernel_folder(folder), path);
}

int symlink(const char *target, const char *path) { return symlinkat(target, AT_FDCWD, path); }

ssize_t readlinkat(int folder, const char *path, char *buffer, size_t size) {
  return size == 0 ? fail(EINVAL) : __wasilibc_nocwd_readlinkat(kernel_folder(folder), path, buffer, size);
}

ssize_t readlink(const char *path, char *buffer, size_t size) { return readlinkat(AT_FDCWD, path, buffer, size); }

int renameat(int folder, const char *path, int new_folder, const char *new_path) {
  return __wasilibc_nocwd_renameat(kernel_folder(folder), path, kernel_folder(new_folder), new_path);
}

int rename(const char *path, const char *new_path) { return renameat(AT_FDCWD, path, AT_FDCWD, new_path); }

int unlinkat(int folder, const char *path, int flags) {
  if (flags & ~AT_REMOVEDIR) return fail(EINVAL);
  return check((flags ? __wasi_path_remove_directory : __wasi_path_unlink_file)(kernel_folder(folder), path));
}

int unlink(const char *path) { return check(__wasi_path_unlink_file(KERNEL_AT_FDCWD, path)); }

int rmdir(const char *path) { return check(__wasi_path_remove_directory(KERNEL_AT_FDCWD, path)); }

int remove(const char *path) {
  int error = __wasi_path_unlink_file(KERNEL_AT_FDCWD, path);
  return error == EISDIR ? rmdir(path) : check(error);
}

int chdir(const char *path) { return path ? check(__kernel_file_chdir(KERNEL_AT_FDCWD, path)) : fail(EFAULT); }

int fchdir(int fd) { return check(__kernel_file_chdir(fd, NULL)); }

int chroot(const char *path) { return check(__kernel_file_chroot(path)); }

static char *copy_cwd(char *buffer, size_t size) {
  size_t length;
  return check(__kernel_file_getcwd(buffer, size, &length)) ? NULL : buffer;
}

// With no buffer it allocates one: of `size` bytes, or as many as it takes if that is 0.
char *getcwd(char *buffer, size_t size) {
  if (buffer) return size ? copy_cwd(buffer, size) : fail_null(EINVAL);
  for (size_t capacity = size ? size : NAME_MAX;; capacity *= 2) {
    if (!(buffer = malloc(capacity)) || copy_cwd(buffer, capacity)) return buffer;
    free(buffer);
    if (size || errno != ERANGE) return NULL;
  }
}

char *get_current_dir_name(void) { return getcwd(NULL, 0); }

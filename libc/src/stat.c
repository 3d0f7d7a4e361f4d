// A file's status, mode, owner and times.
#include "internal.h"
#include <limits.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <utime.h>
#include <wasi/libc-nocwd.h>

#define BLOCK_SIZE 4096

// An unknown flag stays unknown, for the kernel to refuse.
static int kernel_at_flags(int flags) {
  return flags & AT_SYMLINK_NOFOLLOW ? (flags & ~AT_SYMLINK_NOFOLLOW) | KERNEL_AT_SYMLINK_NOFOLLOW : flags;
}

static int get_status(int fd, const char *path, struct stat *out, int flags) {
  struct file_status file;
  if (check(__kernel_file_stat(fd, path, kernel_at_flags(flags), &file))) return -1;
  *out = (struct stat){
      .st_dev = file.device,
      .st_ino = file.inode,
      .st_mode = file.mode,
      .st_nlink = file.links,
      .st_uid = file.uid,
      .st_gid = file.gid,
      .st_size = file.size,
      .st_blksize = BLOCK_SIZE,
      .st_blocks = file.blocks,
      .st_atim = to_timespec(file.accessed),
      .st_mtim = to_timespec(file.modified),
      .st_ctim = to_timespec(file.changed),
  };
  return 0;
}

int fstatat(int folder, const char *path, struct stat *out, int flags) {
  return get_status(kernel_folder(folder), path, out, flags);
}

int stat(const char *path, struct stat *out) { return fstatat(AT_FDCWD, path, out, 0); }

int lstat(const char *path, struct stat *out) { return fstatat(AT_FDCWD, path, out, AT_SYMLINK_NOFOLLOW); }

int fstat(int fd, struct stat *out) { return get_status(fd, NULL, out, 0); }

int faccessat(int folder, const char *path, int mode, int flags) {
  return check(__kernel_file_access(kernel_folder(folder), path, mode, kernel_at_flags(flags)));
}

int access(const char *path, int mode) { return faccessat(AT_FDCWD, path, mode, 0); }

int fchmodat(int folder, const char *path, mode_t mode, int flags) {
  return check(__kernel_file_chmod(kernel_folder(folder), path, mode, kernel_at_flags(flags)));
}

int chmod(const char *path, mode_t mode) { return fchmodat(AT_FDCWD, path, mode, 0); }

int fchmod(int fd, mode_t mode) { return check(__kernel_file_chmod(fd, NULL, mode, 0)); }

int fchownat(int folder, const char *path, uid_t uid, gid_t gid, int flags) {
  return check(__kernel_file_chown(kernel_folder(folder), path, uid, gid, kernel_at_flags(flags)));
}

int chown(const char *path, uid_t uid, gid_t gid) { return fchownat(AT_FDCWD, path, uid, gid, 0); }

int lchown(const char *path, uid_t uid, gid_t gid) { return fchownat(AT_FDCWD, path, uid, gid, AT_SYMLINK_NOFOLLOW); }

int fchown(int fd, uid_t uid, gid_t gid) { return check(__kernel_file_chown(fd, NULL, uid, gid, 0)); }

mode_t umask(mode_t mask) {
  mode_t old;
  __kernel_proc_umask(mask, &old);
  return old;
}

int utimensat(int folder, const char *path, const struct timespec times[2], int flags) {
  return __wasilibc_nocwd_utimensat(kernel_folder(folder), path, times, flags);
}

int utimes(const char *path, const struct timeval times[2]) {
  if (!times) return utimensat(AT_FDCWD, path, NULL, 0);
  return utimensat(AT_FDCWD, path, (struct timespec[]){from_timeval(&times[0]), from_timeval(&times[1])}, 0);
}

int utime(const char *path, const struct utimbuf *times) {
  return utimes(path, times ? (struct timeval[]){{.tv_sec = times->actime}, {.tv_sec = times->modtime}} : NULL);
}

static int get_volume(int fd, const char *path, struct statvfs *out) {
  struct volume_status volume;
  if (check(__kernel_file_volume(fd, path, &volume))) return -1;
  fsblkcnt_t free_blocks = volume.size > volume.used ? (volume.size - volume.used) / BLOCK_SIZE : 0;
  *out = (struct statvfs){
      .f_bsize = BLOCK_SIZE,
      .f_frsize = BLOCK_SIZE,
      .f_blocks = volume.size / BLOCK_SIZE,
      .f_bfree = free_blocks,
      .f_bavail = free_blocks,
      .f_flag = volume.flags,
      .f_namemax = NAME_MAX,
  };
  return 0;
}

int statvfs(const char *path, struct statvfs *out) { return get_volume(KERNEL_AT_FDCWD, path, out); }

int fstatvfs(int fd, struct statvfs *out) { return get_volume(fd, NULL, out); }

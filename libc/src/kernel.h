// The calls of forkless_v1, and the records that they exchange. Each returns an errno.
#pragma once
#include <stddef.h>
#include <stdint.h>

#define KERNEL(name) __attribute__((import_module("forkless_v1"), import_name(#name))) int __kernel_##name

#define KERNEL_AT_FDCWD (-100)
#define KERNEL_AT_SYMLINK_NOFOLLOW 0x100

struct wait_report {
  int pid, status;
  unsigned uid, unused;
  uint64_t cpu_time, peak_memory;
};

KERNEL(proc_spawn)(const char *path, const char *search, char *const *argv, char *const *envp, const void *attributes,
                   const void *actions, int count, int *pid);
KERNEL(proc_exec)(const char *path, char *const *argv, char *const *envp);
KERNEL(proc_fexec)(int fd, char *const *argv, char *const *envp);
KERNEL(proc_fork)(int *pid);
KERNEL(proc_vfork)(uint64_t ticket, char *stack);
KERNEL(proc_quit)(int code);
KERNEL(proc_wait)(int pid, int options, struct wait_report *);

enum side { USER, GROUP };

struct identity {
  int pid, parent, group, session;
  struct {
    unsigned real, effective, saved;
  } ids[2];
};

KERNEL(proc_identity)(int pid, struct identity *);
KERNEL(proc_setpgid)(int pid, int group);
KERNEL(proc_setsid)(void);
KERNEL(proc_setids)(enum side, int count, unsigned real, unsigned effective, unsigned saved);
KERNEL(proc_getgroups)(unsigned *groups, int capacity, int *count);
KERNEL(proc_setgroups)(const unsigned *groups, size_t count);
KERNEL(proc_umask)(unsigned mask, unsigned *old);

struct usage {
  uint64_t cpu_time, peak_memory;
};

struct scheduling {
  int policy, priority, nice;
};

// Nanoseconds. A value of 0 means that the timer is off.
struct timer_setting {
  uint64_t value, interval;
};

KERNEL(proc_limit)(int resource, const void *wanted, void *old);
KERNEL(proc_usage)(struct usage own_and_children[2]);
KERNEL(sched_get)(int pid, struct scheduling *);
KERNEL(sched_set)(int pid, int policy, int priority);
KERNEL(sched_nice)(int pid, int nice);
KERNEL(timer_set)(int which, const struct timer_setting *wanted, struct timer_setting *old);
KERNEL(timer_create)(unsigned clock, int signal, const void *value, int *timer);
KERNEL(timer_arm)(int timer, int absolute, const struct timer_setting *wanted, struct timer_setting *old);
KERNEL(timer_overrun)(int timer, int *count);
KERNEL(timer_delete)(int timer);

enum disposition { DEFAULT, IGNORE, CATCH };

struct signal_action {
  enum disposition disposition;
  void (*handler)(int);
  int flags;
  uint64_t mask;
};

struct signal_info {
  int signal, code, pid;
  unsigned uid;
  int value;
};

// In place of a signal: the child of vfork has ended or exec'd. The frame has its pid, and what proc_vfork was given.
#define VFORK_IS_OVER (-1)

struct signal_frame {
  struct signal_info info;
  void (*handler)(int);
  int flags;
  uint64_t mask;
};

KERNEL(sig_action)(int signal, const struct signal_action *wanted, struct signal_action *old);
KERNEL(sig_mask)(int how, const void *set, void *old);
KERNEL(sig_pending)(void *set);
KERNEL(sig_suspend)(const void *mask);
KERNEL(sig_wait)(const void *set, int64_t timeout, struct signal_info *);
KERNEL(sig_poll)(const void *mask, const void *subscriptions, void *events, size_t count, size_t *ready);
KERNEL(sig_send)(int pid, int signal);
KERNEL(sig_queue)(int pid, int signal, int value);
KERNEL(sig_next)(struct signal_frame *);

KERNEL(fd_pipe)(int flags, int fds[2]);
KERNEL(fd_dup)(int fd, int target, int flags);
KERNEL(fd_control)(int fd, int command, int argument, int *result);
KERNEL(fd_lock)(int fd, int command, void *lock);
KERNEL(fd_flock)(int fd, int operation);

struct file_status {
  uint64_t device, inode, type, links, size, accessed, modified, changed;
  unsigned mode, uid, gid;
  uint64_t blocks;
};

struct volume_status {
  uint64_t size, used;
  unsigned flags;
};

KERNEL(file_open)(int fd, const char *path, int flags, unsigned mode, int *opened);
KERNEL(file_stat)(int fd, const char *path, int flags, struct file_status *);
KERNEL(file_make)(int fd, const char *path, unsigned mode);
KERNEL(file_chmod)(int fd, const char *path, unsigned mode, int flags);
KERNEL(file_chown)(int fd, const char *path, unsigned uid, unsigned gid, int flags);
KERNEL(file_access)(int fd, const char *path, int mode, int flags);
KERNEL(file_chdir)(int fd, const char *path);
KERNEL(file_chroot)(const char *path);
KERNEL(file_getcwd)(char *buffer, size_t capacity, size_t *length);
KERNEL(file_volume)(int fd, const char *path, struct volume_status *);

KERNEL(tty_get)(int fd, void *settings);
KERNEL(tty_set)(int fd, int when, const void *settings);
KERNEL(tty_flush)(int fd, int queue);
KERNEL(tty_size)(int fd, const void *wanted, void *old);
KERNEL(tty_getgroup)(int fd, int *group);
KERNEL(tty_setgroup)(int fd, int group);
KERNEL(tty_open)(int fds[2]);
KERNEL(tty_acquire)(int fd);

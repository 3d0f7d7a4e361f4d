#pragma once
#include_next <unistd.h>
#include <bits/forkless.h>
#include <bits/jump.h>

#define _POSIX_JOB_CONTROL 1
#define _POSIX_SAVED_IDS 1
#define _POSIX_SHELL 1
#define _POSIX_SPAWN _POSIX_VERSION
#define _POSIX_PRIORITY_SCHEDULING _POSIX_VERSION

pid_t fork(void);
int execl(const char *, const char *, ...);
int execle(const char *, const char *, ...);
int execlp(const char *, const char *, ...);
int execv(const char *, char *const[]);
int execve(const char *, char *const[], char *const[]);
int execvp(const char *, char *const[]);
int fexecve(int, char *const[], char *const[]);

int pipe(int[2]);
int pipe2(int[2], int);
int dup(int);
int dup2(int, int);
int dup3(int, int, int);

int chown(const char *, uid_t, gid_t);
int fchown(int, uid_t, gid_t);
int lchown(const char *, uid_t, gid_t);
int fchownat(int, const char *, uid_t, gid_t, int);
int fchdir(int);

unsigned alarm(unsigned);
int pause(void);

pid_t getppid(void);
pid_t getpgrp(void);
pid_t getpgid(pid_t);
pid_t getsid(pid_t);
int setpgid(pid_t, pid_t);
pid_t setsid(void);

uid_t getuid(void);
uid_t geteuid(void);
gid_t getgid(void);
gid_t getegid(void);
int getgroups(int, gid_t[]);
int setuid(uid_t);
int seteuid(uid_t);
int setgid(gid_t);
int setegid(gid_t);

char *ttyname(int);
int ttyname_r(int, char *, size_t);
pid_t tcgetpgrp(int);
int tcsetpgrp(int, pid_t);

#ifdef __FORKLESS_XSI
int lockf(int, int, off_t);
int nice(int);
pid_t setpgrp(void);
int setreuid(uid_t, uid_t);
int setregid(gid_t, gid_t);

pid_t __forkless_vfork(const struct __jump_point *);

/* The parent comes back by a jump into the caller's frame, so this has to be part of the caller.
   Under its own name, clang would take it for a builtin and not inline it. */
#define vfork __forkless_inline_vfork
extern __inline__ __attribute__((__gnu_inline__, __always_inline__, __returns_twice__)) pid_t vfork(void) {
  struct __jump_point __point;
  pid_t __child;
  __forkless_mark(&__point, 0, 0);
  __child = __forkless_jump_value;
  return __child != 0 ? __child : __forkless_vfork(&__point);
}
#endif

#ifdef __FORKLESS_BSD
int chroot(const char *);
void closefrom(int);
int getdtablesize(void);
int setgroups(size_t, const gid_t *);
#endif

#ifdef _GNU_SOURCE
int execvpe(const char *, char *const[], char *const[]);
char *get_current_dir_name(void);
int getresuid(uid_t *, uid_t *, uid_t *);
int getresgid(gid_t *, gid_t *, gid_t *);
int setresuid(uid_t, uid_t, uid_t);
int setresgid(gid_t, gid_t, gid_t);
#endif

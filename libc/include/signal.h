#pragma once
#include <bits/forkless.h>
#include <bits/signal-numbers.h>

typedef int sig_atomic_t;
typedef void (*__sighandler_t)(int);

/* A function pointer is a small number here, so 1 could be a real handler. */
#define SIG_DFL ((__sighandler_t)0)
#define SIG_ERR ((__sighandler_t)-1)
#define SIG_IGN ((__sighandler_t)-2)

__sighandler_t signal(int, __sighandler_t);
int raise(int);

#ifdef __FORKLESS_POSIX
#define __NEED_size_t
#define __NEED_pid_t
#define __NEED_uid_t
#define __NEED_time_t
#define __NEED_struct_timespec
#define __NEED_sigset_t
#define __NEED_pthread_t
#define __NEED_pthread_attr_t
#include <bits/alltypes.h>

#define SIG_BLOCK 0
#define SIG_UNBLOCK 1
#define SIG_SETMASK 2

#define SA_NOCLDSTOP 1
#define SA_NOCLDWAIT 2
#define SA_SIGINFO 4
#define SA_ONSTACK 0x08000000
#define SA_RESTART 0x10000000
#define SA_NODEFER 0x40000000
#define SA_RESETHAND 0x80000000

#define SS_ONSTACK 1
#define SS_DISABLE 2
#define MINSIGSTKSZ 2048
#define SIGSTKSZ 8192

#define SIGEV_SIGNAL 0
#define SIGEV_NONE 1
#define SIGEV_THREAD 2

#define SIG2STR_MAX 16

union sigval {
  int sival_int;
  void *sival_ptr;
};

typedef struct {
  int si_signo, si_errno, si_code;
  __extension__ union {
    pid_t si_pid;
    int si_timerid;
  };
  __extension__ union {
    uid_t si_uid;
    int si_overrun;
  };
  __extension__ union {
    union sigval si_value;
    int si_status, si_fd;
  };
  void *si_addr;
  long si_band;
} siginfo_t;

struct sigaction {
  __extension__ union {
    __sighandler_t sa_handler;
    void (*sa_sigaction)(int, siginfo_t *, void *);
  };
  sigset_t sa_mask;
  int sa_flags;
};

struct sigevent {
  int sigev_notify, sigev_signo;
  union sigval sigev_value;
  void (*sigev_notify_function)(union sigval);
  pthread_attr_t *sigev_notify_attributes;
};

typedef struct {
  void *ss_sp;
  int ss_flags;
  size_t ss_size;
} stack_t;

/* The one register that a guest can see. */
typedef struct {
  void *__stack_pointer;
} mcontext_t;

typedef struct __ucontext {
  struct __ucontext *uc_link;
  sigset_t uc_sigmask;
  stack_t uc_stack;
  mcontext_t uc_mcontext;
} ucontext_t;

int sigemptyset(sigset_t *);
int sigfillset(sigset_t *);
int sigaddset(sigset_t *, int);
int sigdelset(sigset_t *, int);
int sigismember(const sigset_t *, int);

int sigaction(int, const struct sigaction *__restrict, struct sigaction *__restrict);
int sigaltstack(const stack_t *__restrict, stack_t *__restrict);
int sigprocmask(int, const sigset_t *__restrict, sigset_t *__restrict);
int pthread_sigmask(int, const sigset_t *__restrict, sigset_t *__restrict);
int sigpending(sigset_t *);

int kill(pid_t, int);
int killpg(pid_t, int);
int pthread_kill(pthread_t, int);
int sigqueue(pid_t, int, union sigval);

int sigsuspend(const sigset_t *);
int sigwait(const sigset_t *__restrict, int *__restrict);
int sigwaitinfo(const sigset_t *__restrict, siginfo_t *__restrict);
int sigtimedwait(const sigset_t *__restrict, siginfo_t *__restrict, const struct timespec *__restrict);

void psignal(int, const char *);
void psiginfo(const siginfo_t *, const char *);
int sig2str(int, char *);
int str2sig(const char *__restrict, int *__restrict);
#endif

#ifdef __FORKLESS_XSI
#define SIG_HOLD ((__sighandler_t)-3)

int sighold(int);
int sigignore(int);
int siginterrupt(int, int);
int sigpause(int);
int sigrelse(int);
__sighandler_t sigset(int, __sighandler_t);
#endif

#ifdef __FORKLESS_BSD
typedef __sighandler_t sig_t;
#endif

#ifdef _GNU_SOURCE
typedef __sighandler_t sighandler_t;

int sigisemptyset(const sigset_t *);
#endif

#pragma once
#define __NEED_id_t
#define __NEED_pid_t
#include <bits/alltypes.h>
#include <bits/wait-status.h>
#include <signal.h>

#define WSTOPPED WUNTRACED
#define WEXITED 4
#define WCONTINUED 8
#define WNOWAIT 0x1000000

typedef enum { P_ALL, P_PID, P_PGID } idtype_t;

pid_t wait(int *);
pid_t waitpid(pid_t, int *, int);

#ifdef __FORKLESS_POSIX
int waitid(idtype_t, id_t, siginfo_t *, int);
#endif

#ifdef __FORKLESS_BSD
#include <sys/resource.h>

#define WAIT_ANY (-1)
#define WAIT_MYPGRP 0

pid_t wait3(int *, int, struct rusage *);
pid_t wait4(pid_t, int *, int, struct rusage *);
#endif

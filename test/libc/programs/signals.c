#include "cases.h"
#include <poll.h>
#include <stdint.h>
#include <sys/select.h>
#include <sys/time.h>

static void describes(int signal, siginfo_t *info, void *context) {
  printf("signal %d, code %d, from self %d, value %d, blocked %d%d, before %d\n", signal, info->si_code,
         info->si_pid == getpid(), info->si_code == SI_QUEUE ? info->si_value.sival_int : 0, is_blocked(signal),
         is_blocked(SIGUSR2), sigismember(&((ucontext_t *)context)->uc_sigmask, signal));
}

static void describe(int signal, int flags, sigset_t mask) {
  sigaction(signal, &(struct sigaction){.sa_sigaction = describes, .sa_flags = SA_SIGINFO | flags, .sa_mask = mask}, NULL);
}

CASE(handlers_get_their_flags_and_mask) {
  struct sigaction old;
  describe(SIGUSR1, 0, only(SIGUSR2));
  kill(getpid(), SIGUSR1);
  SHOW(is_blocked(SIGUSR1) || is_blocked(SIGUSR2));
  describe(SIGUSR1, SA_NODEFER | SA_RESETHAND, only(SIGHUP));
  sigaction(SIGUSR1, NULL, &old);
  SHOW(old.sa_sigaction == describes && sigismember(&old.sa_mask, SIGHUP) && old.sa_flags & SA_NODEFER);
  sigqueue(getpid(), SIGUSR1, (union sigval){.sival_int = -7});
  raise(SIGUSR1);
  puts("not reached");
}

CASE(bad_signals_are_refused) {
  sigset_t set = only(SIGHUP);
  SHOW(sigaction(SIGKILL, &(struct sigaction){.sa_handler = SIG_IGN}, NULL));
  SHOW(signal(0, SIG_IGN) == SIG_ERR ? -1 : 0);
  SHOW(signal(SIGHUP, SIG_ERR) == SIG_ERR ? -1 : 0);
  SHOW(sigaddset(&set, 65));
  SHOW(sigismember(&set, -1));
  SHOW(sigprocmask(9, &set, NULL));
  SHOW(kill(getpid(), 1000));
  SHOW(kill(0x7ffffff0, 0));
  SHOW(killpg(-2, 0));
  SHOW(sigtimedwait(&set, NULL, &(struct timespec){.tv_nsec = -1}));
}

CASE(realtime_signals_queue_and_others_merge) {
  sigset_t pending, all;
  sigfillset(&all);
  describe(SIGRTMIN, 0, all);
  count(SIGHUP, 0);
  sigprocmask(SIG_SETMASK, &all, NULL);
  for (int value = 1; value <= 3; value++) {
    sigqueue(getpid(), SIGRTMIN, (union sigval){.sival_int = value});
    raise(SIGHUP);
  }
  SHOW((sigpending(&pending), sigismember(&pending, SIGHUP) + sigismember(&pending, SIGRTMIN)));
  SHOW(is_blocked(SIGKILL));
  sigprocmask(SIG_UNBLOCK, &all, NULL);
  SHOW(caught[SIGHUP]);
}

static void takes_nothing(void) { puts("no arguments"); }

static int takes_two(int signal, void *info) { return printf("two arguments: %d %d\n", signal, info != NULL); }

CASE(handlers_may_have_any_arity) {
  signal(SIGUSR1, (sighandler_t)(uintptr_t)takes_nothing);
  raise(SIGUSR1);
  sigaction(SIGUSR1, &(struct sigaction){.sa_handler = (sighandler_t)(uintptr_t)takes_two, .sa_flags = SA_SIGINFO}, NULL);
  raise(SIGUSR1);
  count(SIGUSR1, SA_SIGINFO);
  SHOW((raise(SIGUSR1), caught[SIGUSR1]));
}

CASE(handlers_interrupt_blocked_calls) {
  int ends[2];
  char byte;
  struct timespec left;
  fd_set none;
  FD_ZERO(&none);
  pipe(ends);
  pid_t child = start(ARGV("pauses"), NULL, NULL);
  count(SIGALRM, 0);
  tick(1);
  SHOW(read(ends[0], &byte, 1));
  SHOW(waitpid(child, NULL, 0));
  count(SIGALRM, SA_RESTART);
  SHOW(pause());
  SHOW(poll(NULL, 0, -1));
  SHOW(select(0, &none, NULL, NULL, NULL));
  SHOW(nanosleep(&(struct timespec){.tv_sec = 1000}, &left));
  SHOW(left.tv_sec > 900 && left.tv_sec <= 1000);
  SHOW(sleep(1000) > 900);
  tick(0);
  kill(child, SIGKILL);
  finish(child);
}

static int feeding;

static void feeds_on_third_call(int signal) {
  if (++caught[signal] == 3) write(feeding, "x", 1);
}

CASE(sa_restart_resumes_a_read) {
  int ends[2];
  char byte;
  pipe(ends);
  feeding = ends[1];
  signal(SIGALRM, feeds_on_third_call);
  tick(1);
  SHOW(read(ends[0], &byte, 1));
  tick(0);
}

static void scribbles(int signal) {
  volatile char junk[512];
  for (size_t index = 0; index < sizeof junk; index++) junk[index] = -1;
  caught[signal]++;
}

// It calls nothing, so its array is in the red zone.
__attribute__((noinline)) static int spins_on_its_own_data(void) {
  volatile int data[16];
  int sum = 0;
  for (int index = 0; index < 16; index++) data[index] = index;
  while (caught[SIGALRM] < 2) {
  }
  for (int index = 0; index < 16; index++) sum += data[index];
  return sum;
}

CASE(handlers_interrupt_a_busy_loop) {
  signal(SIGALRM, scribbles);
  tick(1);
  SHOW(spins_on_its_own_data());
  tick(0);
}

CASE(waiting_for_signals) {
  sigset_t wanted = only(SIGUSR1), none;
  siginfo_t info;
  int signal;
  sigemptyset(&none);
  count(SIGUSR1, 0);
  block(SIGUSR1);
  SHOW(sigtimedwait(&wanted, &info, MILLISECONDS(1)));
  SHOW((raise(SIGUSR1), sigwait(&wanted, &signal), signal));
  SHOW((sigqueue(getpid(), SIGUSR1, (union sigval){.sival_int = 5}), sigwaitinfo(&wanted, &info), info.si_value.sival_int));
  SHOW((raise(SIGUSR1), sigsuspend(&none)));
  SHOW((raise(SIGUSR1), ppoll(NULL, 0, NULL, &none)));
  SHOW((raise(SIGUSR1), pselect(0, NULL, NULL, NULL, NULL, &none)));
  SHOW(ppoll(NULL, 0, MILLISECONDS(1), &none));
  SHOW((raise(SIGUSR1), ppoll(&(struct pollfd){.fd = open("/dev/null", O_WRONLY), .events = POLLOUT}, 1, NULL, &none)));
  SHOW(caught[SIGUSR1]);
  SHOW(is_blocked(SIGUSR1));
}

CASE(sigchld_describes_the_child) {
  sigset_t wanted = only(SIGCHLD);
  siginfo_t info;
  block(SIGCHLD);
  pid_t child = start(ARGV("exits", "6"), NULL, NULL);
  SHOW(sigwaitinfo(&wanted, &info));
  SHOW(info.si_pid == child && info.si_code == CLD_EXITED ? info.si_status : 0);
  finish(child);
}

static char alternate[1 << 16];

static void reports_its_stack(int signal) {
  stack_t current;
  sigaltstack(NULL, &current);
  printf("signal %d: on the alternate stack %d, flags %d\n", signal,
         (uintptr_t)&current - (uintptr_t)alternate < sizeof alternate, current.ss_flags);
  SHOW(sigaltstack(&(stack_t){.ss_sp = alternate, .ss_size = sizeof alternate}, NULL));
  if (signal == SIGUSR1) raise(SIGUSR2);
}

CASE(alternate_stack) {
  stack_t old;
  SHOW(sigaltstack(&(stack_t){.ss_sp = alternate, .ss_size = 100}, NULL));
  SHOW(sigaltstack(&(stack_t){.ss_sp = alternate, .ss_size = sizeof alternate, .ss_flags = 64}, NULL));
  SHOW((sigaltstack(&(stack_t){.ss_sp = alternate, .ss_size = sizeof alternate}, &old), old.ss_flags));
  sigaction(SIGUSR1, &(struct sigaction){.sa_handler = reports_its_stack, .sa_flags = SA_ONSTACK}, NULL);
  signal(SIGUSR2, reports_its_stack);
  raise(SIGUSR1);
  raise(SIGUSR2);
}

#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

CASE(system_v_signals) {
  SHOW(sigset(SIGUSR1, scribbles) == SIG_DFL);
  SHOW(sigset(SIGUSR1, SIG_HOLD) == scribbles);
  SHOW((raise(SIGUSR1), sigpause(SIGUSR1)));
  SHOW(sigset(SIGUSR1, SIG_DFL) == SIG_HOLD);
  SHOW((sighold(SIGUSR1), raise(SIGUSR1), sigignore(SIGUSR1), sigrelse(SIGUSR1)));
  SHOW(caught[SIGUSR1]);
}

CASE(signals_in_words) {
  for (int signal = 0; signal <= NSIG; signal++) puts(strsignal(signal));
}

CASE(alarms_and_interval_timers) {
  struct itimerval setting;
  SHOW(alarm(1000));
  SHOW((getitimer(ITIMER_REAL, &setting), setting.it_value.tv_sec > 900));
  SHOW(alarm(0) > 900);
  SHOW(setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_usec = 1000000}, NULL));
  count(SIGPROF, 0);
  setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_usec = 2000}, NULL);
  while (!caught[SIGPROF]) {
  }
  struct timespec used;
  SHOW(clock() > 0 && clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used) == 0);
  SHOW(CLOCKS_PER_SEC);
}

CASE(posix_timers) {
  timer_t timer;
  siginfo_t info;
  struct itimerspec setting = {*MILLISECONDS(1), *MILLISECONDS(1)};
  sigset_t wanted = only(SIGRTMIN);
  block(SIGRTMIN);
  struct sigevent event = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGRTMIN, .sigev_value.sival_int = 8};
  SHOW(timer_create(CLOCK_REALTIME, &event, &timer));
  timer_settime(timer, 0, &setting, NULL);
  nanosleep(MILLISECONDS(30), NULL);
  SHOW(sigwaitinfo(&wanted, &info));
  SHOW(info.si_code == SI_TIMER && info.si_value.sival_int == 8 && info.si_overrun > 0);
  SHOW(timer_getoverrun(timer) == info.si_overrun);
  setting = (struct itimerspec){.it_value.tv_sec = time(NULL) + 1000};
  timer_settime(timer, TIMER_ABSTIME, &setting, NULL);
  SHOW((timer_gettime(timer, &setting), setting.it_value.tv_sec > 900 && setting.it_value.tv_sec <= 1000));
  SHOW(timer_delete(timer));
  SHOW(timer_delete(timer));
  // This one has to go with the process.
  timer_create(CLOCK_MONOTONIC, NULL, &timer);
  timer_settime(timer, 0, &setting, NULL);
  execv(self, ARGV("echoes"));
}

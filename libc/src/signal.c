// Actions, masks, and sending and waiting for signals.
#include "internal.h"

static uint64_t bit_of(int signal) { return signal >= 1 && signal < NSIG ? 1ULL << (signal - 1) : 0; }

int sigemptyset(sigset_t *set) {
  set->__bits = 0;
  return 0;
}

int sigfillset(sigset_t *set) {
  set->__bits = UINT64_MAX;
  return 0;
}

int sigaddset(sigset_t *set, int signal) {
  set->__bits |= bit_of(signal);
  return bit_of(signal) ? 0 : fail(EINVAL);
}

int sigdelset(sigset_t *set, int signal) {
  set->__bits &= ~bit_of(signal);
  return bit_of(signal) ? 0 : fail(EINVAL);
}

int sigismember(const sigset_t *set, int signal) {
  return bit_of(signal) ? (set->__bits & bit_of(signal)) != 0 : fail(EINVAL);
}

int sigisemptyset(const sigset_t *set) { return set->__bits == 0; }

static struct signal_action to_kernel_action(const struct sigaction *action) {
  sighandler_t handler = action->sa_handler;
  enum disposition disposition = handler == SIG_DFL ? DEFAULT : handler == SIG_IGN ? IGNORE : CATCH;
  return (struct signal_action){disposition, handler, action->sa_flags, action->sa_mask.__bits};
}

int sigaction(int signal, const struct sigaction *wanted, struct sigaction *old) {
  struct signal_action action, before;
  if (wanted) action = to_kernel_action(wanted);
  on_signal = run_handler;
  if (check(__kernel_sig_action(signal, wanted ? &action : NULL, old ? &before : NULL))) return -1;
  if (!old) return 0;
  *old = (struct sigaction){.sa_mask = {before.mask}, .sa_flags = before.flags};
  old->sa_handler = before.disposition == DEFAULT ? SIG_DFL : before.disposition == IGNORE ? SIG_IGN : before.handler;
  return 0;
}

// Those that siginterrupt has named.
static uint64_t interrupting;

static sighandler_t swap_handler(int signal, sighandler_t handler, int flags) {
  struct sigaction action = {.sa_handler = handler, .sa_flags = flags}, old;
  if (handler == SIG_ERR) return (sighandler_t)fail(EINVAL);
  return sigaction(signal, &action, &old) ? SIG_ERR : old.sa_handler;
}

sighandler_t signal(int signal, sighandler_t handler) {
  return swap_handler(signal, handler, interrupting & bit_of(signal) ? 0 : SA_RESTART);
}

int siginterrupt(int signal, int interrupts) {
  struct sigaction action;
  if (sigaction(signal, NULL, &action)) return -1;
  interrupting = interrupts ? interrupting | bit_of(signal) : interrupting & ~bit_of(signal);
  action.sa_flags = interrupts ? action.sa_flags & ~SA_RESTART : action.sa_flags | SA_RESTART;
  return sigaction(signal, &action, NULL);
}

int pthread_sigmask(int how, const sigset_t *set, sigset_t *old) { return __kernel_sig_mask(how, set, old); }

int sigprocmask(int how, const sigset_t *set, sigset_t *old) { return check(__kernel_sig_mask(how, set, old)); }

int sigpending(sigset_t *set) { return check(__kernel_sig_pending(set)); }

static int mask_one(int how, int signal, sigset_t *old) {
  sigset_t set = {0};
  return sigaddset(&set, signal) ? -1 : sigprocmask(how, &set, old);
}

int sighold(int signal) { return mask_one(SIG_BLOCK, signal, NULL); }

int sigrelse(int signal) { return mask_one(SIG_UNBLOCK, signal, NULL); }

int sigignore(int signal) { return swap_handler(signal, SIG_IGN, 0) == SIG_ERR ? -1 : 0; }

sighandler_t sigset(int signal, sighandler_t handler) {
  struct sigaction old;
  sigset_t mask;
  bool holds = handler == SIG_HOLD;
  if (sigaction(signal, holds ? NULL : &(struct sigaction){.sa_handler = handler}, &old)) return SIG_ERR;
  if (mask_one(holds ? SIG_BLOCK : SIG_UNBLOCK, signal, &mask)) return SIG_ERR;
  return sigismember(&mask, signal) ? SIG_HOLD : old.sa_handler;
}

int kill(pid_t pid, int signal) { return check(__kernel_sig_send(pid, signal)); }

int killpg(pid_t group, int signal) { return group < 0 ? fail(EINVAL) : kill(-group, signal); }

int raise(int signal) { return kill(getpid(), signal); }

// The caller is the only thread that there is.
int pthread_kill(pthread_t thread, int signal) { return thread ? __kernel_sig_send(getpid(), signal) : ESRCH; }

int sigqueue(pid_t pid, int signal, union sigval value) {
  return check(__kernel_sig_queue(pid, signal, value.sival_int));
}

int sigsuspend(const sigset_t *mask) { return check(__kernel_sig_suspend(mask)); }

int pause(void) {
  sigset_t mask;
  sigprocmask(SIG_BLOCK, NULL, &mask);
  return sigsuspend(&mask);
}

int sigpause(int signal) {
  sigset_t mask;
  sigprocmask(SIG_BLOCK, NULL, &mask);
  return sigdelset(&mask, signal) ? -1 : sigsuspend(&mask);
}

int sigtimedwait(const sigset_t *set, siginfo_t *out, const struct timespec *timeout) {
  struct signal_info info;
  if (timeout && !is_valid_time(timeout)) return fail(EINVAL);
  if (check(__kernel_sig_wait(set, timeout ? (int64_t)to_nanoseconds(timeout) : -1, &info))) return -1;
  if (out) *out = to_siginfo(&info);
  return info.signal;
}

int sigwaitinfo(const sigset_t *set, siginfo_t *out) { return sigtimedwait(set, out, NULL); }

int sigwait(const sigset_t *set, int *signal) {
  struct signal_info info;
  int error;
  do error = __kernel_sig_wait(set, -1, &info);
  while (error == EINTR);
  if (!error) *signal = info.signal;
  return error;
}

// poll and select, with Linux's reports of a hang-up and with a signal mask that changes atomically.
#include "internal.h"
#include <poll.h>
#include <sys/select.h>

#define FOR_EVER INT64_MAX

static __wasi_subscription_t file_subscription(nfds_t request, int fd, __wasi_eventtype_t type) {
  return (__wasi_subscription_t){.userdata = request, .u = {.tag = type, .u.fd_read.file_descriptor = fd}};
}

// A hang-up or a bad descriptor is reported even to a caller that asks for nothing. Waiting for what the descriptor
// cannot do finds just those.
static short events_to_await(const struct pollfd *request) {
  if (request->fd < 0) return 0;
  if (request->events & (POLLIN | POLLOUT)) return request->events & (POLLIN | POLLOUT);
  int flags = fcntl(request->fd, F_GETFL);
  if (flags < 0) return POLLIN;
  if (lseek(request->fd, 0, SEEK_CUR) >= 0 || (flags & O_RDWR) == O_RDWR) return 0;
  return flags & O_WRONLY ? POLLIN : POLLOUT;
}

static short events_in(const __wasi_event_t *event, int fd) {
  if (event->error) return POLLNVAL;
  short ready = event->type == __WASI_EVENTTYPE_FD_READ ? POLLIN : POLLOUT;
  if (!(event->fd_readwrite.flags & __WASI_EVENTRWFLAGS_FD_READWRITE_HANGUP)) return ready;
  if ((fcntl(fd, F_GETFL) & O_RDWR) == O_WRONLY) return POLLERR | (ready & POLLOUT);
  return POLLHUP | (event->fd_readwrite.nbytes > 0 ? POLLIN : 0);
}

int ppoll(struct pollfd *requests, nfds_t count, const struct timespec *timeout, const sigset_t *mask) {
  if ((timeout && !is_valid_time(timeout)) || (count > FD_SETSIZE && count > (nfds_t)getdtablesize())) return fail(EINVAL);
  __wasi_subscription_t subscriptions[2 * count + 1];
  size_t used = 0, happened;
  subscriptions[used++] = clock_subscription(__WASI_CLOCKID_MONOTONIC, timeout ? to_nanoseconds(timeout) : FOR_EVER, false);
  for (nfds_t index = 0; index < count; index++) {
    short wanted = events_to_await(&requests[index]);
    if (wanted & POLLIN) subscriptions[used++] = file_subscription(index, requests[index].fd, __WASI_EVENTTYPE_FD_READ);
    if (wanted & POLLOUT) subscriptions[used++] = file_subscription(index, requests[index].fd, __WASI_EVENTTYPE_FD_WRITE);
    requests[index].revents = 0;
  }
  __wasi_event_t events[used];
  int error = mask ? __kernel_sig_poll(mask, subscriptions, events, used, &happened)
                   : __wasi_poll_oneoff(subscriptions, events, used, &happened);
  if (error) return fail(error);
  int ready = 0;
  for (__wasi_event_t *event = events; event < events + happened; event++) {
    if (event->type == __WASI_EVENTTYPE_CLOCK) continue;
    struct pollfd *request = &requests[event->userdata];
    ready += request->revents == 0;
    request->revents |= events_in(event, request->fd);
  }
  return ready;
}

int poll(struct pollfd *requests, nfds_t count, int milliseconds) {
  struct timespec timeout = to_timespec(1000000ULL * milliseconds);
  return ppoll(requests, count, milliseconds < 0 ? NULL : &timeout, NULL);
}

// wasi-libc's fd_set is a list of descriptors.
static nfds_t add_requests(struct pollfd *requests, nfds_t count, const fd_set *set, int end, short events) {
  for (size_t index = 0; set && index < set->__nfds; index++) {
    if (set->__fds[index] < end) requests[count++] = (struct pollfd){.fd = set->__fds[index], .events = events};
  }
  return count;
}

static int keep_ready(fd_set *set, const struct pollfd *first, const struct pollfd *end) {
  if (!set) return 0;
  FD_ZERO(set);
  for (; first < end; first++) {
    if (first->revents) set->__fds[set->__nfds++] = first->fd;
  }
  return set->__nfds;
}

int pselect(int end, fd_set *reading, fd_set *writing, fd_set *urgent, const struct timespec *timeout,
            const sigset_t *mask) {
  if (end < 0) return fail(EINVAL);
  struct pollfd requests[(reading ? reading->__nfds : 0) + (writing ? writing->__nfds : 0) + 1];
  nfds_t readers = add_requests(requests, 0, reading, end, POLLIN);
  nfds_t count = add_requests(requests, readers, writing, end, POLLOUT);
  if (ppoll(requests, count, timeout, mask) < 0) return -1;
  for (nfds_t index = 0; index < count; index++) {
    if (requests[index].revents & POLLNVAL) return fail(EBADF);
  }
  // Nothing on the board has urgent data.
  if (urgent) FD_ZERO(urgent);
  return keep_ready(reading, requests, requests + readers) + keep_ready(writing, requests + readers, requests + count);
}

// As on Linux, the timeout is changed to what is left of it.
int select(int end, fd_set *reading, fd_set *writing, fd_set *urgent, struct timeval *timeout) {
  if (!timeout) return pselect(end, reading, writing, urgent, NULL, NULL);
  if (timeout->tv_sec < 0 || timeout->tv_usec < 0) return fail(EINVAL);
  uint64_t start = monotonic_time();
  uint64_t duration = to_nanoseconds(&(struct timespec){.tv_sec = timeout->tv_sec}) + 1000 * timeout->tv_usec;
  struct timespec time = to_timespec(duration);
  int ready = pselect(end, reading, writing, urgent, &time, NULL);
  *timeout = to_timeval(time_left(start, duration));
  return ready;
}

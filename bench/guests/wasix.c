// wasix WORKLOAD COUNT: the workloads of processes.c and writes.c, through the calls of @wasmer/sdk.
#include "timing.h"
#include <string.h>
#include <unistd.h>

#define WASIX(name) __attribute__((import_module("wasix_32v1"), import_name(#name))) int name

struct optional_pid {
  unsigned char is_present;
  int pid;
};

struct join_status {
  unsigned char kind;
  unsigned short code, more;
};

WASIX(fd_pipe)(int *read_end, int *write_end);
WASIX(proc_join)(struct optional_pid *pid, int flags, struct join_status *status);
WASIX(proc_spawn2)(const char *name, int name_length, const char *args, int args_length, const char *environment,
                   int environment_length, void *actions, int action_count, void *signals, int signal_count,
                   int searches, const char *path, int path_length, int *pid);

static char chunk[65536];

// The child inherits both pipes, and is told their numbers.
static int start(const char *role, int count, int from, int to) {
  char args[80];
  int pid, length = sprintf(args, "wasix\n%s\n%d\n%d\n%d", role, count, from, to);
  REQUIRE(proc_spawn2("/bin/wasix", 10, args, length, NULL, 0, NULL, 0, NULL, 0, 0, "", 0, &pid) == 0);
  return pid;
}

static void reap(int pid) {
  struct join_status status;
  REQUIRE(proc_join(&(struct optional_pid){1, pid}, 0, &status) == 0 && status.code == 0);
}

static void be_partner(const char *role, int count, int from, int to) {
  for (; count > 0; count--) {
    if (strcmp(role, "pong") == 0) REQUIRE(read(from, chunk, 1) == 1 && write(to, chunk, 1) == 1);
    else REQUIRE(write(to, chunk, sizeof chunk) == sizeof chunk);
  }
}

int main(int argc, char **argv) {
  int count = atoi(argv[2]), down[2], up[2];
  if (argc == 5) return be_partner(argv[1], count, atoi(argv[3]), atoi(argv[4])), 0;
  REQUIRE(fd_pipe(down, down + 1) == 0 && fd_pipe(up, up + 1) == 0);
  start_timing();
  if (strcmp(argv[1], "spawn") == 0) {
    while (count--) reap(start("nothing", 0, 0, 0));
  } else if (strcmp(argv[1], "write") == 0) {
    while (count--) REQUIRE(write(1, "x", 1) == 1);
  } else if (strcmp(argv[1], "ping") == 0) {
    int pid = start("pong", count, down[0], up[1]);
    while (count--) REQUIRE(write(down[1], chunk, 1) == 1 && read(up[0], chunk, 1) == 1);
    reap(pid);
  } else {
    int pid = start("source", count, down[0], up[1]);
    for (long long left = (long long)count * sizeof chunk, got; left > 0; left -= got)
      REQUIRE((got = read(up[0], chunk, sizeof chunk)) > 0);
    reap(pid);
  }
  report_nanoseconds();
}

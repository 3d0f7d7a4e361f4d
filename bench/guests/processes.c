// processes WORKLOAD COUNT [PROGRAM]: times the kernel. The same source runs on Linux and on the board.
#define _GNU_SOURCE
#include "timing.h"
#include <dirent.h>
#include <fcntl.h>
#include <sched.h>
#include <spawn.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static char **arguments;
static char *no_environment[] = {NULL};
static char chunk[65536];
static int count;

static void reap(void) {
  int status;
  REQUIRE(wait(&status) > 0 && status == 0);
}

static void spawn(void) {
  for (int round = 0; round < count; round++) {
    REQUIRE(posix_spawn(NULL, arguments[3], NULL, NULL, arguments + 3, no_environment) == 0);
    reap();
  }
}

static void start_partner(char *role, int *from, int *to) {
  int down[2], up[2];
  REQUIRE(pipe2(down, O_CLOEXEC) == 0 && pipe2(up, O_CLOEXEC) == 0);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, down[0], 0);
  posix_spawn_file_actions_adddup2(&actions, up[1], 1);
  char *argv[] = {arguments[0], role, arguments[2], NULL};
  REQUIRE(posix_spawnp(NULL, argv[0], &actions, NULL, argv, no_environment) == 0);
  close(down[0]);
  close(up[1]);
  *from = up[0];
  *to = down[1];
}

static void ping(void) {
  int from, to;
  unsigned char byte = 0;
  start_partner("pong", &from, &to);
  for (int round = 0; round < count; round++) REQUIRE(write(to, &byte, 1) == 1 && read(from, &byte, 1) == 1);
  REQUIRE(byte == (unsigned char)count);
  reap();
}

static void pong(void) {
  unsigned char byte;
  for (int round = 0; round < count; round++) {
    REQUIRE(read(0, &byte, 1) == 1);
    byte++;
    REQUIRE(write(1, &byte, 1) == 1);
  }
  exit(0);
}

static void stream(void) {
  int from, to;
  long long total = 0;
  start_partner("source", &from, &to);
  for (ssize_t got; (got = read(from, chunk, sizeof chunk)) > 0;) total += got;
  REQUIRE(total == (long long)count * sizeof chunk);
  reap();
}

static void source(void) {
  for (int round = 0; round < count; round++) REQUIRE(write(1, chunk, sizeof chunk) == sizeof chunk);
  exit(0);
}

// Has them all alive at once, and then ends them.
static void crowd(void) {
  int ends[2];
  REQUIRE(pipe2(ends, O_CLOEXEC) == 0);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[0], 0);
  char *argv[] = {"cat", NULL};
  for (int round = 0; round < count; round++)
    REQUIRE(posix_spawn(NULL, "/bin/cat", &actions, NULL, argv, no_environment) == 0);
  sched_yield();
  close(ends[1]);
  for (int round = 0; round < count; round++) reap();
}

// Creates, finds, lists and removes each file.
static void folder(void) {
  struct stat status;
  int removed = 0;
  for (int round = 0; round < count; round++) {
    sprintf(chunk, "f%d", round);
    REQUIRE(close(creat(chunk, 0644)) == 0 && stat(chunk, &status) == 0);
  }
  DIR *listing = opendir(".");
  for (struct dirent *entry; (entry = readdir(listing));) removed += entry->d_name[0] == 'f' && !unlink(entry->d_name);
  REQUIRE(removed == count);
}

static const struct {
  const char *name;
  void (*run)(void);
} workloads[] = {
    {"spawn", spawn},   {"ping", ping},   {"pong", pong},     {"stream", stream},
    {"source", source}, {"crowd", crowd}, {"folder", folder},
};

int main(int argc, char **argv) {
  REQUIRE(argc >= 3);
  arguments = argv;
  count = atoi(argv[2]);
  for (size_t index = 0; index < sizeof workloads / sizeof *workloads; index++) {
    if (strcmp(argv[1], workloads[index].name) != 0) continue;
    start_timing();
    workloads[index].run();
    report_nanoseconds();
    return 0;
  }
  return 2;
}

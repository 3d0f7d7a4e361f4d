// Process, group, session and user IDs. None is cached, since vfork changes which process is running.
#include "internal.h"

#define UNCHANGED ((unsigned)-1)

static struct identity own_identity(void) {
  struct identity identity;
  __kernel_proc_identity(0, &identity);
  return identity;
}

pid_t getpid(void) { return own_identity().pid; }

pid_t getppid(void) { return own_identity().parent; }

pid_t getpgrp(void) { return own_identity().group; }

pid_t getpgid(pid_t pid) {
  struct identity identity;
  return result(__kernel_proc_identity(pid, &identity), &identity.group);
}

pid_t getsid(pid_t pid) {
  struct identity identity;
  return result(__kernel_proc_identity(pid, &identity), &identity.session);
}

int setpgid(pid_t pid, pid_t group) { return check(__kernel_proc_setpgid(pid, group)); }

pid_t setpgrp(void) { return setpgid(0, 0); }

pid_t setsid(void) { return check(__kernel_proc_setsid()) ? -1 : getpid(); }

uid_t getuid(void) { return own_identity().ids[USER].real; }

uid_t geteuid(void) { return own_identity().ids[USER].effective; }

gid_t getgid(void) { return own_identity().ids[GROUP].real; }

gid_t getegid(void) { return own_identity().ids[GROUP].effective; }

static int get_ids(enum side side, unsigned *real, unsigned *effective, unsigned *saved) {
  struct identity identity = own_identity();
  *real = identity.ids[side].real;
  *effective = identity.ids[side].effective;
  *saved = identity.ids[side].saved;
  return 0;
}

int getresuid(uid_t *real, uid_t *effective, uid_t *saved) { return get_ids(USER, real, effective, saved); }

int getresgid(gid_t *real, gid_t *effective, gid_t *saved) { return get_ids(GROUP, real, effective, saved); }

int setuid(uid_t uid) { return check(__kernel_proc_setids(USER, 1, uid, 0, 0)); }

int setgid(gid_t gid) { return check(__kernel_proc_setids(GROUP, 1, gid, 0, 0)); }

int setreuid(uid_t real, uid_t effective) { return check(__kernel_proc_setids(USER, 2, real, effective, 0)); }

int setregid(gid_t real, gid_t effective) { return check(__kernel_proc_setids(GROUP, 2, real, effective, 0)); }

int setresuid(uid_t real, uid_t effective, uid_t saved) {
  return check(__kernel_proc_setids(USER, 3, real, effective, saved));
}

int setresgid(gid_t real, gid_t effective, gid_t saved) {
  return check(__kernel_proc_setids(GROUP, 3, real, effective, saved));
}

int seteuid(uid_t uid) { return uid == UNCHANGED ? fail(EINVAL) : setresuid(UNCHANGED, uid, UNCHANGED); }

int setegid(gid_t gid) { return gid == UNCHANGED ? fail(EINVAL) : setresgid(UNCHANGED, gid, UNCHANGED); }

int getgroups(int capacity, gid_t groups[]) {
  int count;
  return result(__kernel_proc_getgroups(groups, capacity, &count), &count);
}

int setgroups(size_t count, const gid_t *groups) { return check(__kernel_proc_setgroups(groups, count)); }

char *secure_getenv(const char *name) { return getuid() == geteuid() && getgid() == getegid() ? getenv(name) : NULL; }

#include "cases.h"
#include <dirent.h>
#include <err.h>
#include <ftw.h>
#include <glob.h>
#include <grp.h>
#include <pwd.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <utime.h>

static struct stat status_of(const char *path) {
  struct stat status = {0};
  lstat(path, &status);
  return status;
}

CASE(modes_and_owners) {
  SHOW(umask(027));
  close(creat("file", 0777));
  fclose(fopen("stream", "w"));
  mkdir("folder", 0711);
  mkfifo("fifo", 0666);
  symlink("file", "link");
  for (char **name = (char *[]){"file", "stream", "folder", "fifo", "link", NULL}; *name; name++) {
    printf("%s %o\n", *name, status_of(*name).st_mode);
  }
  SHOW(S_ISFIFO(status_of("fifo").st_mode));
  SHOW((chmod("link", 0400), status_of("file").st_mode));
  SHOW(access("file", W_OK));
  SHOW(faccessat(AT_FDCWD, "file", R_OK, AT_EACCESS));
  SHOW(open("file", O_WRONLY));
  SHOW((fchmod(open("file", O_RDONLY), 0604), status_of("file").st_mode));
  SHOW(status_of("file").st_uid == getuid() && status_of("file").st_gid == getgid());
  SHOW(chown("file", 0, -1));
  SHOW(lchown("link", getuid(), getgid()));
  SHOW((utime("file", &(struct utimbuf){5, 6}), status_of("file").st_mtime));
  SHOW((utimes("file", (struct timeval[]){{1, 2}, {3, 4}}), status_of("file").st_mtim.tv_nsec));
  SHOW((utimensat(AT_FDCWD, "file", NULL, 0), status_of("file").st_mtime > 6));
}

CASE(working_directory) {
  char top[1024], small[2], *inner;
  getcwd(top, sizeof top);
  int back = open(".", O_RDONLY);
  mkdir("inner", 0755);
  symlink("inner", "link");
  SHOW(chdir("link"));
  SHOW_TEXT((inner = getcwd(NULL, 0)) + strlen(top));
  SHOW(strcmp(realpath("../link/.", NULL), inner));
  write_file("here", "", 0644);
  run(ARGV("tells_place"));
  SHOW_TEXT(getcwd(small, sizeof small));
  SHOW(chdir("here"));
  SHOW(fchdir(back) || access("inner/here", F_OK));
  SHOW(open("/etc/passwd", O_RDONLY) > 0);
}

static int visits(const char *path, const struct stat *status, int kind, struct FTW *place) {
  return printf("%s %d %d %d\n", path, S_ISDIR(status->st_mode), kind == FTW_F, place->level) < 0;
}

CASE(names_in_folders) {
  char target[16] = "";
  struct dirent **entries;
  glob_t found;
  mkdir("a", 0755);
  int folder = open("a", O_RDONLY | O_DIRECTORY);
  close(openat(folder, "one", O_WRONLY | O_CREAT, 0600));
  nftw("a", visits, 4, 0);
  SHOW(linkat(folder, "one", AT_FDCWD, "two", 0) || renameat(AT_FDCWD, "two", folder, "three"));
  SHOW((symlinkat("one", folder, "link"), readlink("a/link", target, sizeof target)));
  SHOW(status_of("a/one").st_nlink);
  for (int index = 0, total = scandir("a", &entries, NULL, alphasort); index < total; index++) puts(entries[index]->d_name);
  SHOW((glob("a/*e", 0, NULL, &found), found.gl_pathc));
  SHOW(fcntl(dirfd(opendir("a")), F_GETFD));
  SHOW(remove("a"));
  SHOW(unlink("a"));
  SHOW(truncate("a/one", 5) || status_of("a/three").st_size != 5);
  SHOW(remove("a/one") || unlinkat(folder, "three", 0) || unlink("a/link") || unlinkat(AT_FDCWD, "a", AT_REMOVEDIR));
}

CASE(streams) {
  write_file("file", "one", 0644);
  FILE *stream = fopen("file", "a+");
  fputs(" two", stream);
  fclose(stream);
  SHOW(fopen("file", "wx") ? 0 : -1);
  SHOW(freopen("file", "r", stdin) == stdin ? fileno(stdin) : -1);
  run(ARGV("copies"));
  run(ARGV("lists_descriptors"));
  printf("%.3Lf\n", 1.5L);
  dup2(STDOUT_FILENO, STDERR_FILENO);
  program_invocation_short_name = "name";
  errno = ENOENT;
  warn("with %s", "errno");
  errx(7, "without");
}

CASE(temporary_files) {
  char file[] = "fileXXXXXX", again[] = "fileXXXXXX", suffixed[] = "XXXXXX.c", folder[] = "XXXXXX", bad[] = "XXXXX";
  SHOW(mkstemp(file) > 0 && fcntl(mkostemp(again, O_CLOEXEC), F_GETFD) && strcmp(file, again) != 0);
  SHOW(status_of(file).st_mode);
  SHOW_TEXT((mkstemps(suffixed, 2), suffixed + 6));
  SHOW(status_of(mkdtemp(folder)).st_mode);
  SHOW(mkstemp(bad));
  struct stat status;
  FILE *stream = tmpfile();
  SHOW((fputs("kept", stream), rewind(stream), fstat(fileno(stream), &status), status.st_nlink));
  show_contents(fileno(stream));
}

CASE(private_mappings) {
  write_file("file", "mapped", 0644);
  char *text = mmap(NULL, 6, PROT_READ | PROT_WRITE, MAP_PRIVATE, open("file", O_RDONLY), 0);
  char *blank = mmap(NULL, 100000, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  text[0] = 'M';
  SHOW_TEXT(text);
  SHOW(blank[99999] + (size_t)blank % sysconf(_SC_PAGESIZE));
  SHOW(munmap(text, 6) || munmap(blank, 100000));
  show_contents(open("file", O_RDONLY));
  SHOW(mmap(NULL, 1, PROT_READ, MAP_PRIVATE, 20, 0) == MAP_FAILED ? -1 : 0);
}

CASE(identity) {
  uid_t real, effective, saved;
  char buffer[1024];
  struct passwd user, *found;
  SHOW((getresuid(&real, &effective, &saved), real == getuid() && effective == geteuid() && saved == real));
  SHOW(setuid(0));
  SHOW(setegid(0));
  SHOW(seteuid(real) || setregid(-1, getgid()));
  SHOW(setgroups(0, NULL));
  SHOW(getpgid(0) == getpgrp());
  SHOW(getsid(0x7ffffff0));
  SHOW_TEXT(getpwuid(0)->pw_dir);
  SHOW(getpwnam("root")->pw_uid + getgrnam("root")->gr_gid);
  SHOW(getpwnam("roo") || getgrgid(54321));
  SHOW_ERROR(getpwnam_r("root", &user, buffer, 4, &found));
  SHOW(getpwuid_r(54321, &user, buffer, sizeof buffer, &found) || found);
}

CASE(limits_and_scheduling) {
  struct rlimit limit = {5, 6};
  struct sched_param parameters;
  SHOW(setrlimit(RLIMIT_NOFILE, &limit));
  SHOW(sysconf(_SC_OPEN_MAX));
  for (int attempt = 0; attempt < 3; attempt++) SHOW(dup(0));
  SHOW(setrlimit(RLIMIT_NOFILE, &(struct rlimit){5, 7}));
  SHOW((getrlimit(RLIMIT_NOFILE, &limit), limit.rlim_max));
  SHOW(nice(100));
  SHOW(getpriority(PRIO_PROCESS, 0));
  SHOW(sched_getscheduler(0));
  SHOW((sched_getparam(0, &parameters), parameters.sched_priority));
  SHOW(sched_get_priority_max(SCHED_FIFO) + sched_get_priority_min(SCHED_RR));
  SHOW(sched_setscheduler(0, SCHED_OTHER, &(struct sched_param){.sched_priority = 1}));
  SHOW(sched_yield());
}

PROGRAM(lists_accounts) {
  gid_t groups[4];
  int total = 4;
  for (struct passwd *user; (user = getpwent());) printf("%s %d %s;", user->pw_name, user->pw_uid, user->pw_shell);
  for (char **member = getgrnam("staff")->gr_mem; *member; member++) printf("%s;", *member);
  getgrouplist("user", 1000, groups, &total);
  printf("%d %d %s\n", total, groups[1], getlogin());
}

#ifdef __forkless__
PROGRAM(asks_for_what_is_missing) {
  pid_t (*volatile through_pointer)(void) = vfork;
  SHOW(fork());
  SHOW(through_pointer());
  SHOW(mmap(NULL, 1, PROT_READ, MAP_SHARED | MAP_ANONYMOUS, -1, 0) == MAP_FAILED ? -1 : 0);
  SHOW_ERROR(EINTEGRITY);
}

PROGRAM(names_signals) {
  char name[SIG2STR_MAX];
  int signal;
  for (char **word = operands; *word; word++) {
    printf("%s ", str2sig(*word, &signal) || sig2str(signal, name) ? "?" : name);
  }
}

static int overflows(volatile char *above) {
  volatile char frame[8192] = {above[0]};
  return frame[0] == 1 ? 0 : overflows(frame) + frame[1];
}

PROGRAM(overflows_its_stack) { SHOW(overflows("")); }
#endif

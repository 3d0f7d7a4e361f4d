// Uses nothing but WASI, so that any runtime can run it. Its files are under /data.
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define SHOW(call) show(#call, (errno = 0, (long)(call)))

static void show(const char *call, long result) { printf("%s = %ld %s\n", call, result, result < 0 ? strerror(errno) : ""); }

static int streams(int argc, char **argv) {
  for (int index = 1; index < argc; index++) puts(argv[index]);
  puts(getenv("WORD"));
  for (int byte; (byte = getchar()) != EOF;) putchar(byte ^ 1);
  fputs("to stderr\n", stderr);
  return 7;
}

static int files(void) {
  char text[16] = "";
  struct stat status;
  int fd = open("/data/a", O_CREAT | O_RDWR, 0644);
  SHOW(write(fd, "0123456789", 10));
  SHOW(lseek(fd, 2, SEEK_SET));
  SHOW(read(fd, text, 3));
  SHOW(lseek(fd, 0, SEEK_CUR));
  SHOW(pread(fd, text + 3, 9, 7));
  puts(text);
  SHOW(ftruncate(fd, 4));
  SHOW(fstat(fd, &status) + status.st_size);
  SHOW(close(fd));
  SHOW(open("/data/none", O_RDONLY));
  SHOW(open("/data/a", O_CREAT | O_EXCL | O_WRONLY, 0644));
  SHOW(mkdir("/data/d", 0755));
  SHOW(stat("/data/d", &status) + S_ISDIR(status.st_mode));
  SHOW(rmdir("/data/d"));
  DIR *listing = opendir("/data");
  for (struct dirent *entry; (entry = readdir(listing));)
    if (entry->d_name[0] != '.') puts(entry->d_name);
  SHOW(unlink("/data/a"));
  SHOW(stat("/data/a", &status));
  return 0;
}

static int first_lines(char **paths) {
  for (char line[80]; *paths; paths++) {
    FILE *file = fopen(*paths, "r");
    if (file) fputs(fgets(line, sizeof line, file), stdout);
    else puts(strerror(errno));
  }
  return 0;
}

int main(int argc, char **argv) {
  if (strcmp(argv[1], "first-lines") == 0) return first_lines(argv + 2);
  return strcmp(argv[1], "files") == 0 ? files() : streams(argc, argv);
}

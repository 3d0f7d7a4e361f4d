// Temporary files.
#include "internal.h"
#include <sys/stat.h>

#define PLACEHOLDER "XXXXXX"
#define MOST_ATTEMPTS 100

// Fails with EEXIST if the name is taken.
typedef int name_user(const char *path, int flags);

static int use_random_name(char *template, int suffix_length, name_user *use, int flags) {
  static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
  unsigned char noise[sizeof PLACEHOLDER - 1];
  size_t length = strlen(template);
  if (suffix_length < 0 || length < sizeof noise + suffix_length) return fail(EINVAL);
  char *blank = template + length - suffix_length - sizeof noise;
  if (memcmp(blank, PLACEHOLDER, sizeof noise) != 0) return fail(EINVAL);
  for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    if (getentropy(noise, sizeof noise)) return -1;
    for (size_t index = 0; index < sizeof noise; index++) blank[index] = letters[noise[index] % (sizeof letters - 1)];
    int outcome = use(template, flags);
    if (outcome >= 0 || errno != EEXIST) return outcome;
  }
  return -1;
}

static int create_file(const char *path, int flags) {
  return open(path, (flags & ~O_ACCMODE) | O_RDWR | O_CREAT | O_EXCL, S_IRUSR | S_IWUSR);
}

static int create_folder(const char *path, int mode) { return mkdir(path, mode); }

static int check_unused(const char *path, int flags) {
  struct stat status;
  if (fstatat(AT_FDCWD, path, &status, flags) == 0) return fail(EEXIST);
  return errno == ENOENT ? 0 : -1;
}

int mkostemps(char *template, int suffix_length, int flags) {
  return use_random_name(template, suffix_length, create_file, flags);
}

int mkstemps(char *template, int suffix_length) { return mkostemps(template, suffix_length, 0); }

int mkostemp(char *template, int flags) { return mkostemps(template, 0, flags); }

int mkstemp(char *template) { return mkostemps(template, 0, 0); }

char *mkdtemp(char *template) { return use_random_name(template, 0, create_folder, S_IRWXU) ? NULL : template; }

char *mktemp(char *template) {
  if (use_random_name(template, 0, check_unused, AT_SYMLINK_NOFOLLOW)) *template = '\0';
  return template;
}

char *tmpnam(char *buffer) {
  static char own[L_tmpnam];
  char *name = mktemp(strcpy(buffer ? buffer : own, _PATH_TMP "file" PLACEHOLDER));
  return *name ? name : NULL;
}

FILE *tmpfile(void) {
  char name[] = _PATH_TMP "file" PLACEHOLDER;
  int fd = mkstemp(name);
  if (fd < 0) return NULL;
  unlink(name);
  FILE *stream = fdopen(fd, "w+");
  if (!stream) close(fd);
  return stream;
}

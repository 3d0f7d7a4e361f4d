#include "accounts.h"
#include <limits.h>
#include <pwd.h>

static bool parse_user(char *line, size_t room, void *entry) {
  (void)room;
  struct passwd *user = entry;
  user->pw_name = next_field(&line, ':');
  user->pw_passwd = next_field(&line, ':');
  user->pw_uid = strtoul(next_field(&line, ':'), NULL, 10);
  user->pw_gid = strtoul(next_field(&line, ':'), NULL, 10);
  user->pw_gecos = next_field(&line, ':');
  user->pw_dir = next_field(&line, ':');
  user->pw_shell = line;
  return true;
}

static struct account_file users = {.path = "/etc/passwd", .parse = parse_user};
static struct passwd last_user;

struct passwd *getpwnam(const char *name) { return find_account(&users, (struct account_key){.name = name}, &last_user); }

struct passwd *getpwuid(uid_t uid) { return find_account(&users, (struct account_key){.id = uid}, &last_user); }

int getpwnam_r(const char *name, struct passwd *user, char *buffer, size_t size, struct passwd **found) {
  return find_account_r(&users, (struct account_key){.name = name}, user, buffer, size, (void **)found);
}

int getpwuid_r(uid_t uid, struct passwd *user, char *buffer, size_t size, struct passwd **found) {
  return find_account_r(&users, (struct account_key){.id = uid}, user, buffer, size, (void **)found);
}

struct passwd *getpwent(void) { return list_account(&users, &last_user); }

void endpwent(void) { end_listing(&users); }

ALIAS(setpwent, endpwent);

// Nobody logs in to a board, so this is the name of the real user.
int getlogin_r(char *name, size_t size) {
  char buffer[LINE_MAX];
  struct passwd user, *found;
  int error = getpwuid_r(getuid(), &user, buffer, sizeof buffer, &found);
  if (!found) return error ? error : ENOENT;
  return strlcpy(name, user.pw_name, size) < size ? 0 : ERANGE;
}

char *getlogin(void) {
  static char name[LOGIN_NAME_MAX];
  return check(getlogin_r(name, sizeof name)) ? NULL : name;
}

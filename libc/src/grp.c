#include "accounts.h"
#include <grp.h>

static bool parse_group(char *line, size_t room, void *entry) {
  struct group *group = entry;
  char *spare = line + strlen(line) + 1;
  char **member = group->gr_mem = (char **)__builtin_align_up(spare, sizeof(char *));
  group->gr_name = next_field(&line, ':');
  group->gr_passwd = next_field(&line, ':');
  group->gr_gid = strtoul(next_field(&line, ':'), NULL, 10);
  do {
    if ((char *)(member + 1) > spare + room) return false;
    *member = *line ? next_field(&line, ',') : NULL;
  } while (*member++);
  return true;
}

static struct account_file groups = {.path = "/etc/group", .parse = parse_group};
static struct group last_group;

struct group *getgrnam(const char *name) { return find_account(&groups, (struct account_key){.name = name}, &last_group); }

struct group *getgrgid(gid_t gid) { return find_account(&groups, (struct account_key){.id = gid}, &last_group); }

int getgrnam_r(const char *name, struct group *group, char *buffer, size_t size, struct group **found) {
  return find_account_r(&groups, (struct account_key){.name = name}, group, buffer, size, (void **)found);
}

int getgrgid_r(gid_t gid, struct group *group, char *buffer, size_t size, struct group **found) {
  return find_account_r(&groups, (struct account_key){.id = gid}, group, buffer, size, (void **)found);
}

struct group *getgrent(void) { return list_account(&groups, &last_group); }

void endgrent(void) { end_listing(&groups); }

ALIAS(setgrent, endgrent);

static bool has_member(const struct group *group, const char *user) {
  for (char **member = group->gr_mem; *member; member++) {
    if (strcmp(*member, user) == 0) return true;
  }
  return false;
}

int getgrouplist(const char *user, gid_t primary, gid_t *out, int *count) {
  // A listing of its own, since the caller may be in the middle of one.
  struct account_file file = {.path = groups.path, .parse = parse_group};
  struct group group;
  int capacity = *count;
  if (capacity > 0) out[0] = primary;
  for (*count = 1; list_account(&file, &group);) {
    if (group.gr_gid == primary || !has_member(&group, user)) continue;
    if (*count < capacity) out[*count] = group.gr_gid;
    ++*count;
  }
  end_listing(&file);
  free(file.buffer);
  return *count <= capacity ? *count : -1;
}

int initgroups(const char *user, gid_t primary) {
  int count = 0;
  getgrouplist(user, primary, NULL, &count);
  gid_t list[count];
  return getgrouplist(user, primary, list, &count) < 0 ? fail(EAGAIN) : setgroups(count, list);
}

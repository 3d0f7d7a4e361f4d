#include "accounts.h"

static char *next_field(char **rest, char separator) {
  char *field = *rest, *end = strchrnul(field, separator);
  *rest = *end ? end + 1 : end;
  *end = '\0';
  return field;
}

static bool is_account(const char *line, const struct account_key *key) {
  const char *after_name = strchr(line, ':');
  const char *before_id = after_name ? strchr(after_name + 1, ':') : NULL;
  if (!before_id || line[0] == '#' || before_id[1] < '0' || before_id[1] > '9') return false;
  if (!key) return true;
  if (!key->name) return strtoul(before_id + 1, NULL, 10) == key->id;
  size_t length = after_name - line;
  return strlen(key->name) == length && memcmp(line, key->name, length) == 0;
}

static char *next_account(FILE *stream, const struct account_key *key) {
  char *line = NULL;
  size_t capacity = 0;
  while (getline(&line, &capacity, stream) > 0) {
    line[strcspn(line, "\r\n")] = '\0';
    if (is_account(line, key)) return line;
  }
  free(line);
  return NULL;
}

static char *line_of_account(struct account_file *file, struct account_key key) {
  FILE *stream = fopen(file->path, "re");
  if (!stream) return NULL;
  char *line = next_account(stream, &key);
  fclose(stream);
  return line;
}

// Takes over the line.
static void *keep_account(struct account_file *file, char *line, void *entry) {
  if (!line) return NULL;
  size_t size = strlen(line) + 1;
  // Enough even if every byte starts the name of one more member.
  size_t room = (size + 2) * sizeof(char *);
  free(file->buffer);
  file->buffer = realloc(line, size + room);
  if (!file->buffer) free(line);
  return file->buffer && file->parse(file->buffer, room, entry) ? entry : NULL;
}

static void *find_account(struct account_file *file, struct account_key key, void *entry) {
  return keep_account(file, line_of_account(file, key), entry);
}

static void *list_account(struct account_file *file, void *entry) {
  if (!file->listing) file->listing = fopen(file->path, "re");
  return file->listing ? keep_account(file, next_account(file->listing, NULL), entry) : NULL;
}

static int find_account_r(struct account_file *file, struct account_key key, void *entry, char *buffer, size_t size,
                          void **found) {
  *found = NULL;
  errno = 0;
  char *line = line_of_account(file, key);
  if (!line) return errno;
  size_t needed = strlen(line) + 1;
  if (needed <= size && file->parse(strcpy(buffer, line), size - needed, entry)) *found = entry;
  free(line);
  return *found ? 0 : ERANGE;
}

static void end_listing(struct account_file *file) {
  if (file->listing) fclose(file->listing);
  file->listing = NULL;
}

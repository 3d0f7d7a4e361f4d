// What /etc/passwd and /etc/group share: a line is a name, a password, a number and more, with colons between.
#pragma once
#include "internal.h"

// Fills `entry` from a line that has been copied to the front of the buffer, and may use the `room` bytes after it.
// Returns false if that is too little.
typedef bool account_parser(char *line, size_t room, void *entry);

struct account_file {
  const char *path;
  account_parser *parse;
  // Where getpwent or getgrent has got to.
  FILE *listing;
  // The strings of the entry that the functions with no _r return.
  char *buffer;
};

// By name, or by number if the name is null.
struct account_key {
  const char *name;
  unsigned id;
};

// Cuts the first field off `*rest`. One that is missing is empty.
static char *next_field(char **rest, char separator);
// The caller frees the line. Null with no errno is the end of the file. A null key matches any line.
static char *next_account(FILE *stream, const struct account_key *key);
// These return `entry`, or null.
static void *find_account(struct account_file *file, struct account_key key, void *entry);
static void *list_account(struct account_file *file, void *entry);
// Sets `*found` to that, and returns an errno.
static int find_account_r(struct account_file *file, struct account_key key, void *entry, char *buffer, size_t size,
                          void **found);
static void end_listing(struct account_file *file);

// Private mappings, which are copies in the heap. With no MMU, nothing can be shared, protected or placed.
#include "internal.h"
#include <limits.h>
#include <sys/mman.h>

// Lies just before the pages.
struct mapping {
  void *block;
  size_t length;
  struct mapping *next;
};

static struct mapping *mappings;

static size_t whole_pages(size_t length) { return __builtin_align_up(length, PAGESIZE); }

static int read_fully(int fd, char *into, size_t length, off_t offset) {
  for (size_t done = 0; done < length;) {
    ssize_t count = pread(fd, into + done, length - done, offset + done);
    if (count <= 0) return count;
    done += count;
  }
  return 0;
}

static int refusal_to_map(size_t length, int protection, int flags, int fd, off_t offset) {
  if (length == 0 || offset < 0 || !(flags & MAP_TYPE)) return EINVAL;
  if (flags & (MAP_SHARED | MAP_FIXED) || protection & PROT_EXEC) return ENOSYS;
  if (length > SIZE_MAX - 3 * PAGESIZE) return ENOMEM;
  if (flags & MAP_ANONYMOUS) return 0;
  int access = fcntl(fd, F_GETFL);
  return access < 0 ? EBADF : !(access & O_RDONLY) ? EACCES : lseek(fd, 0, SEEK_CUR) < 0 ? ENODEV : 0;
}

void *mmap(void *hint, size_t length, int protection, int flags, int fd, off_t offset) {
  (void)hint;
  if (check(refusal_to_map(length, protection, flags, fd, offset))) return MAP_FAILED;
  length = whole_pages(length);
  char *block = malloc(sizeof(struct mapping) + PAGESIZE + length);
  if (!block) return MAP_FAILED;
  char *pages = memset(__builtin_align_up(block + sizeof(struct mapping), PAGESIZE), 0, length);
  if (!(flags & MAP_ANONYMOUS) && read_fully(fd, pages, length, offset)) {
    free(block);
    return MAP_FAILED;
  }
  struct mapping *mapping = (struct mapping *)pages - 1;
  *mapping = (struct mapping){block, length, mappings};
  mappings = mapping;
  return pages;
}

int munmap(void *pages, size_t length) {
  struct mapping **link = &mappings;
  while (*link && *link + 1 != pages) link = &(*link)->next;
  struct mapping *mapping = *link;
  if (!mapping || whole_pages(length) != mapping->length) return fail(EINVAL);
  *link = mapping->next;
  free(mapping->block);
  return 0;
}

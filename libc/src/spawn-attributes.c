#include "internal.h"
#include <spawn.h>

#define ALL_SPAWN_FLAGS (2 * POSIX_SPAWN_SETSID - 1)

#define DEFINE_GETTER(name, type, value)                                                                               \
  int posix_spawnattr_get##name(const posix_spawnattr_t *attributes, type *out) {                                      \
    *out = value;                                                                                                      \
    return 0;                                                                                                          \
  }

#define DEFINE_SETTER(name, parameter, is_valid, assignment)                                                           \
  int posix_spawnattr_set##name(posix_spawnattr_t *attributes, parameter) {                                            \
    if (!(is_valid)) return EINVAL;                                                                                    \
    attributes->assignment;                                                                                            \
    return 0;                                                                                                          \
  }

DEFINE_GETTER(flags, short, attributes->__flags)
DEFINE_GETTER(pgroup, pid_t, attributes->__group)
DEFINE_GETTER(schedpolicy, int, attributes->__policy)
DEFINE_GETTER(schedparam, struct sched_param, (struct sched_param){attributes->__priority})
DEFINE_GETTER(sigmask, sigset_t, attributes->__mask)
DEFINE_GETTER(sigdefault, sigset_t, attributes->__defaults)

DEFINE_SETTER(flags, short flags, (flags & ~ALL_SPAWN_FLAGS) == 0, __flags = flags)
DEFINE_SETTER(pgroup, pid_t group, true, __group = group)
DEFINE_SETTER(schedpolicy, int policy, policy >= SCHED_OTHER && policy <= SCHED_RR, __policy = policy)
DEFINE_SETTER(schedparam, const struct sched_param *parameters, true, __priority = parameters->sched_priority)
DEFINE_SETTER(sigmask, const sigset_t *mask, true, __mask = *mask)
DEFINE_SETTER(sigdefault, const sigset_t *defaults, true, __defaults = *defaults)

int posix_spawnattr_init(posix_spawnattr_t *attributes) {
  *attributes = (posix_spawnattr_t){0};
  return 0;
}

ALIAS(posix_spawnattr_destroy, posix_spawnattr_init);

/* Which names a program has asked to see. wasi-libc's features.h has filled in the defaults. */
#pragma once
#include <features.h>

#if defined(_GNU_SOURCE) || defined(_BSD_SOURCE)
#define __FORKLESS_BSD 1
#endif
#if defined(__FORKLESS_BSD) || defined(_XOPEN_SOURCE)
#define __FORKLESS_XSI 1
#endif
#if defined(__FORKLESS_XSI) || defined(_POSIX_SOURCE) || defined(_POSIX_C_SOURCE)
#define __FORKLESS_POSIX 1
#endif

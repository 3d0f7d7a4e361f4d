#pragma once
/* wasi-libc declares these two as deprecated, for want of them. */
#define tmpfile __wasi_lacks_tmpfile
#define tmpnam __wasi_lacks_tmpnam
#include_next <stdio.h>
#undef tmpfile
#undef tmpnam
#include <bits/forkless.h>

#define L_tmpnam 20
#define TMP_MAX 10000

FILE *tmpfile(void);
char *tmpnam(char *);

#ifdef __FORKLESS_POSIX
FILE *popen(const char *, const char *);
int pclose(FILE *);
void flockfile(FILE *);
int ftrylockfile(FILE *);
void funlockfile(FILE *);
#endif

#ifdef __FORKLESS_XSI
#define P_tmpdir "/tmp"
#endif

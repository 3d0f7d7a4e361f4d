#pragma once
#include_next <stdlib.h>
#include <bits/forkless.h>

#ifdef __FORKLESS_POSIX
#include <bits/wait-status.h>

int mkstemp(char *);
int mkostemp(char *, int);
char *mkdtemp(char *);
#endif

#ifdef __FORKLESS_XSI
char *realpath(const char *__restrict, char *__restrict);
#endif

#ifdef __FORKLESS_BSD
int mkstemps(char *, int);
int mkostemps(char *, int, int);
char *mktemp(char *);
#endif

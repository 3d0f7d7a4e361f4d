#pragma once
#include_next <limits.h>
#include <bits/forkless.h>

#ifdef __FORKLESS_POSIX
#define PIPE_BUF 4096
#define LOGIN_NAME_MAX 256
#define LINE_MAX 2048
#endif

#pragma once
#include <bits/forkless.h>
#include <bits/jump.h>

typedef struct __jump_point jmp_buf[1];

#define __forkless_setjmp(point, save_mask) (__forkless_mark(point, save_mask, 0), +__forkless_jump_value)
#define setjmp(point) __forkless_setjmp(point, 0)
_Noreturn void longjmp(jmp_buf, int);

#ifdef __FORKLESS_POSIX
typedef jmp_buf sigjmp_buf;

#define sigsetjmp(point, save_mask) __forkless_setjmp(point, save_mask)
#define _setjmp(point) __forkless_setjmp(point, 0)
_Noreturn void siglongjmp(sigjmp_buf, int);
_Noreturn void _longjmp(jmp_buf, int);
#endif

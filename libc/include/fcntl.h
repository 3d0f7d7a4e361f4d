/* The flags of open keep wasi-libc's values, since its compiled code has them. Those that it lacks get free bits. */
#pragma once
#include_next <fcntl.h>

#undef O_CLOEXEC
#undef O_NOCTTY
#undef AT_EACCESS
#define O_CLOEXEC 0x00100000
#define O_NOCTTY 0x00200000
#define O_ASYNC 0x00400000
#define O_NDELAY O_NONBLOCK
#define O_LARGEFILE 0
#define AT_EACCESS 0x200

#define F_DUPFD 0
#define F_GETLK 5
#define F_SETLK 6
#define F_SETLKW 7
#define F_SETOWN 8
#define F_GETOWN 9
#define F_SETSIG 10
#define F_GETSIG 11
#define F_OFD_GETLK 36
#define F_OFD_SETLK 37
#define F_OFD_SETLKW 38
#define F_DUPFD_CLOEXEC 1030
#define F_GETPIPE_SZ 1032

#define F_RDLCK 0
#define F_WRLCK 1
#define F_UNLCK 2

#pragma once
#include_next <sys/ioctl.h>
#define __NEED_struct_winsize
#include <bits/alltypes.h>

#define TIOCSCTTY 0x540e
#define TIOCGPGRP 0x540f
#define TIOCSPGRP 0x5410
#define TIOCGWINSZ 0x5413
#define TIOCSWINSZ 0x5414
#define FIONCLEX 0x5450
#define FIOCLEX 0x5451

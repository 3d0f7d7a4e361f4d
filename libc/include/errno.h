#pragma once
#include_next <errno.h>

#define EINTEGRITY 77

// strerror, and the BSD functions that print it.
#include "internal.h"
#include <err.h>
#include <locale.h>

// `forkless cc` supplies the kernel's own list.
static const char *const error_messages[] = {ERROR_MESSAGES};

char *strerror(int error) {
  return error >= 0 && error < (int)COUNT_OF(error_messages) ? (char *)error_messages[error] : "Unknown error";
}

char *strerror_l(int error, locale_t locale) {
  (void)locale;
  return strerror(error);
}

static void complain(const char *format, va_list values, const char *cause) {
  fprintf(stderr, "%s: ", program_invocation_short_name);
  if (format) vfprintf(stderr, format, values);
  fprintf(stderr, "%s%s\n", format && cause ? ": " : "", cause ? cause : "");
}

void vwarn(const char *format, va_list values) { complain(format, values, strerror(errno)); }

void vwarnx(const char *format, va_list values) { complain(format, values, NULL); }

void verr(int status, const char *format, va_list values) {
  vwarn(format, values);
  exit(status);
}

void verrx(int status, const char *format, va_list values) {
  vwarnx(format, values);
  exit(status);
}

#define WITH_VALUES(call)                                                                                              \
  va_list values;                                                                                                      \
  va_start(values, format);                                                                                            \
  call;                                                                                                                \
  va_end(values)

void warn(const char *format, ...) { WITH_VALUES(vwarn(format, values)); }

void warnx(const char *format, ...) { WITH_VALUES(vwarnx(format, values)); }

void err(int status, const char *format, ...) { WITH_VALUES(verr(status, format, values)); }

void errx(int status, const char *format, ...) { WITH_VALUES(verrx(status, format, values)); }

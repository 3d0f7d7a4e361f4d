#include "cases.h"

CASE(system_runs_the_shell) {
  SHOW(system(NULL) != 0);
  show_status(system("echo one; exit 3"));
  show_status(system("kill -TERM $$"));
}

CASE(system_shields_the_caller) {
  count(SIGINT, 0);
  show_status(system("kill -INT $PPID"));
  SHOW(caught[SIGINT]);
  show_status(system("exec \"$SELF\" lists_signals"));
  SHOW((raise(SIGINT), caught[SIGINT]));
  SHOW(is_blocked(SIGCHLD));
}

CASE(popen_reads_and_writes) {
  char line[64];
  FILE *reading = popen("echo first; exit 2", "r");
  // It prints nothing until its input ends.
  FILE *writing = popen("exec \"$SELF\" copies", "we");
  SHOW(fcntl(fileno(reading), F_GETFD));
  SHOW(fcntl(fileno(writing), F_GETFD));
  SHOW_TEXT(fgets(line, sizeof line, reading));
  FILE *listing = popen("exec \"$SELF\" lists_descriptors", "r");
  SHOW_TEXT(fgets(line, sizeof line, listing));
  fputs("through a pipe", writing);
  show_status(pclose(writing));
  show_status(pclose(reading));
  show_status(pclose(listing));
  SHOW(popen("true", "rw") ? 0 : -1);
}

CASE(popen_with_stdin_closed) {
  close(STDIN_FILENO);
  FILE *writing = popen("exec \"$SELF\" copies", "w");
  fputs("on descriptor 0 already", writing);
  show_status(pclose(writing));
}

CASE(execvp_gives_text_to_the_shell) {
  write_file("script", "echo \"$0\" \"$@\"\n", 0755);
  setenv("PATH", ".", 1);
  SHOW(execlp("script", "name", "a", "b", NULL));
}

/* Output, for the programs that the binary is when it is not PID 1. */
#ifndef SYS_PRINT_H
#define SYS_PRINT_H

#include "lib/sys/system.h"

enum { EXIT_REFUSED = 1, EXIT_USAGE = 2 };

/* The name and usage line of the one that is running. */
extern const char *tool_name, *tool_arguments;

void print_to(int fd);

/* Both exit if the output is broken. */
void print(const char *format, ...) FORMATS(1);
void print_escaped(const char *text);

/* These write to standard error, and return the exit status that fits. */
int complain(const char *subject);
int usage(void);

#endif

/* The programs that the binary is when it is not PID 1. Each takes its own name and arguments,
 * and returns its exit status. */
#ifndef TOOLS_TOOLS_H
#define TOOLS_TOOLS_H

#include "sys/system.h"

enum { EXIT_REFUSED = 1, EXIT_USAGE = 2 };

int getprop_main(char **argv);
int watchprops_main(char **argv);
int setprop_main(char **argv);
int start_stop_main(char **argv);
int initctl_main(char **argv);
int watchdogd_main(char **argv);

/* The name and usage line of the one that is running. */
extern const char *tool_name, *tool_arguments;

void print_to(int fd);

/* Both exit if the output is broken. */
void print(const char *format, ...) FORMATS(1);
void print_escaped(const char *text);

/* These write to standard error, and return the exit status that fits. */
int complain(const char *subject);
int usage(void);

/* Sends a request in version 2's form. Returns the reply, or -1. Any text after it goes to
 * STATUS_BYTES_MAX of `text`, if that is not NULL. */
int client_request(uint32_t message, const char *name, const char *value, char *text);

/* Sets a property, and turns a refusal into a reason. */
int client_set(const char *name, const char *value);

#endif

/* What init shares with the two processes that keep a service's log. */
#ifndef LOGFILE_LOGFILE_H
#define LOGFILE_LOGFILE_H

#include "lib/sys/system.h"

struct log_file {
    const char *service;
    const char *path;
    int kib; /* the size at which the file is rotated */
};

/* Copies from the pipe to the file, until every writer has closed the pipe. Not for PID 1. */
NEVER_RETURNS void logfile_drain(const struct log_file *log, int from);

#endif

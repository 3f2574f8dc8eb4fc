/* A test's own machine: the real binary as PID 1, in initrc's sandbox. It has BusyBox in /bin, a
 * writable /out, and a pipe /trace for commands and services to write words to. */
#ifndef SYSTEM_MACHINE_H
#define SYSTEM_MACHINE_H

#include <sys/resource.h>

#include "initrc/sandbox/sandbox.h"
#include "lib/sys/kernel.h"
#include "support/files.h"

#define PATIENCE_MS 15000

struct machine {
    struct sandbox sandbox;
    pid_t pid;
    int has_ended, status;
    int ignores_log;
    int has_held; /* what the last AWAIT saw */
    int trace_fd;
    struct text log, console, trace;
};

extern struct machine machine;

/* The project's own files are out of sight from then on. An emulator, with any options
 * after its path, may be NULL. */
void machine_create(const char *init, const char *emulator);
void machine_needs_ids(void);
void machine_write(const char *path, const char *text);
void machine_boot(void);
void machine_cut_power(void);

/* Creates a machine with out/init and that /init.rc, unless there is one, and waits until it
 * answers. */
void machine_boot_with(const char *rc);

/* For sandbox.before_exec: 32 MiB of address space. */
void machine_cap_memory(void);

/* Sets the soft one of init's limits while it runs. */
void machine_set_limit(int resource, rlim_t soft);

/* Also collects what has been written to the log, the console and /trace. */
int machine_is_alive(void);

/* Where a file of the machine is, from outside. */
const char *machine_path(const char *path);

/* Sleeps for a moment and collects the output. False if init has ended or the time is up. */
int machine_waits_until(msec_t deadline);

/* Polls until the condition holds, init has ended or patience has. The answer is machine.has_held:
 * init goes on running, so a second look might find the condition false again. */
#define AWAIT(condition) \
    do { \
        msec_t deadline_ = clock_now() + PATIENCE_MS; \
        machine_is_alive(); \
        do \
            machine.has_held = (condition) != 0; \
        while (!machine.has_held && machine_waits_until(deadline_)); \
    } while (0)

#define ASSERT_SOON(condition) \
    do { \
        AWAIT(condition); \
        if (!machine.has_held) \
            machine_fail(__FILE__, __LINE__, #condition); \
        CU_PASS(condition); \
    } while (0)

NEVER_RETURNS void machine_fail(const char *file, int line, const char *what);

int logged(const char *pattern);

/* A figure from /proc/<init>/status. */
long machine_figure(const char *label);
int machine_descriptors(void);
int machine_children(void);

/* Has the kernel send a uevent, as the root of a network namespace may. Fields end at a '|'. */
void machine_announce(const char *action, const char *fields);

/* Runs a shell command in the machine's root, though not under its init. */
const char *machine_run(const char *command, uid_t uid);

#endif

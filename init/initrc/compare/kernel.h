/* What stands for a phone's kernel. A namespace can neither mount a disk nor make a device, and may
 * have a single user. So seccomp stops those calls, and they are answered and noted here. */
#ifndef INITRC_COMPARE_KERNEL_H
#define INITRC_COMPARE_KERNEL_H

#include "initrc/compare/facts.h"

#include "initrc/compare/phone.h"
#include <linux/types.h>

struct kernel {
    const struct phone *phone;
    struct facts facts;
    pid_t init;
    int listener; /* from which the calls come */
    int proc;     /* the host's /proc */
    int binary;   /* init's real file */
    int area;     /* the properties, if a service was handed them; or -1 */
    int has_started_a_program;
    int has_started_ueventd, awaits_coldboot;
};

/* What an answer may be, besides a result that is 0 or more, or an errno negated. */
enum { GO_ON = -10000, HOLD };

extern struct kernel kernel;

/* In the process that becomes init. Returns the listener. */
int kernel_stop_calls(void);

/* Answers one call. A daemon's execve is never answered, so it seems to run for ever. */
void kernel_serve(void);
int kernel_holds(pid_t pid);

/* A file of a process's directory in /proc, or "". It lasts until the next call. */
const char *process_file(pid_t pid, const char *name);

/* "0660 1000:1000", as the calls have left it. For a device it begins like "b 179:3 ". */
const char *kernel_describe(const struct stat *info);
int kernel_is_node(const struct stat *info);

/* mounts.c */
int answer_mount(const __u64 *args);
int answer_umount(const __u64 *args);

/* reads.c. An input is a file of the phone's own kernel. The others note a file that is opened for
 * reading. The last returns true if that is the firmware, and is now to be found. */
int reads_is_an_input(const char *path);
void reads_note(const char *path);
int reads_note_firmware(const char *path);

/* remains.c. The first looks at the files before the boot. The second notes those that have
 * changed, and the properties. */
void remains_look_before(void);
void remains_note(struct facts *facts);

void remains_note_properties(struct facts *facts);

/* stages.c. These note when things have happened. */
void stages_note_open(const char *path);
void stages_note_end(void);

#define AREA_START_BYTES 12
int area_starts_so(const unsigned char *start);

/* The properties of an area in either layout, whose bytes are a stranger's. */
void area_bytes_note(struct facts *facts, struct bytes bytes);

#endif

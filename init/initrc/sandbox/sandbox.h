/* A machine in namespaces, where root is nobody in particular outside. The system tests boot init
 * through this too. Every function dies on failure. */
#ifndef INITRC_SANDBOX_SANDBOX_H
#define INITRC_SANDBOX_SANDBOX_H

#include "initrc/image/folder.h"
#include "lib/sys/system.h"

/* The machine's disk, in memory, as the calling process sees it after sandbox_enter. */
#define SANDBOX_ROOT "/tmp/root"

struct sandbox {
    int log;     /* what is written to /dev/kmsg; non-blocking */
    int console; /* the far end of /dev/console; non-blocking */
    int has_many_ids;
    int is_debugged; /* then an ordinary user keeps their own id, or gdb could not write to PID 1 */
    const char *cmdline;
    void (*before_exec)(void); /* if not NULL, runs as PID 1 just before init does */
};

/* Moves the calling process, for good, into user and mount namespaces where it is root, and copies
 * the ramdisk in. Its own /tmp is out of sight from then on. */
void sandbox_enter(struct sandbox *sandbox, const struct ramdisk *ramdisk);

/* Starts /init as PID 1 of new PID, mount, network, UTS and IPC namespaces, and returns its pid
 * here. The disk outlasts a boot; /dev does not. */
pid_t sandbox_boot(const struct sandbox *sandbox);

/* Makes the working directory, a mount point, the root. Unlike chroot, this leaves no way back to
 * the host's files. */
void sandbox_pivot(void);

/* In a PID namespace, reboot(2) ends init as if by one of these signals. */
#define SANDBOX_REBOOTED SIGHUP
#define SANDBOX_POWERED_OFF SIGINT

#endif

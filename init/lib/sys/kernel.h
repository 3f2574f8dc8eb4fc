/* The system calls that klibc lacks, or spells differently from glibc. */
#ifndef SYS_KERNEL_H
#define SYS_KERNEL_H

#include "lib/sys/system.h"

typedef int64_t msec_t;

/* Milliseconds since boot, whatever happens to the wall clock. */
msec_t clock_now(void);
uint32_t clock_wall_seconds(void); /* since 1970, or 0 if the kernel does not say */
void sleep_ms(int duration);       /* not for PID 1 */

/* Orders the memory accesses before it and after it, as other CPUs see them. */
void memory_barrier(void);

/* A futex lets a process sleep until a word in shared memory has changed. */
void sys_futex_wake(const volatile uint32_t *word);
void sys_futex_wait(const volatile uint32_t *word, uint32_t while_value);
/* Has the kernel write to a page that holds only zeros, and leaves it so. Where no memory can be
 * had for the page, this fails, while writing to it directly would be a SIGBUS. */
int sys_claim_page(void *page);

/* Adds an empty keyring to the session's, which children inherit. */
int sys_add_session_keyring(const char *name);

/* Gives this process a session keyring, unless it has one. */
int sys_make_session_keyring(void);

/* The latest text of the kernel's log. Returns its length. */
int sys_read_kernel_log(char *text, size_t size);

/* Has the next execve stop this process before the program's first instruction. */
int sys_stop_at_exec(void);

int sys_getdents(int fd, void *buffer, size_t size);
int sys_ioprio_set(int io_class, int level);
int sys_reboot(unsigned command, const char *target);
int sys_setrlimit(int resource, unsigned long soft, unsigned long hard);

/* Blocks those signals, and no others. */
int sys_block_signals(const sigset_t *signals);

/* The handler may be SIG_DFL or SIG_IGN. A function runs on the signal stack if there is one, and
 * must not return. */
int sys_set_signal_handler(int signal_number, void (*handler)(int signal_number));

/* A file descriptor that is readable while one of those signals is pending. */
int sys_signalfd(const sigset_t *signals);

/* Takes one of the pending signals without waiting. Returns its number, or -1. */
int sys_take_signal(const sigset_t *signals);

enum { NEW_MOUNTS = 0x20000, NEW_PIDS = 0x20000000, NEW_NETWORK = 0x40000000 };

/* vfork, with a child that calls `run`. That must end in execve or _exit. */
pid_t sys_vfork(void (*run)(void *context), void *context);

/* As fork, but the child is in new namespaces of those kinds. */
pid_t sys_fork_with(int namespaces);
int sys_unshare(int namespaces);
int sys_setns(int fd, int kind);

/* Makes the effective, permitted and inheritable sets exactly these. */
int sys_capset(uint64_t capabilities);

int sys_readahead(int fd, long count);
int sys_getxattr(const char *path, const char *name, char *value, size_t size);
int sys_lgetxattr(const char *path, const char *name, char *value, size_t size);
int sys_lsetxattr(const char *path, const char *name, const void *value, size_t size);
int sys_init_module(const void *image, size_t size, const char *options);
int sys_finit_module(int fd, const char *options, int flags);
int sys_set_timezone(int minutes_west);
int sys_inotify_init(void); /* non-blocking, and closed on exec */
int sys_swapon(const char *path, int flags);
int sys_swapoff(const char *path);
int sys_pivot_root(const char *new_root, const char *put_old);

/* On 32-bit ARM, has the next program's mappings grow upwards from a low address. */
int sys_use_legacy_memory_layout(void);
/* Gives signal handlers a stack of their own. */
int sys_signal_stack(void *stack, size_t size);

/* protector.c: the run-time half of the compiler's stack protector, which klibc lacks. */

/* Draws the canary. A caller that has a canary of its own must not return. */
void protector_start(void);

#endif

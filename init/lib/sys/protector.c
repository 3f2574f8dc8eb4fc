/* The stack protector's canary, and what happens when it is found changed.
 *
 * The compiler puts this value between a function's arrays and its return address, and compares it
 * before returning. An overrun then ends in a logged reboot, and not in a jump to anywhere. */
#include "lib/sys/kernel.h"

#ifdef __KLIBC__

#include <sys/auxv.h>

/* The compiler's checks use these two, and klibc has neither. */
unsigned long __stack_chk_guard;
NEVER_RETURNS void __stack_chk_fail(void);

/* The compiler calls this when a function has overrun its own stack frame. */
void __stack_chk_fail(void)
{
    kill(getpid(), SIGABRT); /* PID 1 has a handler: see signals.c */
    _exit(127);
}

/* An older kernel gives no random bytes. The clock and the stack's address must do there. */
void protector_start(void)
{
    const void *random_bytes = (const void *)getauxval(AT_RANDOM); /* from Linux 2.6.29 */
    unsigned long canary = (unsigned long)clock_now() * 2654435761UL ^ (unsigned long)&canary;

    if (random_bytes)
        memcpy(&canary, random_bytes, sizeof(canary));
    __stack_chk_guard = canary << 8; /* the zero byte stops a runaway string */
}

#else

void protector_start(void)
{
    /* glibc has drawn one already. */
}

#endif

/* Lets Thumb code call klibc on ARMv5 and ARMv6.
 *
 * Debian builds armel's klibc for ARMv4, where a short function returns with `mov pc, lr`. Before
 * ARMv7 that instruction cannot switch back to Thumb. So the linker sends each call of such a
 * function through a wrapper here, which is ARM code and knows how. make/target.mk reads the rows.
 */

#include "lib/sys/system.h"

#if defined(__KLIBC__) && defined(__thumb__) && __ARM_ARCH < 7

#define WRAP(name) \
    long __real_##name(long a, long b, long c); \
    long __wrap_##name(long a, long b, long c); \
    __attribute__((target("arm"))) long __wrap_##name(long a, long b, long c) \
    { \
        return __real_##name(a, b, c); \
    }

/* clang-format off */
WRAP(memchr)
WRAP(memcmp)
WRAP(memcpy)
WRAP(memmove)
WRAP(memset)
WRAP(memswap)
WRAP(strchr)
WRAP(strcmp)
WRAP(strcpy)
WRAP(strlen)
WRAP(strncmp)
WRAP(strnlen)
WRAP(strrchr)
WRAP(__clzsi2)
/* clang-format on */

#endif

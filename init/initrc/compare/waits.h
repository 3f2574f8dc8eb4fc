/* Cutting short what an init waits for in vain. */
#ifndef INITRC_COMPARE_WAITS_H
#define INITRC_COMPARE_WAITS_H

#include <linux/types.h>

/* These answer a call, as kernel.c's functions do. */
int answer_stat(const __u64 *args);
int answer_access(const __u64 *args);
int answer_sleep(const __u64 *args);
int answer_clock_sleep(const __u64 *args);

/* True if the caller has looked for the path at that address so often that it is to be found. */
int has_waited_enough(__u64 address);

#endif

/* Cutting short what an init waits for in vain. */
#ifndef INITRC_COMPARE_WAITS_H
#define INITRC_COMPARE_WAITS_H

#include <linux/types.h>

/* These answer a call, as kernel.c's functions do. */
int answer_stat(const __u64 *args);
int answer_access(const __u64 *args);
int answer_sleep(const __u64 *args);
int answer_clock_sleep(const __u64 *args);

#endif

/* A simulated machine: stubs for core/process.c, boot/power.c and the kernel's log. Whoever drives
 * the dry run watches it through hooks. */
#ifndef INITRC_MODEL_SIMULATE_H
#define INITRC_MODEL_SIMULATE_H

/* Lets the processes that have been signalled exit. Returns true if there were any. */
int simulate_signals_arrive(void);

#endif

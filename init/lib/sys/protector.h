/* The run-time half of the compiler's stack protector, which klibc lacks. */
#ifndef SYS_PROTECTOR_H
#define SYS_PROTECTOR_H

/* Draws the canary. A caller that has a canary of its own must not return. */
void protector_start(void);

#endif

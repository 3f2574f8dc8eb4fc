/* Which keys are down, from /dev/input/event*, for kernels that have no /dev/keychord. */
#ifndef KEYCHORDS_KEYBOARDS_H
#define KEYCHORDS_KEYBOARDS_H

#define KEY_CODE_MAX 0x2ff

/* Also follows devices that come and go. */
int keyboards_watch(void (*key_went_down)(int code));
int key_is_down(int code);

#endif

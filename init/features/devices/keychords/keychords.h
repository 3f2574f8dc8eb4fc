/* Which keys are down, from /dev/input/event*, for kernels that have no /dev/keychord. */
#ifndef FEATURES_KEYCHORDS_H
#define FEATURES_KEYCHORDS_H

#define KEY_CODE_MAX 0x2ff

/* Also follows devices that come and go. */
int keyboards_watch(void (*key_went_down)(int code));
int key_is_down(int code);

#endif

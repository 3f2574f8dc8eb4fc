/* Seeding the kernel's random pool from the hardware's generator. */
#ifndef BOARD_ENTROPY_H
#define BOARD_ENTROPY_H

/* A step of the boot. Does nothing if there is no /dev/hw_random. */
int mix_hw_random(char **args);

#endif

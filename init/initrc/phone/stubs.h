/* Stubs for the programs that cannot run without the phone's hardware. */
#ifndef INITRC_PHONE_STUBS_H
#define INITRC_PHONE_STUBS_H

#include "initrc/phone/observation.h"

/* Replaces those that are known to fail, and those that the user has named. */
void stubs_add_known(void);

enum trial_outcome {
    TRIAL_CHANGED_NOTHING,
    TRIAL_REPLACED_DAEMONS,
    TRIAL_MUST_BE_REPEATED /* it did not get far enough to show all that fails */
};

/* Replaces those that have failed in a boot under the image's own init. */
enum trial_outcome stubs_add_after(const struct observation *trial);

/* Adds them all to the list of changes. */
void stubs_list(void);

/* alone.c. Boots the ramdisk with retroinit and a stub for every program, and prints what happens.
 * Returns true if the boot has settled. */
int boot_alone(void);

#endif

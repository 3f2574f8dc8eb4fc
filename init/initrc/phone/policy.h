/* A phone's binary SELinux policy, fitted to the machine. */
#ifndef PHONE_POLICY_H
#define PHONE_POLICY_H

#include "initrc/image/bytes.h"

#define OBSERVER_DOMAIN "phone_observer"

/* With shares_keys, every domain may search the kernel's keyring, as file encryption needs. */
int policy_adapt(struct bytes original, int shares_keys, struct bytes *adapted);

#endif

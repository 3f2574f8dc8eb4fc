/* Answering the kernel's requests for firmware. */
#ifndef UEVENTD_FIRMWARE_H
#define UEVENTD_FIRMWARE_H

#include "features/devices/ueventd/uevent.h"

/* Leaves the work to a child, if the event is such a request. */
int firmware_handle_event(const struct uevent *event);

#endif

/* Carrying out what naming.c decides. */
#ifndef UEVENTD_NODES_H
#define UEVENTD_NODES_H

#include "features/devices/ueventd/uevent.h"

int nodes_handle_event(const struct uevent *event);

#endif

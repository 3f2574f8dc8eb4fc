/* The processes in a service's control group. */
#ifndef SERVICES_ENCLOSURE_H
#define SERVICES_ENCLOSURE_H

#include "core/service.h"

/* Signals them, but not the one process group given. Returns how many it reached. */
int enclosure_signal(const struct service *service, int signal_number, pid_t spared);

#endif

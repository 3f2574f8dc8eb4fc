/* An interface is a second name for a service, as in "android.hardware.light@2.0::ILight/default".
 */
#ifndef LIFECYCLE_INTERFACES_H
#define LIFECYCLE_INTERFACES_H

#include "core/service.h"

/* Gives a reason with its NULL. */
struct service *service_find_by_interface(const char *name);

#endif

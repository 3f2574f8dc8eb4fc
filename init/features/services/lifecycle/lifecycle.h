/* What the later commands and options for a service's life share. */
#ifndef FEATURES_LIFECYCLE_H
#define FEATURES_LIFECYCLE_H

#include "core/service.h"

extern int data_is_marked; /* mark_post_data has run */

/* interfaces.c: an interface is a second name for a service, as in
 * "android.hardware.light@2.0::ILight/default".
 */

/* Gives a reason with its NULL. */
struct service *service_find_by_interface(const char *name);

#endif

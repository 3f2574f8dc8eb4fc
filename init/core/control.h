/* What the property service asks of actions and services. */
#ifndef CORE_CONTROL_H
#define CORE_CONTROL_H

#include "core/service.h"

/* For "start", "stop" and "restart"; otherwise NULL. */
service_operation *control_operation(const char *request);

/* Fills in property_hooks. */
void control_connect(void);

#endif

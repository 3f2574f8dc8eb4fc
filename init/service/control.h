/* What the property service asks of actions and services. */
#ifndef SERVICE_CONTROL_H
#define SERVICE_CONTROL_H

#include "service/service.h"

/* For "start", "stop" and "restart"; otherwise NULL. */
service_operation *control_operation(const char *request);

/* Fills in property_hooks. */
void control_connect(void);

#endif

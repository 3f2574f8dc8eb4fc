/* What a service's conditions say. */
#ifndef SERVICES_CONDITIONS_H
#define SERVICES_CONDITIONS_H

#include "core/service.h"

/* The first that does not hold, or NULL. */
const char *condition_unmet(const struct definition *definition);

/* The service whose init.svc the option names, if it is a condition; otherwise NULL. */
struct service *condition_service(const struct statement *option);

/* A oneshot's exit status is in this property, with the service's name at its end. */
#define EXIT_PROPERTY "init.exit."

#endif

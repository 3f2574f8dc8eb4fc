/* What the device's tools share. */
#ifndef FEATURES_TOOLS_H
#define FEATURES_TOOLS_H

#include "lib/sys/hook.h"
#include "lib/sys/print.h"
#include "property/area.h"

/* Sends a request in version 2's form. Returns the reply, or -1. Any text after it goes to
 * STATUS_BYTES_MAX of `text`, if that is not NULL. */
int client_request(uint32_t message, const char *name, const char *value, char *text);

/* Sets a property, and turns a refusal into a reason. */
int client_set(const char *name, const char *value);

/* As "[name]: [value]". */
void print_property(const char *name, const struct entry *entry);

/* Just after a mount over /dev, init may not have put its files there yet. This pauses, and returns
 * true if it is worth another try. */
int tool_may_retry(void);

/* initctl's own. `which` is "next" or "", and the fields take STATUS_BYTES_MAX. */
int status_ask(const char *service, const char *which, char *fields);
int control_waiting_main(const char *verb, char **services);

#endif

/* How the code below the features reaches them: a function for each moment of core/moments.h.
 * For example,
 *
 *     int announce_SERVICE_ENDED(struct service *subject);
 *
 * which returns the first answer of its listeners, or 0. boot/listeners.c has the bodies. Each
 * listener is declared here with its moment's type, so a wrong subject compiles on neither side. */
#ifndef SYS_ANNOUNCE_H
#define SYS_ANNOUNCE_H

#include "lib/sys/system.h"

/* A moment's row says which of these it takes. */
enum { HANDLED = 1, ALLOWED = 1, NOT_YET = 1, ONLY_IN_A_CHILD = 1 };

#define MOMENT(name, type) \
    typedef type name##_subject; \
    typedef int name##_listener(name##_subject subject); \
    name##_listener announce_##name;
#define BARE_MOMENT(name) \
    typedef int name##_listener(void); \
    name##_listener announce_##name;
#include "features/features.h"

struct request;
struct buffer;

#define ON(feature, moment, function) moment##_listener function;
#define IN_DRY_RUN(moment, function) moment##_listener function;
#define STEP(feature, moment, function, name) int function(char **args);
#define TOOL(feature, name, arguments, main) int main(char **argv);
#define REQUEST(feature, message, function) \
    int function(const struct request *request, uid_t uid, struct buffer *reply);
#include "features/features.h"

#endif

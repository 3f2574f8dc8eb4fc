/* How the code below the features reaches them: a function for each hook of core/hooks.h. For
 * example,
 *
 *     int hook_SERVICE_ENDED(struct service *argument);
 *
 * calls that hook's implementations, and returns the first answer other than 0. boot/dispatch.c has
 * the bodies. Each implementation is declared here with its hook's type, so a wrong argument
 * compiles on neither side. */
#ifndef SYS_HOOK_H
#define SYS_HOOK_H

#include "lib/sys/system.h"

/* A hook's row says which of these it takes. */
enum { HANDLED = 1, ALLOWED = 1, NOT_YET = 1, ONLY_IN_A_CHILD = 1 };

#define HOOK(name, type) \
    typedef type name##_argument; \
    typedef int name##_function(name##_argument argument); \
    name##_function hook_##name;
#define BARE_HOOK(name) \
    typedef int name##_function(void); \
    name##_function hook_##name;
#include "features/features.h"

struct request;
struct buffer;

#define ON(feature, hook, function) hook##_function function;
#define STEP(feature, hook, function, name) int function(char **args);
#define TOOL(feature, name, arguments, main) int main(char **argv);
#define REQUEST(feature, message, function) \
    int function(const struct request *request, uid_t uid, struct buffer *reply);
#include "features/features.h"

#endif

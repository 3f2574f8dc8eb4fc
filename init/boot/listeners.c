/* Turns the rows of features.h into tables. A feature that is left out has NULL in its rows, so
 * nothing refers to its code and the linker drops it. */
#include "boot/listeners.h"
#include "core/property.h"
#include "core/queue.h"
#include "lib/sys/file.h"

static const struct {
    enum moment moment;
    listener_function *function;
} listeners[] = {
#define ON(feature, moment, function) {moment, HAS_FEATURE(feature) ? (function) : NULL},
#define ON_DEVICE(feature, moment, function) \
    {moment, HAS_FEATURE(feature) && !DRY_RUN ? (function) : NULL},
#include "features/features.h"
};

static const struct {
    enum moment moment;
    keyword_function *function;
    const char *name;
} steps[] = {
#define STEP(feature, moment, function, name) \
    {moment, HAS_FEATURE(feature) && !DRY_RUN ? (function) : NULL, name},
#include "features/features.h"
};

static const struct {
    const char *missing_feature; /* NULL if the build has it */
    const char *sign;
} signs[] = {
#define CALLED_FOR(feature, sign) {HAS_FEATURE(feature) ? NULL : #feature, sign},
#include "features/features.h"
};

/* The one way in which the core reaches a feature. The first listener that answers ends the round.
 */
int tell_listeners(enum moment moment, void *subject)
{
    int answer = 0;
    size_t i;

    for (i = 0; answer == 0 && i < COUNT_OF(listeners); i++)
        if (listeners[i].moment == moment && listeners[i].function)
            answer = listeners[i].function(subject);
    return answer;
}

void queue_feature_steps(enum moment moment)
{
    size_t i;

    for (i = 0; i < COUNT_OF(steps); i++)
        if (steps[i].moment == moment && steps[i].function)
            queue_step(steps[i].function, steps[i].name);
}

void log_missing_features(void)
{
    size_t i;

    for (i = 0; i < COUNT_OF(signs); i++)
        if (signs[i].missing_feature &&
            (*signs[i].sign == '/' ? file_exists(signs[i].sign)
                                   : property_get(signs[i].sign) != NULL))
            log_at(LOG_WARNING, NULL, "%s is ignored: '%s' is not in this build", signs[i].sign,
                   signs[i].missing_feature);
}

/* Turns the rows of features.h into the announce_ functions. This is the one place that links the
 * features in: the call to one that is left out is dead code, so the linker drops the feature. */
#include "boot/listeners.h"
#include "core/property.h"
#include "core/queue.h"
#include "lib/sys/file.h"

enum moment {
#define MOMENT(name, type) name,
#define BARE_MOMENT(name) name,
#include "features/features.h"
    MOMENT_COUNT
};

/* Between an announcement and its listeners a subject is a plain number. These give it back. */
#define MOMENT(name, type) \
    static INLINED int call_##name(name##_listener *listener, uintptr_t subject) \
    { \
        return listener((name##_subject)subject); \
    }
#define BARE_MOMENT(name) \
    static INLINED int call_##name(name##_listener *listener, uintptr_t subject) \
    { \
        (void)subject; \
        return listener(); \
    }
#include "features/features.h"

/* Each announce_ function gets a copy of this in which `now` is a constant. All that the compiler
 * leaves of it is the calls to that moment's listeners, in the order of their rows. */
/* NOLINTNEXTLINE(readability-function-size) */
static INLINED int call_listeners(enum moment now, uintptr_t subject)
{
    int answer = 0;

#define CALL_IF(is_built, moment, function) \
    if ((is_built) && now == (moment) && answer == 0) \
        answer = call_##moment(function, subject);
#define ON(feature, moment, function) CALL_IF(HAS_FEATURE(feature), moment, function)
#define ON_DEVICE(feature, moment, function) \
    CALL_IF(HAS_FEATURE(feature) && !DRY_RUN, moment, function)
#define IN_DRY_RUN(moment, function) CALL_IF(DRY_RUN, moment, function)
#define STEP(feature, moment, function, name) \
    if (HAS_FEATURE(feature) && !DRY_RUN && now == (moment)) \
        queue_step(function, name);
#include "features/features.h"
    return answer;
}

#define MOMENT(name, type) \
    int announce_##name(name##_subject subject) \
    { \
        return call_listeners(name, (uintptr_t)subject); \
    }
#define BARE_MOMENT(name) \
    int announce_##name(void) \
    { \
        return call_listeners(name, 0); \
    }
#include "features/features.h"

static const struct {
    const char *missing_feature; /* NULL if the build has it */
    const char *sign;
} signs[] = {
#define CALLED_FOR(feature, sign) {HAS_FEATURE(feature) ? NULL : #feature, sign},
#include "features/features.h"
};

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

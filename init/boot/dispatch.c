/* Turns the rows of features.h into the hook_ functions. This is the one place that links the
 * features in: the call to one that is left out is dead code, so the linker drops the feature. */
#include "boot/boot.h"
#include "core/property.h"
#include "core/queue.h"
#include "lib/sys/file.h"

enum hook {
#define HOOK(name, type) name,
#define BARE_HOOK(name) name,
#include "features/features.h"
    HOOK_COUNT
};

/* Inside a hook_ function the argument is a plain number. These give it its type back. */
#define HOOK(name, type) \
    static INLINED int call_##name(name##_function *function, uintptr_t argument) \
    { \
        return function((name##_argument)argument); \
    }
#define BARE_HOOK(name) \
    static INLINED int call_##name(name##_function *function, uintptr_t argument) \
    { \
        (void)argument; \
        return function(); \
    }
#include "features/features.h"

/* Each hook_ function gets a copy of this in which `now` is a constant. All that the compiler
 * leaves of it is the calls to that hook's implementations, in the order of their rows. */
/* NOLINTNEXTLINE(readability-function-size) */
static INLINED int call_implementations(enum hook now, uintptr_t argument)
{
    int answer = 0;

#define CALL_IF(is_built, hook, function) \
    if ((is_built) && now == (hook) && answer == 0) \
        answer = call_##hook(function, argument);
#define ON(feature, hook, function) CALL_IF(HAS_FEATURE(feature), hook, function)
#define ON_DEVICE(feature, hook, function) CALL_IF(HAS_FEATURE(feature) && !DRY_RUN, hook, function)
#define STEP(feature, hook, function, name) \
    if (HAS_FEATURE(feature) && !DRY_RUN && now == (hook)) \
        queue_step(function, name);
#include "features/features.h"
    return answer;
}

#define HOOK(name, type) \
    int hook_##name(name##_argument argument) \
    { \
        return call_implementations(name, (uintptr_t)argument); \
    }
#define BARE_HOOK(name) \
    int hook_##name(void) \
    { \
        return call_implementations(name, 0); \
    }
#include "features/features.h"

static const struct {
    const char *missing_feature; /* NULL if the build has it */
    const char *sign;
} signs[] = {
#define CALLED_FOR(feature, sign) {HAS_FEATURE(feature) ? NULL : #feature, sign},
#include "features/features.h"
};

/* A sign is the path of a file, or the name of a property. */
static int sign_is_present(const char *sign)
{
    if (*sign == '/')
        return file_exists(sign);
    return property_get(sign) != NULL;
}

void log_missing_features(void)
{
    size_t i;

    for (i = 0; i < COUNT_OF(signs); i++)
        if (signs[i].missing_feature && sign_is_present(signs[i].sign))
            log_at(LOG_WARNING, NULL, "%s is ignored: '%s' is not in this build", signs[i].sign,
                   signs[i].missing_feature);
}

/* Which release is this? One that is stated counts first, then an API level, then the root's
 * fingerprints.
 *
 * There are no properties yet: the release decides their layout and their limits. So this looks at
 * the kernel's command line and into /default.prop without setting anything. */
#include "boot/cmdline.h"
#include "boot/imports.h"
#include "features/android/android/android.h"
#include "features/android/android/fingerprints.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/log.h"
#include "property/files.h"

char android_release_reason[PATH_BYTES_MAX + LOG_STRING_MAX];

static int because(int number, const char *reason)
{
    text_format(android_release_reason, sizeof(android_release_reason), "%s", reason);
    return number;
}

static int from_kernel(const char *stated)
{
    int number = release_parse(stated);

    if (number < 0)
        log_failure("androidboot.release is ignored");
    return because(number, "androidboot.release says so");
}

/* A file that anyone may write can only claim a release that reads such files. */
static int from_default_prop(const char *name, int (*parse)(const char *), const char *reason)
{
    char value[PROPERTY_VALUE_MAX];
    struct stat info;
    int number;

    if (!property_file_peek(DEFAULT_PROP_PATH, name, value, sizeof(value)))
        return -1;
    number = parse(value);
    if (number < 0 || stat(real_path(DEFAULT_PROP_PATH), &info) < 0) {
        log_failure(DEFAULT_PROP_PATH ": %s is ignored", name);
        return -1;
    }
    release_become(number);
    return others_may_write(&info) && !release->accepts_writable_files ? -1
                                                                       : because(number, reason);
}

static int from_fingerprints(void)
{
    char path[PATH_BYTES_MAX];
    int is_named = boot_argument("init_rc", path, sizeof(path)) ||
                   property_file_peek(DEFAULT_PROP_PATH, "ro.boot.init_rc", path, sizeof(path));

    return fingerprints_find_release(is_named && *path ? path : import_usual_primary(),
                                     android_release_reason, sizeof(android_release_reason));
}

static int find_release(void)
{
    char stated[PROPERTY_VALUE_MAX];
    int number = boot_argument("release", stated, sizeof(stated))
                     ? from_kernel(stated)
                     : from_default_prop("ro.boot.release", release_parse,
                                         "ro.boot.release in " DEFAULT_PROP_PATH " says so");

    if (number < 0)
        number = from_default_prop("ro.build.version.sdk", release_of_sdk,
                                   "ro.build.version.sdk in " DEFAULT_PROP_PATH " says so");
    return number < 0 ? from_fingerprints() : number;
}

/* Until this has run, every quirk is a board's. */
int android_settle_release(void)
{
    release_become(BUILT_FOR == ANY_RELEASE ? find_release()
                                            : because(BUILT_FOR, "this init is tailored to it"));
    log_notice("release %s: %s", release_name(), android_release_reason);
    if (release->has_linux_habits && !HAS_FEATURE(habits))
        log_at(LOG_WARNING, NULL,
               "programs get no HOME and no groups: 'habits' is not in this build");
    return 0;
}

/* The small things that some releases expect of init besides running their files. */
#include "android/android.h"
#include "core/early.h"
#include "property/property.h"
#include "release/release.h"
#include "sys/fail.h"
#include "sys/file.h"
#include "sys/log.h"
#include "text/number.h"

#define RANDOM_BITS_MAX 33 /* the most that any processor takes */

int android_adjust_machine(void)
{
    /* The command line has the serial number in it, which apps are not to see. */
    if (release->hides_cmdline && chmod("/proc/cmdline", 0440) < 0)
        log_at(LOG_WARNING, NULL, "/proc/cmdline stays readable by all: %s", fail_reason());
    if (release->dev_allows_setuid && early_mounted_dev &&
        mount(NULL, "/dev", NULL, MS_REMOUNT, NULL) < 0)
        log_failure("/dev stays nosuid");
    return 0;
}

/* The kernel does not say what its most is; it only refuses more. */
static int raise_to_the_most(const char *path)
{
    int bits = RANDOM_BITS_MAX;

    while (file_write_number(path, bits) < 0)
        if (errno != EINVAL || --bits == 0)
            return fail_while("%s", path);
    return 0;
}

int android_raise_mmap_randomness(char **args)
{
    static const char own[] = "/proc/sys/vm/mmap_rnd_bits";
    static const char for_32_bit_programs[] = "/proc/sys/vm/mmap_rnd_compat_bits";

    (void)args;
    if (!file_exists(own))
        return fail("this kernel has no %s", own);
    if (raise_to_the_most(own) < 0)
        return -1;
    return file_exists(for_32_bit_programs) ? raise_to_the_most(for_32_bit_programs) : 0;
}

int android_derive_properties(void)
{
    const char *state = property_get_or("ro.boot.verifiedbootstate", NULL);

    if (release->sets_flash_locked && state && property_is("ro.oem_unlock_supported", "1"))
        property_derive_one("ro.boot.flash.locked",
                            property_is("ro.boot.verifiedbootstate", "orange") ? "0" : "1");
    return 0;
}

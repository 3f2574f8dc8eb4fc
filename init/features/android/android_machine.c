/* The small things that some releases expect of init besides running their files. */
#include "core/property.h"
#include "features/android/android.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/kernel.h"
#include "lib/sys/log.h"
#include "lib/text/number.h"

#define RANDOM_BITS_MAX 33 /* the most that any architecture takes */

/* Init made its first mounts before it knew the release. This corrects them. */
int android_adjust_machine(void)
{
    unsigned long proc_flags = release->has_first_stage ? 0 : MS_NOSUID;

    /* The command line has the serial number in it, which apps are not to see. */
    if (release->hides_cmdline && chmod("/proc/cmdline", 0440) < 0)
        log_at(LOG_WARNING, NULL, "/proc/cmdline stays readable by all: %s", fail_reason());
    if (release->dev_allows_setuid && init_mounted_dev &&
        mount(NULL, "/dev", NULL, MS_REMOUNT, NULL) < 0)
        log_failure("/dev stays nosuid");
    /* 3009 is the group readproc. A /proc that came with /dev is not init's to change. */
    if (release->hides_other_processes && init_mounted_dev &&
        mount(NULL, "/proc", NULL, MS_REMOUNT | proc_flags, "hidepid=2,gid=3009") < 0)
        log_at(LOG_WARNING, NULL, "/proc shows every process to all: %s", fail_reason());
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

/* Android 7 asks for as many random bits in addresses as the kernel will give. */
int android_raise_mmap_randomness(char **args)
{
    static const char own[] = "/proc/sys/vm/mmap_rnd_bits";
    static const char for_32_bit_programs[] = "/proc/sys/vm/mmap_rnd_compat_bits";

    (void)args;
    if (!release->raises_mmap_randomness)
        return 0;
    if (!file_exists(own))
        return fail("this kernel has no %s", own);
    if (raise_to_the_most(own) < 0)
        return -1;
    if (!file_exists(for_32_bit_programs))
        return 0;
    return raise_to_the_most(for_32_bit_programs);
}

/* In the child, since the layout of memory is chosen at the next exec. */
int android_set_personality(void)
{
    if (release->has_legacy_memory_layout && sys_use_legacy_memory_layout() < 0)
        return fail_while("cannot set the personality");
    return 0;
}

/* What follows from the boot loader's properties, once they are all set. */
int android_derive_properties(void)
{
    const char *state = property_get_or("ro.boot.verifiedbootstate", NULL);
    const char *stated = NULL;

    if (BUILT_FOR != ANY_RELEASE)
        stated = property_get_or("ro.boot.release", NULL);
    if (stated && release_parse(stated) != BUILT_FOR)
        log_at(LOG_ERROR, NULL, "ro.boot.release is ignored: this init is tailored to %s",
               release_name());
    if (release->sets_flash_locked && state && property_is("ro.oem_unlock_supported", "1"))
        property_derive_one("ro.boot.flash.locked",
                            property_is("ro.boot.verifiedbootstate", "orange") ? "0" : "1");
    return 0;
}

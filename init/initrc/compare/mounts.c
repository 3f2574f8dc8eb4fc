/* Noting what an init mounts. Nothing is really mounted: what a partition would hold is in the
 * ramdisk already. */
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "initrc/compare/caller.h"
#include "initrc/compare/kernel.h"
#include "lib/sys/string.h"

#include <limits.h>
#include <stdlib.h>

static const char *mount_point_at(uint64_t address)
{
    char real[PATH_MAX];

    if (!realpath(path_at((uint64_t)AT_FDCWD, address), real))
        return NULL;
    return formatted("%s", real);
}

static const char *describe_flags(uint64_t flags)
{
    static const char *const names[] = {"ro",      "nosuid",     "nodev",   "noexec", "sync",
                                        "",        "mand",       "dirsync", "",       "",
                                        "noatime", "nodiratime", "bind"};
    const char *text = "";
    size_t bit;

    for (bit = 0; bit < COUNT_OF(names); bit++)
        if (flags >> bit & 1 && *names[bit])
            text = formatted("%s %s", text, names[bit]);
    return text;
}

/* The file systems that live in memory ignore their source, whatever it looks like. */
static int needs_a_device(const char *source, const char *type)
{
    static const char *const in_memory[] = {
        "tmpfs",    "ramfs",      "cgroup",    "cpuset", "debugfs", "devpts",     "proc", "sysfs",
        "configfs", "securityfs", "selinuxfs", "pstore", "usbfs",   "functionfs", NULL};

    return (strchr(source, '@') || after_prefix(source, "/dev/")) && !is_one_of(type, in_memory);
}

/* Android's first stage hands files to its second in these, and nothing else uses them. */
static int is_for_first_stage_only(const char *target)
{
    return same(target, "/debug_ramdisk") || same(target, "/second_stage_resources");
}

int answer_mount(const __u64 *args)
{
    static const char *const inits_own[] = {"/dev", "/dev/pts",        "/proc",
                                            "/sys", "/sys/fs/selinux", NULL};
    const char *source = text_at(args[0]);
    const char *target = mount_point_at(args[1]);
    const char *earlier, *mounted;
    struct stat info;

    if (!target) {
        if (is_one_of(text_at(args[1]), inits_own))
            return 0;
        return -ENOENT;
    }
    if (args[3] & MS_REMOUNT) {
        fact_note(&kernel.facts, FACT_REMOUNT, target,
                  formatted("%s%s", args[3] & MS_RDONLY ? "" : " rw", describe_flags(args[3])) + 1);
        return 0;
    }
    if (is_one_of(target, inits_own) || same(target, "/") ||
        (args[3] & (MS_SHARED | MS_SLAVE | MS_PRIVATE) && !(args[3] & MS_BIND)))
        return 0;
    if (!(args[3] & MS_BIND) && needs_a_device(source, text_at(args[2]))) {
        if (stat(source, &info) < 0) {
            fact_note(&kernel.facts, FACT_MISSED_DEVICE, target, source);
            return -ENOENT;
        }
        if (!kernel_is_node(&info))
            return -ENOTBLK;
        source = formatted("disk %s", mount_point_at(args[0]));
    } else {
        source = args[3] & MS_BIND ? source : "memory";
    }
    if (args[3] & MS_BIND)
        mounted = formatted("%s as it is%s", source, describe_flags(args[3]));
    else
        mounted = formatted("%s as %s%s", source, text_at(args[2]), describe_flags(args[3]));
    if (*text_at(args[4]))
        mounted = formatted("%s %s", mounted, text_at(args[4]));
    if (is_for_first_stage_only(target))
        return 0;
    earlier = fact_value(&kernel.facts, FACT_MOUNT, target);
    if (earlier && after_prefix(source, "disk ") && strstr(earlier, formatted("%s as ", source)))
        return -EBUSY;
    if (earlier)
        mounted = formatted("%s; %s", earlier, mounted);
    fact_note(&kernel.facts, FACT_MOUNT, target, mounted);
    return 0;
}

int answer_umount(const __u64 *args)
{
    const char *target = mount_point_at(args[0]);
    const char *remaining = NULL;
    const char *mounted, *last;

    if (!target)
        return -EINVAL;
    mounted = fact_value(&kernel.facts, FACT_MOUNT, target);
    if (!mounted)
        return -EINVAL;
    last = strrchr(mounted, ';');
    if (last)
        remaining = formatted("%.*s", (int)(last - mounted), mounted);
    fact_note(&kernel.facts, FACT_MOUNT, target, remaining);
    return 0;
}

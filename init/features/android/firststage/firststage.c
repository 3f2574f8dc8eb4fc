/* What Android 8.0 and later need before the SELinux policy can be loaded: a few device nodes,
 * /mnt, and in 8 and 9 the partitions that hold the policy. From 10 the stock first stage has done
 * all this, except in a recovery.
 *
 * There is no loop yet, and nothing else that init could serve. So this is the one place where PID
 * 1 waits for a disk. */
#include "features/android/firststage/firststage.h"
#include "boot/cmdline.h"
#include "boot/ids.h"
#include "boot/shutdown.h"
#include "features/security/selinux/selinux.h"
#include "features/storage/fstab/fstab.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/directory.h"
#include "lib/sys/fail.h"
#include "lib/sys/kernel.h"
#include "lib/sys/kmsg.h"
#include "lib/sys/string.h"
#include "lib/text/number.h"

#include <grp.h>
#include <linux/reboot.h>

#define READPROC_GROUP 3009
#define RANDOM_MINOR 8
#define TERMINAL_MAJOR 5
#define PTMX_MINOR 2

static void check(int result, const char *path)
{
    if (result < 0 && errno != EEXIST)
        log_failure("cannot set up %s", path);
}

static void make_node(const char *path, mode_t mode, int major_number, int minor_number)
{
    check(mknod(path, S_IFCHR | mode, device_number(major_number, minor_number)), path);
}

/* The policy of 9 does not let init relabel /dev/null, and every service would then be denied it.
 */
static void make_nodes(void)
{
    make_node("/dev/kmsg", 0600, MEMORY_MAJOR, KMSG_MINOR);
    make_node("/dev/random", 0666, MEMORY_MAJOR, RANDOM_MINOR);
    make_node("/dev/urandom", 0666, MEMORY_MAJOR, URANDOM_MINOR);
    if (!release->has_stock_first_stage)
        return;
    make_node("/dev/null", 0666, MEMORY_MAJOR, NULL_MINOR);
    make_node("/dev/ptmx", 0666, TERMINAL_MAJOR, PTMX_MINOR);
}

/* Init mounted these before it knew the release, and added nosuid. */
static void take_usual_mount_flags(void)
{
    check(mount(NULL, "/sys", NULL, MS_REMOUNT, NULL), "/sys");
    check(mount(NULL, "/dev/pts", NULL, MS_REMOUNT, NULL), "/dev/pts");
}

static void mount_mnt(void)
{
    check(mkdir("/mnt", 0755), "/mnt");
    check(mount("tmpfs", "/mnt", "tmpfs", MS_NOEXEC | MS_NOSUID | MS_NODEV,
                "mode=0755,uid=0,gid=1000"),
          "/mnt");
    check(mkdir("/mnt/vendor", 0755), "/mnt/vendor");
    if (release->has_stock_first_stage)
        check(mkdir("/mnt/product", 0755), "/mnt/product");
}

struct partition_search {
    const char *name;
    char node[PATH_BYTES_MAX]; /* empty until it is found */
    dev_t device;
};

static int number_after(const char *text, const char *key)
{
    const char *digits = strstr(text, key);

    if (!digits)
        return -1;
    digits += strlen(key);
    return (int)scan_digits(&digits, 10);
}

static void examine_block_device(const char *directory, const char *name, void *context)
{
    struct partition_search *search = context;
    char path[PATH_BYTES_MAX], wanted[PATH_BYTES_MAX], variables[UEVENT_BYTES_MAX];

    if (*search->node || path_format(path, "%s/uevent", directory) < 0 ||
        file_read_value(path, variables, sizeof(variables)) < 0)
        return;
    path_format(wanted, "\nPARTNAME=%s\n", search->name);
    if (!same(name, search->name) && !strstr(variables, wanted))
        return;
    path_format(search->node, "/dev/block/%s", name);
    search->device =
        device_number(number_after(variables, "MAJOR="), number_after(variables, "MINOR="));
}

/* No ueventd runs yet, so the partition is looked for by the last part of its path. */
static int await_partition(struct partition_search *search)
{
    msec_t deadline = clock_now() + FIRST_STAGE_WAIT_MS;

    *search->node = '\0';
    while (directory_for_each("/sys/class/block", examine_block_device, search) >= 0) {
        if (*search->node)
            return 0;
        if (clock_now() > deadline)
            return fail("no partition is named %s", search->name);
        poll(NULL, 0, WAIT_RETRY_MS);
    }
    return fail_while("/sys/class/block");
}

static int argument_is(const char *name, const char *wanted)
{
    char value[PROPERTY_VALUE_MAX];

    return boot_argument(name, value, sizeof(value)) && same(value, wanted);
}

/* The node is removed again, so that ueventd makes it with its right label and links. */
static int mount_partition(const struct fstab_entry *entry)
{
    char suffix[PROPERTY_VALUE_MAX] = "", name[PATH_BYTES_MAX];
    struct mount_request request = entry->mount;
    struct partition_search search;
    int result;

    if (entry->manager_flags & (FS_VERIFY | FS_AVB) && !argument_is("veritymode", "disabled") &&
        !argument_is("verifiedbootstate", "orange"))
        return fail(
            "verify and avb are not supported here; androidboot.veritymode=disabled mounts it unverified");
    if (entry->manager_flags & FS_SLOT_SELECT &&
        !boot_argument("slot_suffix", suffix, sizeof(suffix)))
        return fail("it has slotselect, and androidboot.slot_suffix is not given");
    path_format(name, "%s%s", last_path_part(request.source), suffix);
    search.name = name;
    if (await_partition(&search) < 0)
        return -1;
    check(mkdir("/dev/block", 0755), "/dev/block");
    if (!file_exists(request.target))
        check(mkdir(request.target, 0755), request.target);
    if (mknod(search.node, S_IFBLK | 0600, search.device) < 0)
        return fail_while("%s", search.node);
    request.source = search.node;
    request.wait_ms = 0;
    result = mount_perform(&request);
    if (result == 0 && request.flags & MS_RDONLY)
        lock_read_only(search.node);
    if (result == 0)
        check(unlink(search.node), search.node);
    return result;
}

/* Without these partitions the system would start with no policy, or with the recovery's. */
static void mount_early_partitions(void)
{
    const struct listnode *node;

    device_tree_read_fstab();
    list_for_each (node, &fstab) {
        const struct fstab_entry *entry = fstab_entry_of(node);

        if (is_mount_point(entry->mount.target) || mount_partition(entry) == 0)
            continue;
        log_line(LOG_ERROR, entry, "mount");
        if (entry->manager_flags & FS_NO_FAIL)
            continue;
        log_at(LOG_ERROR, NULL, "rebooting to recovery");
        power_down(LINUX_REBOOT_CMD_RESTART, "recovery");
    }
}

/* A /dev that was there already is a container's, or that of a first stage before this one. */
int firststage_run(void)
{
    static const gid_t groups[] = {READPROC_GROUP};

    if (!release->has_first_stage || selinux_policy_is_loaded())
        return 0;
    if (init_mounted_dev) {
        make_nodes();
        take_usual_mount_flags();
        check(chmod("/proc/cmdline", 0440), "/proc/cmdline");
        check(setgroups(COUNT_OF(groups), groups), "init's groups");
    }
    if (init_mounted_dev && release->has_tmpfs_on_mnt)
        mount_mnt();
    if (!release->has_stock_first_stage && !file_exists("/sbin/recovery"))
        mount_early_partitions();
    return 0;
}

/* What Android 8.0 and later expect of init between the loading of the policy and the rc files. */
#include "core/property.h"
#include "core/queue.h"
#include "features/android/treble/treble.h"
#include "features/common/common.h"
#include "features/devices/ueventd/ueventd.h"
#include "lib/release/release.h"
#include "lib/sys/confinement.h"
#include "lib/sys/create.h"
#include "lib/sys/directory.h"
#include "lib/sys/environment.h"
#include "lib/sys/kernel.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"
#include "property/area.h"

#define LAST_OF_PATH "/system/bin:/system/xbin:/odm/bin:/vendor/bin:/vendor/xbin"
#define PATH_BEFORE_ODM "/sbin:/system/sbin:/system/bin:/system/xbin:/vendor/bin:/vendor/xbin"
#define PATH_BEFORE_APEX "/sbin:/system/sbin:" LAST_OF_PATH
#define PATH_WITH_APEX "/sbin:/system/sbin:/product/bin:/apex/com.android.runtime/bin:" LAST_OF_PATH
#define PATH_WITHOUT_SBIN \
    "/product/bin:/apex/com.android.runtime/bin:/apex/com.android.art/bin:/system_ext/bin:" LAST_OF_PATH

static const char *usual_path(void)
{
    if (release->has_linkerconfig)
        return PATH_WITHOUT_SBIN;
    if (release->has_stock_first_stage)
        return PATH_WITH_APEX;
    if (release->has_odm_in_path)
        return PATH_BEFORE_APEX;
    return PATH_BEFORE_ODM;
}

static void check(int result, const char *path)
{
    if (result < 0 && !file_was_missing())
        log_failure("cannot set up %s", path);
}

static void label(const char *path, int flags)
{
    if (selinux_is_on())
        check(restorecon(path, flags), path);
}

/* These were made before there was a policy. /dev comes first, so that the others may be reached.
 */
static void label_dev(void)
{
    static const char *const paths[] = {"/dev",        "/dev/kmsg",         "/dev/kmsg_debug",
                                        "/dev/socket", "/dev/random",       "/dev/urandom",
                                        AREA_PATH,     "/dev/device-mapper"};
    size_t i;

    for (i = 0; i < COUNT_OF(paths); i++)
        label(paths[i], 0);
    label("/dev/block", RELABEL_RECURSIVE);
    label("/dev/dm-user", RELABEL_RECURSIVE);
    if (!release->has_stock_first_stage)
        return;
    label("/dev/null", 0);
    label("/dev/ptmx", 0);
    label("/dev/selinux", 0);
}

static void label_if_policys(const char *path, const char *name, void *context)
{
    (void)context;
    if (glob_match("*_contexts", name, 0) || same(name, "sepolicy"))
        label(path, 0);
}

/* A ramdisk has no labels, and programs may read the contexts in it only once those have theirs. */
static void label_ramdisk(void)
{
    if (!release->has_stock_first_stage && file_exists("/plat_file_contexts"))
        check(directory_for_each("/", label_if_policys, NULL), "/");
}

static void unmount_leftover(const char *directory)
{
    if (umount(directory) < 0 && errno != EINVAL)
        check(-1, directory);
}

static void mount_tmpfs(const char *directory)
{
    if (!file_exists(directory))
        return;
    if (!is_mount_point(directory))
        check(mount("tmpfs", directory, "tmpfs", MS_NOEXEC | MS_NOSUID | MS_NODEV,
                    "mode=0755,uid=0,gid=0"),
              directory);
    label(directory, 0);
}

static void set_propagation(const char *directory, unsigned long flags)
{
    check(mount(NULL, directory, NULL, flags, NULL), directory);
}

static void make_directory(const char *path)
{
    if (create_file(path, S_IFDIR | 0755, 0, NULL) < 0 && errno != EEXIST)
        check(-1, path);
}

/* It receives what vold mounts below /mnt/user, and passes it on, but sends nothing back. */
static void mirror_users_storage(const char *directory)
{
    make_directory(directory);
    check(mount("/mnt/user", directory, NULL, MS_BIND | MS_REC, NULL), directory);
    set_propagation(directory, MS_SLAVE);
    set_propagation(directory, MS_SHARED);
}

static void set_up_mounts(void)
{
    unmount_leftover("/debug_ramdisk");
    unmount_leftover("/second_stage_resources");
    mount_tmpfs("/apex");
    if (release->has_linkerconfig)
        mount_tmpfs("/linkerconfig");
    set_propagation("/", MS_SHARED | MS_REC);
    set_propagation("/apex", MS_PRIVATE);
    if (!release->has_linkerconfig)
        return;
    set_propagation("/linkerconfig", MS_PRIVATE);
    make_directory("/mnt/user");
    mirror_users_storage("/mnt/installer");
    mirror_users_storage("/mnt/androidwritable");
}

/* Android's own kernels go up to 4, and others to 2. */
static void hide_kernel_addresses(void)
{
    static const char path[] = "/proc/sys/kernel/kptr_restrict";

    if (file_write_number(path, 4) < 0)
        check(file_write_number(path, 2), path);
}

/* A recovery has no use for the packages. */
static void mount_packages(void)
{
    if (file_exists("/system/bin/recovery"))
        return;
    if (property_is("ro.apex.updatable", "true"))
        log_at(LOG_ERROR, NULL,
               "updatable APEX packages are not supported: ro.apex.updatable must not be true");
    else if (release->mounts_flattened_apexes)
        apex_mount_flattened();
}

/* A root of the user's own that merely states such a release has no split contexts, and gets none
 * of this. */
int treble_set_up(char **argv)
{
    (void)argv;
    if (!release->has_split_policy || !split_contexts_exist("file"))
        return 0;
    label_dev();
    label_ramdisk();
    hide_kernel_addresses();
    check(environment_set("PATH", usual_path()), "PATH");
    if (!release->has_stock_first_stage)
        return 0;
    if (file_write("/proc/self/oom_score_adj", "-1000") < 0)
        log_at(LOG_WARNING, NULL, "init cannot lower its oom_score_adj");
    sys_make_session_keyring(); /* a kernel without keyrings has no use for one */
    set_up_mounts();
    mount_packages();
    return 0;
}

/* The stock first stage has made some nodes before there was a policy, and so before their links
 * could decide their labels. */
int treble_relabel_node(const struct node_plan *plan)
{
    char(*links)[PATH_BYTES_MAX] = (char(*)[PATH_BYTES_MAX])(uintptr_t)plan->links;
    const char *wanted;

    if (!is_confined_by_treble() || plan->type != S_IFBLK || !same(plan->event->action, "add"))
        return 0;
    if (label_find(plan->path, plan->type, links, plan->link_count, &wanted) < 0)
        return -1;
    if (!wanted)
        return 0;
    return label_apply(plan->path, wanted);
}

static int announce_coldboot(char **args)
{
    (void)args;
    if (file_exists(COLDBOOT_DONE_PATH))
        property_derive_one("ro.cold_boot_done", "true");
    return 0;
}

int treble_queue_steps(void)
{
    if (release->announces_coldboot)
        queue_step(announce_coldboot, "ro.cold_boot_done");
    return 0;
}

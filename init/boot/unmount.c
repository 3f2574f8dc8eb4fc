/* Leaving every file system clean before the power goes.
 *
 * sync alone is not enough: a file system that was still mounted for writing is checked, or has its
 * journal replayed, at the next boot. */
#include "boot/shutdown.h"
#include "lib/sys/confinement.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/kernel.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"
#include "lib/text/fields.h"

#define FREEZE_FILE_SYSTEM _IOWR('X', 119, int) /* FIFREEZE, from Linux 2.6.29 */

typedef int row_visitor(const char *first, const char *second, const char *third);

/* The kernel writes a blank in a path as \040. */
static char *unescape(char *path)
{
    const char *in = path;
    char *out = path;

    for (; *in; out++) {
        if (*in == '\\' && strnlen(in, 4) == 4) {
            *out = (char)((in[1] & 7) << 6 | (in[2] & 7) << 3 | (in[3] & 7));
            in += 4;
        } else {
            *out = *in;
            in++;
        }
    }
    *out = '\0';
    return path;
}

/* Last first, since a later mount may lie on an earlier one. The table is read whole beforehand,
 * because it changes as the visitor works. */
static int rows_in_reverse(const char *path, row_visitor *visit)
{
    struct contents table;
    char *line;
    int sum = 0;

    if (file_read(path, &table, NULL) < 0)
        return -1;
    for (line = table.text + table.length; line > table.text;) {
        char *fields[FIELDS_MAX + 1];

        for (*--line = '\0'; line > table.text && line[-1] != '\n';)
            line--;
        if (fields_split(line, fields) >= 3)
            sum += visit(unescape(fields[0]), unescape(fields[1]), fields[2]);
    }
    file_release(&table);
    return sum;
}

int mounts_for_each(row_visitor *visit)
{
    return rows_in_reverse("/proc/mounts", visit);
}

/* A swap file keeps its file system open for writing. */
static int release_swap(const char *path, const char *kind, const char *size)
{
    (void)size;
    if ((same(kind, "file") || after_prefix(last_path_part(path), "loop")) && sys_swapoff(path) < 0)
        log_failure("cannot stop swapping to %s", path);
    return 0;
}

static int is_forcing;
static int is_last_pass;

/* The kernel forces disks read-only from the oldest to the newest, so an image could no longer
 * write to the disk that it lies on. Freezing leaves its journal clean beforehand. Returns true if
 * it is frozen, now or from an earlier pass. */
static int freeze_image(const char *source, const char *directory)
{
    int result;
    int fd;

    if (!is_forcing || !after_prefix(last_path_part(source), "loop"))
        return 0;
    fd = file_open(directory, O_RDONLY);
    if (fd < 0)
        return 0;
    result = close_after(fd, ioctl(fd, FREEZE_FILE_SYSTEM, NULL));
    return result == 0 || errno == EBUSY;
}

/* A disk may be open for writing and yet in no table: one that switch_root has left behind, or one
 * that is unmounted while an overlay still rests on it. */
static int may_have_hidden_disks;

/* Returns true if it is still open for writing. /proc and /dev are needed to the end, and a
 * remount of anything bound from /dev would make all of that read-only. */
static int release_mount(const char *source, const char *directory, const char *type)
{
    static const char *const in_memory[] = {"tmpfs", "devtmpfs", "proc", "sysfs", "cgroup", NULL};
    int holds_data = !is_one_of(type, in_memory);
    int is_read_only;

    if (same(directory, "/proc") || same(directory, "/dev") || same(type, "rootfs"))
        return 0;
    /* Read-only comes first: it holds even if the file system is mounted elsewhere as well. */
    is_read_only = !holds_data || mount(NULL, directory, NULL, MS_REMOUNT | MS_RDONLY, NULL) == 0;
    if (same(directory, "/") || !is_read_only)
        may_have_hidden_disks = 1;
    if (umount(directory) == 0 || is_read_only || freeze_image(source, directory))
        return 0;
    if (is_last_pass)
        log_failure("cannot unmount %s", directory);
    return 1;
}

/* Only the kernel's log says when it is done with the disks that no table shows. */
static int kernel_is_still_remounting(void)
{
    char log[PAGE_BYTES] = "";

    return !is_confined(may_not_stat) && sys_read_kernel_log(log, sizeof(log) - 1) > 0 &&
           !strstr(log, "Emergency Remount complete");
}

/* A loop device lets go of its file a moment after it is unmounted, hence the passes. After those
 * comes the last resort: the kernel makes every disk read-only, whoever holds it. */
void unmount_everything(void)
{
    int passes_left = UNMOUNT_PASSES;
    int is_forced = 0;
    int stuck;

    sync();
    if (!file_exists("/proc/mounts"))
        mount("proc", "/proc", "proc", 0, NULL); /* if this fails, reading it says so */
    rows_in_reverse("/proc/swaps", release_swap);
    while ((stuck = mounts_for_each(release_mount)) > 0 && --passes_left)
        sleep_ms(UNMOUNT_PAUSE_MS);
    if (stuck < 0)
        log_failure("cannot read /proc/mounts");
    sync();
    if (stuck || may_have_hidden_disks) {
        is_forcing = 1;
        if (stuck > 0)
            mounts_for_each(release_mount);
        is_forced = file_write("/proc/sysrq-trigger", "u") == 0;
        if (!is_forced)
            log_at(stuck ? LOG_ERROR : LOG_INFO, NULL,
                   "cannot force the disks read-only, which needs CONFIG_MAGIC_SYSRQ: %s",
                   fail_reason());
    }
    for (passes_left = UNMOUNT_FORCED_PASSES; is_forced && passes_left--;
         sleep_ms(UNMOUNT_PAUSE_MS))
        if (mounts_for_each(release_mount) <= 0 && !kernel_is_still_remounting())
            break;
    is_last_pass = 1;
    if (stuck > 0)
        mounts_for_each(release_mount);
    sync();
}

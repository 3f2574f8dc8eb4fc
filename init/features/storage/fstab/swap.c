/* Turning on the swap lines of an fstab. */
#include "features/common/common.h"
#include "features/storage/fstab/fstab.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/kernel.h"
#include "lib/sys/string.h"
#include "lib/text/number.h"

#include <sys/sysinfo.h>

#define SWAP_PREFERS_PRIORITY 0x8000
#define HEADER_INFO_AT 1024 /* the version, then the number of the last page */

static int size_zram(const char *device, const char *size)
{
    char path[PATH_BYTES_MAX], bytes[24];
    struct sysinfo machine;

    if (strchr(size, '%')) {
        if (sysinfo(&machine) < 0)
            return -1;
        text_format(bytes, sizeof(bytes), "%uK",
                    (unsigned)((uint64_t)(machine.totalram / 100) * machine.mem_unit / 1024 *
                               (uint64_t)scan_digits(&size, 10)));
        size = bytes;
    }
    if (path_format(path, "/sys/block/%s/disksize", device) < 0 || file_write(path, size) < 0)
        return fail_while("%s", path);
    return 0;
}

/* What mkswap does. A board may hibernate to a partition, so there only zram gets it. */
static int write_swap_header(const char *path)
{
    static const char magic[] = "SWAPSPACE2";
    const off_t page = getpagesize();
    const off_t magic_length = sizeof(magic) - 1;
    int fd = file_open(path, O_WRONLY);
    uint32_t info[2] = {1, 0};
    off_t size;

    if (fd < 0)
        return -1;
    size = lseek(fd, 0, SEEK_END);
    if (size < 0)
        return close_after(fd, -1);
    if (size == 0)
        return close_after(fd, fail("it has no size: give zramsize="));
    info[1] = (uint32_t)(size / page - 1);
    if (write_at(fd, HEADER_INFO_AT, info, sizeof(info)) < 0)
        return close_after(fd, -1);
    if (write_at(fd, page - magic_length, magic, (size_t)magic_length) < 0)
        return close_after(fd, -1);
    return close_after(fd, fsync(fd));
}

static int swap_on(const struct fstab_entry *entry)
{
    char source[PATH_BYTES_MAX];
    const char *name = last_path_part(entry->mount.source);
    int is_zram = after_prefix(name, "zram") != NULL;
    const char *zram = is_zram ? name : "zram0";
    int wait_ms = entry->mount.wait_ms;
    int flags = 0;

    if (is_zram && !wait_ms && !file_exists("/sys/block/zram0"))
        return fail("the kernel has no zram (CONFIG_ZRAM)");
    /* zram may have come with a module just now, and its node may be a moment behind. */
    if (is_zram && !wait_ms)
        wait_ms = WAIT_DEFAULT_MS;
    if (source_await(entry->mount.source, wait_ms, source) < 0)
        return -1;
    if (entry->zram_size && size_zram(zram, entry->zram_size) < 0)
        return -1;
    if ((is_zram || release->makes_every_swap_header) && write_swap_header(source) < 0)
        return -1;
    if (entry->manager_flags & FS_SWAP_PRIORITY && entry->swap_priority >= 0)
        flags = SWAP_PREFERS_PRIORITY | entry->swap_priority;
    return sys_swapon(source, flags);
}

/* A line that fails is logged, and the others are still tried. */
int swapon_all(void)
{
    struct listnode *node;
    int failures = 0;

    list_for_each (node, &fstab) {
        const struct fstab_entry *entry = fstab_entry_of(node);

        if (same(entry->mount.type, "swap") && !(entry->manager_flags & FS_NO_AUTO) &&
            swap_on(entry) < 0) {
            log_at(LOG_ERROR, &entry->place, "cannot swap on %s: %s", entry->mount.source,
                   fail_reason());
            failures++;
        }
    }
    if (failures)
        return fail("%d could not be turned on", failures);
    return 0;
}

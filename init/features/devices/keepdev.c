/* Keeping init's sockets and properties reachable when something is mounted over /dev.
 *
 * A board's fstab or scripts often mount a /dev of their own. Init therefore holds on to its two
 * entries there, watches the mount table, and binds them into whatever /dev has become. */
#include "core/server.h"
#include "core/service.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "property/area.h"

static struct kept {
    const char *path;
    int is_directory;
    int fd; /* 0 if it is not kept */
} entries[] = {{"/dev/socket", 1, 0}, {AREA_PATH, 0, 0}};

static struct watch mount_table;

static int is_in_place(const struct kept *kept)
{
    struct stat own;
    struct stat seen;

    return fstat(kept->fd, &own) == 0 && stat(kept->path, &seen) == 0 &&
           own.st_dev == seen.st_dev && own.st_ino == seen.st_ino;
}

static int make_mount_point(const struct kept *kept)
{
    if (kept->is_directory)
        return mkdir(kept->path, 0755);
    return mknod(kept->path, S_IFREG | 0444, 0);
}

static int hold(struct kept *kept)
{
    int fd = file_open(kept->path, O_RDONLY);

    if (fd < 0)
        return -1;
    if (kept->fd)
        close(kept->fd);
    kept->fd = fd;
    return 0;
}

/* Nothing can be bound from a /dev that has been unmounted. The socket can be made again, and root
 * can still reach the old area through init's file descriptor. */
static int replace_unmounted(struct kept *kept, const char *descriptor)
{
    if (kept->is_directory) {
        log_at(LOG_WARNING, NULL, "/dev was unmounted: running services have lost their sockets");
        if (HAS_FEATURE(server))
            property_server_start();
        return hold(kept);
    }
    log_at(LOG_WARNING, NULL, "/dev was unmounted: only root can read properties from now on");
    if (unlink(kept->path) < 0)
        return -1;
    return symlink(descriptor, kept->path);
}

static int put_back(struct kept *kept)
{
    char descriptor[32];

    text_format(descriptor, sizeof(descriptor), "/proc/1/fd/%d", kept->fd);
    if (make_mount_point(kept) < 0 && errno != EEXIST)
        return -1;
    if (mount(descriptor, kept->path, NULL, MS_BIND, NULL) == 0)
        return 0;
    if (errno != EINVAL)
        return -1;
    return replace_unmounted(kept, descriptor);
}

static void mounts_changed(struct watch *watch)
{
    struct kept *kept;

    (void)watch;
    /* Without /proc nothing can be bound. When that is mounted, this is called again. */
    if (services_are_going_down || !file_exists("/proc/1"))
        return;
    for (kept = entries; kept < entries + COUNT_OF(entries); kept++)
        if (kept->fd && !is_in_place(kept) && put_back(kept) < 0)
            log_failure("a mount has hidden %s", kept->path);
}

int keepdev_start(char **argv)
{
    struct kept *kept;
    int fd;

    (void)argv;
    if (!release->has_linux_paths)
        return 0;
    for (kept = entries; kept < entries + COUNT_OF(entries); kept++)
        if (hold(kept) < 0)
            log_failure("a mount over /dev would hide %s", kept->path);
    fd = file_open("/proc/mounts", O_RDONLY);
    if (fd < 0) {
        log_failure("a mount over /dev would go unnoticed");
        return 0;
    }
    watch_start(&mount_table, fd, mounts_changed);
    mount_table.events = POLLPRI; /* the table is always readable, and a change is urgent data */
    return 0;
}

/* The next init makes its own, and could not remove a mount point. */
int keepdev_let_go(int is_a_reboot)
{
    const struct kept *kept;

    (void)is_a_reboot;
    for (kept = entries; kept < entries + COUNT_OF(entries); kept++)
        if (kept->fd)
            umount2(kept->path, MNT_DETACH); /* which fails if it was never bound */
    return 0;
}

/* One mount: its flags, finding its source, and the system call. */
#include "features/storage/mount.h"
#include "core/property.h"
#include "core/queue.h"
#include "core/runner.h"
#include "features/common/common.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/kernel.h"
#include "lib/sys/string.h"
#include "lib/text/choice.h"
#include "lib/text/decode.h"
#include "lib/text/number.h"

#include <linux/loop.h>

#define PROPAGATION (MS_PRIVATE | MS_SLAVE | MS_SHARED | MS_UNBINDABLE)

int mount_parse_flag(const char *word, unsigned long *flags)
{
    static const struct choice known[] = {{"defaults", 0},
                                          {"rw", 0},
                                          {"ro", MS_RDONLY},
                                          {"remount", MS_REMOUNT},
                                          {"bind", MS_BIND},
                                          {"rec", MS_REC},
                                          {"move", MS_MOVE},
                                          {"noatime", MS_NOATIME},
                                          {"nodiratime", MS_NODIRATIME},
                                          {"relatime", MS_RELATIME},
                                          {"noexec", MS_NOEXEC},
                                          {"nosuid", MS_NOSUID},
                                          {"nodev", MS_NODEV},
                                          {"sync", MS_SYNCHRONOUS},
                                          {"dirsync", MS_DIRSYNC},
                                          {"private", MS_PRIVATE},
                                          {"slave", MS_SLAVE},
                                          {"shared", MS_SHARED},
                                          {"unbindable", MS_UNBINDABLE},
                                          {NULL, 0}};
    int flag = find_choice(word, known);

    if (flag >= 0)
        *flags |= (unsigned long)flag;
    return flag >= 0;
}

int mount_joins_options;

void mount_parse_command(char *const *args, struct mount_request *request,
                         const struct place *place)
{
    static char joined[LINE_BYTES_MAX] SPARSE; /* the words came from one line, so they fit */
    struct buffer options = {0};

    if (release->has_dialects && mount_joins_options)
        buffer_open(&options, joined, sizeof(joined));
    memset(request, 0, sizeof(*request));
    request->type = args[1];
    request->source = args[2];
    request->target = args[3];
    for (args += 4; *args; args++) {
        if (same(*args, "wait"))
            request->wait_ms = WAIT_DEFAULT_MS;
        else if (mount_parse_flag(*args, &request->flags))
            continue;
        else if (options.text)
            buffer_format(&options, "%s%s", options.length ? "," : "", *args);
        else if (!args[1])
            request->options = *args;
        else if (place)
            log_at(LOG_WARNING, place, "'%s' is ignored: options go in one last word", *args);
    }
    if (options.length)
        request->options = joined;
}

int wait_for_path(const char *path, int timeout_ms)
{
    msec_t deadline = clock_now() + timeout_ms;

    while (!file_exists(path)) {
        if (clock_now() >= deadline)
            return fail("%s did not appear in %d s", path, timeout_ms / 1000);
        sleep_ms(WAIT_RETRY_MS);
    }
    return 0;
}

/* A line of /proc/mtd is: mtd3: 04000000 00020000 "system" */
int mtd_number(const char *name)
{
    struct contents table;
    char *rest, *line;
    int number = -1;

    if (file_read("/proc/mtd", &table, NULL) < 0)
        return fail_while("cannot read /proc/mtd");
    for (rest = table.text; number < 0 && (line = text_cut(&rest, '\n'));) {
        const char *digits = after_prefix(text_cut(&line, '"'), "mtd");
        const char *end = NULL;

        if (line)
            end = after_prefix(line, name);
        if (digits && end && same(end, "\""))
            number = (int)scan_digits(&digits, 10);
    }
    file_release(&table);
    if (number < 0)
        return fail("/proc/mtd has no partition '%s'", name);
    return number;
}

/* The kernel does only one thing in a call, and would drop the rest in silence. Android's files
 * were written for that. */
static int mount_from(const char *source, const struct mount_request *request)
{
    unsigned long flags = request->flags;
    unsigned long propagation = release->mount_is_one_call ? 0 : flags & PROPAGATION;
    int restricts_bind = !release->mount_is_one_call && flags & MS_BIND && !(flags & MS_REMOUNT) &&
                         flags & (MS_RDONLY | MS_NOSUID | MS_NODEV | MS_NOEXEC);

    if ((!propagation || flags & MS_BIND) &&
        mount(source, request->target, request->type, flags & ~propagation, request->options) < 0) {
        if (errno == ENODEV)
            return fail_while("the kernel has no '%s'", request->type);
        return -1;
    }
    if (restricts_bind &&
        mount(source, request->target, NULL, (flags & ~propagation) | MS_REMOUNT, NULL) < 0)
        return -1;
    if (!propagation)
        return 0;
    return mount(source, request->target, NULL, propagation | (flags & MS_REC), NULL);
}

/* Returns the device's file descriptor. Old kernels have no /dev/loop-control to ask. */
static int attach_loop(int file, int access_mode, char *device)
{
    const char *directory = HAS_FEATURE(ueventd) ? "/dev/block" : "/dev";
    int number;

    for (number = 0; number < LOOP_DEVICES_MAX; number++) {
        int loop;

        if (path_format(device, "%s/loop%d", directory, number) < 0)
            break;
        loop = file_open(device, access_mode);
        if (loop < 0)
            break;
        if (ioctl(loop, LOOP_SET_FD, (void *)(long)file) == 0)
            return loop;
        if (close_after(loop, errno != EBUSY))
            break;
    }
    return fail_while("no free loop device up to %s", device);
}

/* With autoclear, unmounting lets go of the file, so the disk it is on can be unmounted too. */
static int mount_loop(const char *path, const struct mount_request *request)
{
    char device[PATH_BYTES_MAX];
    struct loop_info64 status;
    int access_mode = request->flags & MS_RDONLY ? O_RDONLY : O_RDWR;
    int file = file_open_blocking(path, access_mode);
    int loop;
    int saved_errno;

    if (file < 0)
        return -1;
    loop = close_after(file, attach_loop(file, access_mode, device));
    if (loop < 0)
        return -1;
    memset(&status, 0, sizeof(status));
    status.lo_flags = LO_FLAGS_AUTOCLEAR;
    if (ioctl(loop, LOOP_SET_STATUS64, &status) == 0 && mount_from(device, request) == 0)
        return close_after(loop, 0);
    saved_errno = errno;
    ioctl(loop, LOOP_CLR_FD, NULL); /* the mount's failure is the one to tell */
    errno = saved_errno;
    return close_after(loop, -1);
}

/* mtd@NAME is the block device of the flash partition of that name. */
int mount_resolve_mtd(const struct source *source)
{
    const char *partition = after_prefix(source->written, "mtd@");
    int number = 0;

    if (partition)
        number = mtd_number(partition);
    if (!partition || number < 0)
        return number;
    path_format(source->path, "/dev/block/mtdblock%d", number);
    return HANDLED;
}

/* A table in /proc may get its rows as late as /dev its nodes. A missing MTD partition is the one
 * exception: the files of eMMC phones still name some, and must not be held up by them. */
int source_await(const char *source, int timeout_ms, char *path)
{
    msec_t deadline = clock_now() + timeout_ms;

    while (source_resolve(source, path) < 0) {
        if (clock_now() >= deadline || after_prefix(source, "mtd@"))
            return -1;
        sleep_ms(strchr(source, '=') ? LABEL_RETRY_MS : WAIT_RETRY_MS); /* that reads every disk */
    }
    if (!timeout_ms || *path != '/')
        return 0;
    return wait_for_path(path, timeout_ms);
}

int mount_perform(const struct mount_request *request)
{
    char path[PATH_BYTES_MAX];
    const char *image = after_prefix(request->source, "loop@");
    const char *source = image ? image : request->source;

    if (source_await(source, request->wait_ms, path) < 0)
        return -1;
    if (image)
        return mount_loop(path, request);
    return mount_from(path, request);
}

/* Ciphertext looks like noise; a partition that was only erased is all 0x00 or all 0xff. */
enum source_state source_read_start(const char *source)
{
    unsigned char start[PAGE_BYTES];
    int fd = file_open(source, O_RDONLY);

    if (fd < 0 || close_after(fd, read_at(fd, 0, start, sizeof(start))) < 0)
        return SOURCE_UNREAD;
    if ((start[0] == 0 || start[0] == 0xff) && !memcmp(start, start + 1, sizeof(start) - 1))
        return SOURCE_BLANK;
    return SOURCE_WRITTEN;
}

enum source_state source_examine(const char *source)
{
    int saved_errno = errno;
    enum source_state state;

    if (fail_cause() == EBUSY || fail_is_shortage() ||
        (fail_cause() == EACCES && release->denied_mount_is_plain_failure))
        return SOURCE_NOT_TO_BLAME;
    if (fail_cause())
        state = source_read_start(source);
    else
        state = SOURCE_UNREAD;
    errno = saved_errno;
    return state;
}

/* The commands mount and umount. The work is done in a child, since a disk may take long; what
 * follows from it, in init. */

int mount_is_as_in_4_0;

int report_unencrypted(void)
{
    if (!property_get("ro.crypto.state"))
        property_publish("ro.crypto.state", "unencrypted");
    if (property_is("ro.crypto.state", "encrypted"))
        return 0;
    return queue_event("nonencrypted");
}

/* Before there were fstabs, the command that mounted /data also told vold about it. */
static int is_reported_mount(const struct mount_request *request)
{
    if (!release->mount_reports_data && !mount_is_as_in_4_0)
        return 0;
    if (!same(request->target, "/data") || request->flags & MS_REMOUNT)
        return 0;
    return !boot_is_staged() && !property_get("ro.crypto.fs_type");
}

static int mount_one(char **args)
{
    char device[PATH_BYTES_MAX];
    struct mount_request request;

    mount_parse_command(args, &request, &running->place);
    if (!(release->mount_detects_encryption || mount_is_as_in_4_0) ||
        !is_reported_mount(&request) || after_prefix(request.source, "mtd@") ||
        after_prefix(request.source, "loop@"))
        return mount_perform(&request);
    if (source_await(request.source, request.wait_ms, device) < 0)
        return -1;
    request.source = device;
    if (mount_perform(&request) == 0)
        return MOUNTED_ALL;
    if (source_examine(device) != SOURCE_WRITTEN)
        return -1;
    log_notice("/data looks encrypted: mounting a tmpfs there");
    if (mount("tmpfs", request.target, "tmpfs", MS_NOATIME | MS_NOSUID | MS_NODEV,
              property_get_or("ro.crypto.tmpfs_options", NULL)) < 0)
        return -1;
    return MOUNTED_TMPFS;
}

/* In 4.0 vold learns from these how to mount /data again once it is encrypted. */
static int record_data_mount(char **args)
{
    struct mount_request request;
    char flags[12], device[PATH_BYTES_MAX];

    mount_parse_command(args, &request, NULL);
    if (running->child_status < 0 || !is_reported_mount(&request))
        return 0;
    if (running->child_status == MOUNTED_TMPFS) {
        property_publish("ro.crypto.state", "encrypted");
        property_publish("vold.decrypt", "1");
    }
    /* vold knows no vendor's names for partitions. */
    if (!after_prefix(request.source, "mtd@") && source_resolve(request.source, device) >= 0)
        request.source = device;
    text_format(flags, sizeof(flags), "0x%08x", (unsigned)request.flags);
    property_publish("ro.crypto.fs_type", request.type);
    property_publish("ro.crypto.fs_real_blkdev", request.source);
    property_publish("ro.crypto.fs_mnt_point", request.target);
    if (request.options)
        property_publish("ro.crypto.fs_options", request.options);
    property_publish("ro.crypto.fs_flags", flags);
    return report_unencrypted();
}

/* A child mounts, since a disk may take long to answer or to replay its journal. */
int do_mount(char **args)
{
    return command_in_child(mount_one, args, record_data_mount);
}

int do_umount(char **args)
{
    return umount(args[1]);
}

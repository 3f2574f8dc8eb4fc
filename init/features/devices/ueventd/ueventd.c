/* ueventd's socket and its scan of /sys, in init's loop or in a loop of its own. */
#include "features/devices/ueventd/ueventd.h"
#include "boot/cmdline.h"
#include "boot/ids.h"
#include "core/keyword.h"
#include "core/loop.h"
#include "core/property.h"
#include "core/queue.h"
#include "core/runner.h"
#include "features/common/common.h"
#include "features/services/habits.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/kmsg.h"
#include "lib/sys/string.h"
#include "lib/sys/symbol.h"
#include "lib/text/number.h"

#include <linux/netlink.h>

#define KERNEL_GROUP 1

int ueventd_is_running;

static struct watch events;
static struct timer scanner;
static int must_scan;

static void scan(struct timer *timer);

void ueventd_rescan(void)
{
    must_scan = 1;
    timer_start(&scanner, 0, scan);
}

/* Returns the length, which is 0 for a message that is not the kernel's or did not fit. */
static ssize_t receive(char *message)
{
    struct { /* a cmsghdr and its data */
        size_t length;
        int level, type;
        struct ucred sender;
    } control;
    struct sockaddr_nl address;
    struct iovec space;
    struct msghdr envelope;
    ssize_t length;

    memset(&envelope, 0, sizeof(envelope));
    memset(&control, 0, sizeof(control));
    space.iov_base = message;
    space.iov_len = UEVENT_BYTES_MAX - 1;
    envelope.msg_name = &address;
    envelope.msg_namelen = sizeof(address);
    envelope.msg_iov = &space;
    envelope.msg_iovlen = 1;
    envelope.msg_control = &control;
    envelope.msg_controllen = sizeof(control);
    length = recvmsg(events.fd, &envelope, 0);
    if (length < 0)
        return -1;
    /* A process can send to this socket too, and could ask for a node of the disk. */
    if (address.nl_pid != 0 || control.type != SCM_CREDENTIALS || control.sender.uid != 0) {
        log_at(LOG_INFO, NULL, "dropped a uevent that is not the kernel's");
        return 0;
    }
    if (!(envelope.msg_flags & MSG_TRUNC))
        return length;
    log_at(LOG_WARNING, NULL, "dropped a uevent of more than %d bytes", UEVENT_BYTES_MAX - 1);
    return 0;
}

static int handle_event(const struct uevent *event)
{
    if (hook_DEVICE_ANNOUNCED(event) < 0)
        return -1;
    if (nodes_handle_event(event) < 0)
        return -1;
    return firmware_handle_event(event);
}

static void handle_message(char *message, size_t length)
{
    struct uevent event;

    message[length] = '\0';
    if (uevent_parse(&event, message, length) < 0 || handle_event(&event) < 0)
        log_failure("uevent %s", message);
}

/* Returns true if the socket is empty. */
static int take_events(void)
{
    char message[UEVENT_BYTES_MAX];
    int budget = UEVENT_BUDGET;

    while (budget--) {
        ssize_t length = receive(message);

        if (length > 0)
            handle_message(message, (size_t)length);
        if (length < 0 && errno != ENOBUFS)
            return 1;
        /* ENOBUFS: the kernel has dropped some, and does not say which. */
        if (length < 0 && !must_scan) {
            log_at(LOG_WARNING, NULL, "uevents were lost: scanning /sys again");
            ueventd_rescan();
        }
    }
    return 0;
}

static void events_readable(struct watch *watch)
{
    (void)watch;
    take_events();
}

/* The walk goes on only while the socket is empty. One that lost events is finished and then
 * repeated, rather than begun again, so that it gets somewhere even during a storm. */
static void scan_some(struct timer *timer)
{
    static int is_walking;
    int budget = UEVENT_BUDGET;

    while (budget-- && take_events()) {
        is_walking = is_walking && coldboot_step();
        if (!is_walking && !must_scan) {
            hook_COLDBOOT_ENDS();
            if (!file_exists(COLDBOOT_DONE_PATH) && file_write(COLDBOOT_DONE_PATH, "") < 0)
                log_failure("cannot create " COLDBOOT_DONE_PATH);
            command_stop_polling(&queue_runner);
            return;
        }
        if (!is_walking) {
            coldboot_begin(hook_COLDBOOT_BEGINS());
            is_walking = 1;
            must_scan = 0;
        }
    }
    timer_start(timer, 0, scan);
}

static void scan(struct timer *timer)
{
    ids_begin_run();
    scan_some(timer);
    ids_end_run();
}

static int open_socket(void)
{
    static const int on = 1;
    struct sockaddr_nl address;
    int fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK, NETLINK_KOBJECT_UEVENT);

    memset(&address, 0, sizeof(address));
    address.nl_family = AF_NETLINK;
    address.nl_groups = KERNEL_GROUP;
    /* Only the machine's own root may force the size. In a container the usual limit must do. */
    if (fd < 0 ||
        (setsockopt(fd, SOL_SOCKET, SO_RCVBUFFORCE, &rules_buffer_bytes, sizeof(int)) < 0 &&
         setsockopt(fd, SOL_SOCKET, SO_RCVBUF, &rules_buffer_bytes, sizeof(int)) < 0) ||
        setsockopt(fd, SOL_SOCKET, SO_PASSCRED, &on, sizeof(on)) < 0 ||
        bind(fd, (const struct sockaddr *)&address, sizeof(address)) < 0) {
        fail_needing_option("NET");
        return close_after(fd, fail_while("cannot listen for uevents"));
    }
    return fd;
}

static void start_again(struct timer *timer)
{
    (void)timer;
    ueventd_start();
}

int ueventd_start(void)
{
    int fd;

    ids_begin_run();
    rules_load();
    ids_end_run();
    /* The socket is opened before the walk, so that no device can fall between the two. */
    fd = open_socket();
    if (fd < 0) {
        if (fail_is_shortage())
            timer_start(&scanner, SHORTAGE_RETRY_MS, start_again);
        return -1;
    }
    watch_start(&events, fd, events_readable);
    ueventd_is_running = 1;
    if (!file_exists(COLDBOOT_DONE_PATH))
        ueventd_rescan();
    return 0;
}

/* A converted root without rules has the kernel's /dev, and perhaps an mdev of its own. */
static int is_left_to_mdev(void)
{
    return follows_inittab() && !file_exists("/ueventd.rc");
}

/* Without a service of that name, init does ueventd's work in its own loop. */
int ueventd_start_unless_a_service(char **args)
{
    (void)args;
    if (symbol_find(SYMBOL_SERVICE, "ueventd") || is_left_to_mdev())
        return 0;
    return ueventd_start();
}

/* A file says that it is done, because ueventd may be another process, or another program. */
int ueventd_await_coldboot(char **args)
{
    (void)args;
    if (file_exists(COLDBOOT_DONE_PATH) || is_left_to_mdev())
        return 0;
    return command_poll(release->awaits_coldboot_longer ? COLDBOOT_LONG_WAIT_MS : COLDBOOT_WAIT_MS);
}

/* A driver may ask for firmware before a write to it returns. If init is the one to supply that, it
 * must not be the one writing. */
int ueventd_may_be_needed(char **args)
{
    const char *path = args[1];

    if (ueventd_is_running && after_prefix(path, "/sys/") && !after_prefix(path, "/sys/fs/"))
        return ONLY_IN_A_CHILD;
    return 0;
}

/* As a service it has a loop of its own, made of the same watches and timers as init's. */
int ueventd_main(char **argv)
{
    (void)argv;
    kmsg_tag = "ueventd";
    umask(0);
    helpers_track_in_daemon();
    if (property_attach() < 0)
        log_failure("the release and ro.hardware are unknown");
    hook_DAEMON_STARTING(); /* first, since a policy says how the log may be opened */
    kmsg_keep_spare();
    if (BUILT_FOR == ANY_RELEASE && !property_get(RELEASE_PROPERTY))
        log_at(LOG_ERROR, NULL, "cannot read " RELEASE_PROPERTY ", so a board's rules apply");
    if (release->has_compiled_device_rules)
        cmdline_read();
    ids_load();
    if (ueventd_start() < 0) {
        log_failure("giving up");
        return 1;
    }
    for (;;) {
        watch_poll(timer_timeout());
        timer_run_expired();
    }
}

/* The `device` command, by which releases without a ueventd.rc added to the built-in rules. */

/* Nodes that exist already get the new rule through another coldboot. */
int do_device(char **args)
{
    if (DRY_RUN)
        return parse_mode(args[2]);
    if (symbol_find(SYMBOL_SERVICE, "ueventd"))
        return fail("ueventd is a service here, so the rule belongs in ueventd.rc");
    rules_load();
    if (rules_add_device(args + 1) < 0)
        return -1;
    if (ueventd_is_running)
        ueventd_rescan();
    return 0;
}

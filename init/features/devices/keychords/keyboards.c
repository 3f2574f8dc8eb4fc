/* Reads key events from every input device, and notices those that are plugged in later. */
#include "core/loop.h"
#include "features/devices/keychords/keychords.h"
#include "lib/sys/buffer.h"
#include "lib/sys/create.h"
#include "lib/sys/directory.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"

#include <sys/inotify.h>

#define DIRECTORY "/dev/input"
#define EVENT_KEY 1
#define EVENTS_AT_ONCE 16

/* As the kernel has it, whatever the C library's time_t. */
struct input_event {
    long seconds, microseconds;
    uint16_t type, code;
    int32_t value; /* 0 up, 1 down, 2 repeat */
};

struct keyboard {
    struct watch watch; /* linked while the slot is in use */
    unsigned inode;
    unsigned char down[(KEY_CODE_MAX + 1) / 8];
};

static struct keyboard keyboards[INPUT_DEVICES_MAX] SPARSE;
static struct watch arrivals;
static void (*report_key)(int code);

#define is_open(keyboard) list_is_linked(&(keyboard)->watch.node)

/* A chord's keys may be on different devices. */
int key_is_down(int code)
{
    const struct keyboard *keyboard;

    for (keyboard = keyboards; keyboard < keyboards + INPUT_DEVICES_MAX; keyboard++)
        if (is_open(keyboard) && keyboard->down[code / 8] >> code % 8 & 1)
            return 1;
    return 0;
}

static void keyboard_readable(struct watch *watch)
{
    struct keyboard *keyboard = node_to_item(watch, struct keyboard, watch);
    struct input_event events[EVENTS_AT_ONCE];
    struct input_event *event = events;
    ssize_t length = read(watch->fd, events, sizeof(events));

    if (length == 0 || (length < 0 && errno != EAGAIN))
        watch_close(watch); /* unplugged */
    for (; length >= (ssize_t)sizeof(*event); length -= (ssize_t)sizeof(*event), event++) {
        if (event->type != EVENT_KEY || event->code > KEY_CODE_MAX)
            continue;
        keyboard->down[event->code / 8] &= (unsigned char)~(1 << event->code % 8);
        keyboard->down[event->code / 8] |= (unsigned char)((event->value != 0) << event->code % 8);
        if (event->value == 1)
            report_key(event->code);
    }
}

static void open_if_new(const char *name, unsigned inode)
{
    char path[PATH_BYTES_MAX];
    struct keyboard *keyboard;
    struct keyboard *vacant = NULL;
    int fd;

    if (!after_prefix(name, "event") || path_format(path, DIRECTORY "/%s", name) < 0)
        return;
    for (keyboard = keyboards + INPUT_DEVICES_MAX; keyboard-- > keyboards;) {
        if (!is_open(keyboard))
            vacant = keyboard;
        else if (keyboard->inode == inode)
            return;
    }
    if (vacant)
        fd = file_open(path, O_RDONLY);
    else
        fd = fail("more than %d input devices", INPUT_DEVICES_MAX);
    if (!vacant || fd < 0) {
        log_failure("no key chords from %s", path);
        return;
    }
    memset(vacant, 0, sizeof(*vacant));
    vacant->inode = inode;
    watch_start(&vacant->watch, fd, keyboard_readable);
}

/* The listing has each node's inode, which a policy would not let init ask the node itself for. */
static int open_new_keyboards(void)
{
    struct directory directory;
    const char *name;

    if (directory_open(&directory, DIRECTORY) < 0)
        return -1;
    while ((name = directory_next(&directory)))
        open_if_new(name, directory.inode);
    return close_after(directory.fd, errno ? -1 : 0);
}

static void devices_arrived(struct watch *watch)
{
    char names[PATH_BYTES_MAX]; /* the directory itself says what is new */

    if (read(watch->fd, names, sizeof(names)) > 0 && open_new_keyboards() < 0)
        log_failure("cannot read " DIRECTORY);
}

int keyboards_watch(void (*key_went_down)(int code))
{
    int fd;

    if (report_key)
        return 0;
    report_key = key_went_down;
    if (create_file(DIRECTORY, S_IFDIR | 0755, 0, NULL) < 0 && errno != EEXIST)
        return -1;
    fd = sys_inotify_init();
    if (fd < 0 || inotify_add_watch(fd, DIRECTORY, IN_CREATE) < 0) {
        log_failure("no key chords from devices that come later");
        close(fd);
    } else {
        watch_start(&arrivals, fd, devices_arrived);
    }
    return open_new_keyboards();
}

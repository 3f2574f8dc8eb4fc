/* What the guest's scripts cannot do with BusyBox. */
#include "lib/sys/system.h"

#include <errno.h>
#include <linux/dm-ioctl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <linux/loop.h>
#include <linux/netlink.h>
#include <linux/uinput.h>
#include <mtd/ubi-user.h>
#include <sched.h>
#include <sys/inotify.h>
#include <sys/reboot.h>
#include <sys/syscall.h>
#include <sys/xattr.h>
#include <time.h>

static long must(long result, const char *what)
{
    if (result < 0) {
        perror(what);
        exit(1);
    }
    return result;
}

static int open_or_die(const char *path, int flags)
{
    return (int)must(open(path, flags), path);
}

static int number(const char *word)
{
    return (int)strtol(word, NULL, 0);
}

static void send_key(int fd, int code, int value)
{
    struct input_event events[2];

    memset(events, 0, sizeof(events));
    events[0].type = EV_KEY;
    events[0].code = (uint16_t)code;
    events[0].value = value;
    must(write(fd, events, sizeof(events)), "uinput");
}

/* A new keyboard; a negative code is a release. */
static void keys(char **codes)
{
    struct uinput_setup setup = {{0, 0, 0, 0}, "probe", 0};
    int fd = open_or_die("/dev/uinput", O_WRONLY), code;

    must(ioctl(fd, UI_SET_EVBIT, EV_KEY), "uinput");
    for (code = KEY_VOLUMEDOWN; code <= KEY_VOLUMEUP; code++)
        must(ioctl(fd, UI_SET_KEYBIT, code), "uinput");
    must(ioctl(fd, UI_DEV_SETUP, &setup) < 0 ? -1 : ioctl(fd, UI_DEV_CREATE), "uinput");
    sleep(1);
    for (; *codes; codes++)
        send_key(fd, abs(number(*codes)), number(*codes) > 0);
    usleep(300000);
}

/* At real-time priority, so that nobody reads while the events pour in; the disks come last. */
static void burst(char **unused)
{
    struct sched_param priority = {1};
    int uevent = open_or_die("/sys/class/mem/null/uevent", O_WRONLY),
        loops = open_or_die("/dev/loop-control", O_RDWR), i;

    (void)unused;
    must(sched_setscheduler(0, SCHED_FIFO, &priority), "priority");
    for (i = 0; i < 5000; i++)
        must(write(uevent, "change", 6), "uevent");
    for (i = 100; i < 120; i++)
        must(ioctl(loops, LOOP_CTL_ADD, i), "loop");
}

static void forge(char **unused)
{
    static const char event[] =
        "add@/forged\0ACTION=add\0DEVPATH=/forged\0SUBSYSTEM=mem\0MAJOR=1\0MINOR=1";
    struct sockaddr_nl everyone = {AF_NETLINK, 0, 0, 1};
    int fd = (int)must(socket(AF_NETLINK, SOCK_DGRAM, NETLINK_KOBJECT_UEVENT), "socket");

    (void)unused;
    must(sendto(fd, event, sizeof(event), 0, (const struct sockaddr *)&everyone, sizeof(everyone)),
         "sendto");
}

/* Makes vfb 32 bits deep, with lines longer than the screen is wide. */
static void screen(char **unused)
{
    struct fb_var_screeninfo mode;
    int fd;

    (void)unused;
    must(mknod("/fb", S_IFCHR | 0600, makedev(29, 0)), "/fb");
    fd = open_or_die("/fb", O_RDWR);
    must(ioctl(fd, FBIOGET_VSCREENINFO, &mode), "mode");
    mode.xres = mode.yres = mode.yres_virtual = 64;
    mode.xres_virtual = 128;
    mode.bits_per_pixel = 32;
    must(ioctl(fd, FBIOPUT_VSCREENINFO, &mode), "mode");
}

static void keymap(char **words)
{
    struct kbentry entry = {0, 0, 0};

    entry.kb_index = (unsigned char)number(words[0]);
    must(ioctl(open_or_die("/dev/tty0", O_RDWR), KDGKBENT, &entry), "key");
    printf("0x%x\n", entry.kb_value);
}

static void zone(char **unused)
{
    struct timezone west;

    (void)unused;
    must(syscall(SYS_gettimeofday, NULL, &west), "zone");
    printf("%d\n", west.tz_minuteswest);
}

/* Links are followed only in /proc, where they lead to sockets. */
static void label(char **paths)
{
    for (; *paths; paths++) {
        char text[256] = "";

        (strncmp(*paths, "/proc/", 6) ? lgetxattr : getxattr)(*paths, "security.selinux", text,
                                                              sizeof(text) - 1);
        puts(text);
    }
}

static void cached(char **paths)
{
    unsigned char is_resident;

    must(mincore(mmap(NULL, 1, PROT_READ, MAP_SHARED, open_or_die(paths[0], O_RDONLY), 0), 1,
                 &is_resident),
         paths[0]);
    printf("%d\n", is_resident & 1);
}

static void relabel(char **words)
{
    must(lsetxattr(words[0], "security.selinux", words[1], strlen(words[1]) + 1, 0), words[0]);
}

static void loop(char **words)
{
    must(ioctl(open_or_die("/dev/loop-control", O_RDWR), LOOP_CTL_ADD, number(words[0])), "loop");
}

/* Takes every free loop device below that number. */
static void occupy(char **words)
{
    int control = open_or_die("/dev/loop-control", O_RDWR), file = open_or_die("/init", O_RDONLY),
        i;

    for (i = 0; i < number(words[0]); i++) {
        char path[32];
        int device;

        snprintf(path, sizeof(path), "/dev/block/loop%d", i);
        ioctl(control, LOOP_CTL_ADD, i); /* the first few exist */
        while ((device = open(path, O_RDONLY)) < 0)
            usleep(1000);
        must(ioctl(device, LOOP_SET_FD, file) < 0 && errno != EBUSY ? -1 : close(device), path);
    }
}

/* Each directory's encryption policy, in hexadecimal. */
static void policy(char **paths)
{
    unsigned char bytes[12];
    size_t i;

    for (; *paths; paths++) {
        int has_one = ioctl(open_or_die(*paths, O_RDONLY), 0x400c6615UL, bytes) == 0;

        for (i = 0; has_one && i < sizeof(bytes); i++)
            printf("%02x", bytes[i]);
        puts(has_one ? "" : "none");
    }
}

/* Removes a mapped device, if there is one. */
static void unmap(char **words)
{
    struct dm_ioctl request;

    memset(&request, 0, sizeof(request));
    request.version[0] = DM_VERSION_MAJOR;
    request.data_size = sizeof(request);
    snprintf(request.name, sizeof(request.name), "%s", words[0]);
    must(ioctl(open_or_die("/dev/device-mapper", O_RDWR), DM_DEV_REMOVE, &request) < 0 &&
                 errno != ENXIO
             ? -1
             : 0,
         words[0]);
}

/* mapper NAME SECTORS TARGET PARAMETERS */
static void mapper(char **words)
{
    static const unsigned long steps[] = {DM_DEV_CREATE, DM_TABLE_LOAD, DM_DEV_SUSPEND};
    struct {
        struct dm_ioctl header;
        struct dm_target_spec target;
        char parameters[512];
    } request;
    size_t i;

    for (i = 0; i < COUNT_OF(steps); i++) {
        memset(&request, 0, sizeof(request));
        request.header.version[0] = DM_VERSION_MAJOR;
        request.header.data_size = sizeof(request);
        request.header.data_start = sizeof(request.header);
        request.header.flags = strcmp(words[2], "verity") ? 0 : DM_READONLY_FLAG;
        request.header.target_count = steps[i] == DM_TABLE_LOAD;
        request.target.length = (uint64_t)number(words[1]);
        snprintf(request.header.name, sizeof(request.header.name), "%s", words[0]);
        snprintf(request.target.target_type, sizeof(request.target.target_type), "%s", words[2]);
        snprintf(request.parameters, sizeof(request.parameters), "%s", words[3]);
        must(ioctl(open_or_die("/dev/device-mapper", O_RDWR), steps[i], &request), "device mapper");
    }
}

/* Leaves an empty UBI volume on mtd0. */
static void volume(char **unused)
{
    struct ubi_attach_req attach = {0};
    struct ubi_mkvol_req request = {0};
    int control = open_or_die("/dev/ubi_ctrl", O_RDONLY), device;

    (void)unused;
    must(ioctl(control, UBI_IOCATT, &attach), "attach");
    while ((device = open("/dev/ubi0", O_RDONLY)) < 0)
        usleep(10000);
    request.alignment = 1;
    request.bytes = 4 << 20;
    request.vol_type = UBI_DYNAMIC_VOLUME;
    request.name_len = 1;
    request.name[0] = 'v';
    must(ioctl(device, UBI_IOCMKVOL, &request), "volume");
    close(device);
    must(ioctl(control, UBI_IOCDET, &attach.ubi_num), "detach");
}

static long microseconds(void)
{
    struct timespec now;

    must(clock_gettime(CLOCK_MONOTONIC, &now), "clock");
    return now.tv_sec * 1000000L + now.tv_nsec / 1000;
}

/* As the kernel's first process: notes the time, and becomes the init that is being timed. */
static void begin(char **argv)
{
    long now;
    int fd = (int)must(open("/began", O_WRONLY | O_CREAT, 0644), "/began");

    now = microseconds();
    must(write(fd, &now, sizeof(now)), "/began");
    must(execv(argv[0], argv), argv[0]);
}

/* As that init's first service: tells the console how long it took, if /dev is filled. */
static void arrive(char **unused)
{
    long now = microseconds(), began;
    char line[64];

    (void)unused;
    must(read(open_or_die("/began", O_RDONLY), &began, sizeof(began)), "/began");
    must(access("/dev/ttyS3", F_OK) < 0 ? -1 : access("/dev/zero", F_OK), "/dev");
    snprintf(line, sizeof(line), "<0>arrived after %ld\n", now - began);
    must(write(open_or_die("/dev/kmsg", O_WRONLY), line, strlen(line)), "/dev/kmsg");
    reboot(RB_AUTOBOOT);
}

/* Prints the microseconds until a program has ended, or has written ueventd's file in /dev. */
static void fill(char **argv)
{
    struct pollfd ends[2] = {{0, POLLIN, 0}, {0, POLLIN, 0}};
    int lifeline[2];
    long began, ended;

    must(pipe(lifeline), "pipe");
    ends[0].fd = lifeline[0];
    ends[1].fd = (int)must(inotify_init(), "inotify");
    must(inotify_add_watch(ends[1].fd, "/dev", IN_CLOSE_WRITE), "/dev");
    began = microseconds();
    if (must(fork(), "fork") == 0) {
        must(dup2(STDERR_FILENO, STDOUT_FILENO), "dup2"); /* the caller reads ours to its end */
        must(execv(argv[0], argv), argv[0]);
    }
    close(lifeline[1]);
    do {
        char events[1024];

        must(poll(ends, COUNT_OF(ends), -1), "poll");
        if (ends[1].revents)
            must(read(ends[1].fd, events, sizeof(events)), "inotify");
    } while (!ends[0].revents && access("/dev/.coldboot_done", F_OK) < 0);
    ended = microseconds();
    must(access("/dev/ttyS3", F_OK), "/dev");
    printf("%ld\n", ended - began);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*run)(char **words);
    } verbs[] = {{"keys", keys},     {"burst", burst},   {"forge", forge},     {"screen", screen},
                 {"keymap", keymap}, {"zone", zone},     {"label", label},     {"cached", cached},
                 {"mapper", mapper}, {"volume", volume}, {"relabel", relabel}, {"loop", loop},
                 {"policy", policy}, {"occupy", occupy}, {"unmap", unmap},     {"begin", begin},
                 {"arrive", arrive}, {"fill", fill}};
    size_t i;

    for (i = 0; argc > 1 && i < COUNT_OF(verbs); i++) {
        if (strcmp(verbs[i].name, argv[1]) == 0) {
            verbs[i].run(argv + 2);
            return 0;
        }
    }
    return 2;
}

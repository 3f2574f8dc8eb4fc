/* Commands that set up the kernel. */
#include "builtins/builtins.h"
#include "core/keyword.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/kernel.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"
#include "lib/text/number.h"

#include <linux/kd.h>
#include <net/if.h>

#define IGNORE_MODULE_VERSIONS 3 /* for finit_module: both the symbols' and the kernel's */

/* The way that every kernel has. */
static int load_from_memory(int fd, const char *options)
{
    struct stat info;
    void *image;
    int result;

    if (fstat(fd, &info) < 0)
        return -1;
    image = mmap(NULL, (size_t)info.st_size, PROT_READ, MAP_PRIVATE, fd, 0);
    if (image == MAP_FAILED)
        return -1;
    result = sys_init_module(image, (size_t)info.st_size, options);
    if (result < 0)
        fail_needing_option("MODULES");
    munmap(image, (size_t)info.st_size);
    return result;
}

/* A policy may allow a module only by its file's label, so the kernel gets the file if it can. */
int load_module(const char *path, const char *options, int flags)
{
    int fd = file_open(path, O_RDONLY);
    int result;

    if (fd < 0)
        return -1;
    result = sys_finit_module(fd, options, flags);
    if (result < 0 && errno == ENOSYS) {
        if (flags)
            return close_after(fd, fail_needing_linux("3.8"));
        result = load_from_memory(fd, options);
    }
    if (result < 0 && errno == ENOENT)
        fail("it needs a symbol that no loaded module has");
    return close_after(fd, result);
}

/* insmod [-f] path [option]... It runs in a child, since a driver may take long to probe. */
int do_insmod(char **args)
{
    char space[LINE_BYTES_MAX];
    struct buffer options;
    const char *path;
    int flags = 0;

    if (same(args[1], "-f")) {
        flags = IGNORE_MODULE_VERSIONS;
        args++;
    }
    path = args[1];
    if (!path)
        return fail("no module is named");
    if (DRY_RUN)
        return 0;
    buffer_open(&options, space, sizeof(space));
    for (args += 2; *args; args++)
        buffer_format(&options, "%s%s", *args, args[1] ? " " : "");
    return load_module(path, space, flags);
}

int do_hostname(char **args)
{
    return sethostname(args[1], strlen(args[1]));
}

int do_domainname(char **args)
{
    return setdomainname(args[1], strlen(args[1]));
}

/* The socket is only something to send the requests through. */
int do_ifup(char **args)
{
    struct ifreq request;
    int fd = socket(AF_INET, SOCK_DGRAM, 0); /* this is a child, whose exit closes it */

    memset(&request, 0, sizeof(request));
    if (fd < 0)
        return fail_needing_option("INET");
    if (text_format(request.ifr_name, sizeof(request.ifr_name), "%s", args[1]) < 0)
        return -1;
    if (ioctl(fd, SIOCGIFFLAGS, &request) < 0)
        return -1;
    request.ifr_flags |= IFF_UP;
    return ioctl(fd, SIOCSIFFLAGS, &request);
}

/* The limit is init's own, and every later child inherits it. */
int do_setrlimit(char **args)
{
    struct resource_limit limit;

    if (parse_rlimit(args + 1, &limit) < 0)
        return -1;
    if (DRY_RUN)
        return 0;
    return sys_setrlimit(limit.resource, limit.soft, limit.hard);
}

/* Tells the kernel the clock's zone, in minutes west of Greenwich. */
int do_sysclktz(char **args)
{
    int minutes;

    if (parse_int(args[1], -ZONE_MINUTES_MAX, ZONE_MINUTES_MAX, &minutes) < 0)
        return -1;
    if (DRY_RUN)
        return 0;
    return sys_set_timezone(minutes);
}

/* Changes one entry of the console's key map. */
int do_setkey(char **args)
{
    int64_t table = argument_to_number(args[1], 0);
    int64_t index = argument_to_number(args[2], 0);
    int64_t value = argument_to_number(args[3], 0);
    struct kbentry entry;
    int fd;

    if (table < 0 || index < 0 || value < 0)
        return fail("'%s %s %s' is not three numbers", args[1], args[2], args[3]);
    entry.kb_table = (unsigned char)table;
    entry.kb_index = (unsigned char)index;
    entry.kb_value = (unsigned short)value;
    /* A number that did not fit its field has changed on the way in. */
    if (entry.kb_table != table || entry.kb_index != index || entry.kb_value != value)
        return fail("the table and index go up to 0xff, and the value to 0xffff");
    if (DRY_RUN)
        return 0;
    fd = file_open("/dev/tty0", O_RDWR);
    if (fd < 0)
        return fail_while("/dev/tty0");
    return close_after(fd, ioctl(fd, KDSKBENT, &entry));
}

/* From now on a line of a higher level, which is a less urgent one, is not logged. Stock files
 * ask for levels above the highest. */
int do_loglevel(char **args)
{
    int level;

    if (parse_int(args[1], 0, INT32_MAX, &level) < 0)
        return -1;
    if (!DRY_RUN)
        log_threshold = level;
    return 0;
}

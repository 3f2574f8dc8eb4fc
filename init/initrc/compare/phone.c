/* Working a phone out from its ramdisk. Both inits get the same one, so a wrong guess here makes
 * the comparison see less, and does not make them differ. */
#include "initrc/compare/phone.h"
#include "core/lexer.h"
#include "core/statement.h"
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "initrc/compare/disks.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"

#include <stdio.h>
#include <stdlib.h>

#define CHARACTER_DEVICES_MAX 40
#define PROC_FILE_BYTES_MAX 65536
#define USUAL_MEMORY_KB (1UL << 20)

/* What the device rules name. */
struct ruled {
    struct strings nodes, partitions;
};

void phone_add_file(struct phone *phone, const char *path, const char *text)
{
    strings_add(&phone->paths, formatted("%s", path));
    strings_add(&phone->texts, text);
}

void phone_add_link(struct phone *phone, const char *path, const char *target)
{
    strings_add(&phone->links, path);
    strings_add(&phone->targets, target);
}

void phone_add_device(struct phone *phone, const char *subsystem, const char *path,
                      const char *variables)
{
    strings_add(&phone->events,
                formatted("add@/devices/%s\nACTION=add\nDEVPATH=/devices/%s\nSUBSYSTEM=%s\n%s",
                          path, path, subsystem, variables));
    phone_add_link(phone, formatted("/sys/devices/%s/subsystem", path),
                   formatted("/sys/%s/%s", *variables ? "class" : "bus", subsystem));
}

/* What is awaited is there at once, so that no boot stands still. */
static void add_awaited(struct phone *phone, const char *path)
{
    if (*path != '/' || is_partition_path(path))
        return;
    if (!after_prefix(path, "/dev/block/") && !after_prefix(path, "/dev/."))
        phone_add_file(phone, path, "");
}

static void add_program(struct phone *phone, const char *path)
{
    const char *vendors = after_prefix(path, "/vendor/");

    if (vendors)
        phone_add_file(phone, formatted("/system/vendor/%s", vendors), STAND_IN);
    else if (after_prefix(path, "/system/"))
        phone_add_file(phone, path, STAND_IN);
}

/* The files that add_proc makes have contents, and /proc/self is the sandbox's own. */
static int is_kernel_attribute(const char *path)
{
    static const char *const made[] = {"cmdline", "cpuinfo",    "mtd",     "emmc", "mounts",
                                       "stat",    "partitions", "meminfo", NULL};
    const char *name = after_prefix(path, "/proc/");

    if (!name)
        return after_prefix(path, "/sys/") != NULL;
    return !is_one_of(name, made) && !after_prefix(name, "self") && !is_digit(*name);
}

static void add_for_command(struct phone *phone, char **words)
{
    const char *last = words[words_count(words) - 1];

    if (same(words[0], "wait") || same(words[0], "devwait"))
        add_awaited(phone, words[1]);
    if (same(words[0], "write"))
        last = words[1];
    if (*last != '/')
        last = formatted("/%s", last);
    if ((same(words[0], "write") || same(words[0], "chown") || same(words[0], "chmod")) &&
        is_kernel_attribute(last))
        phone_add_file(phone, last, "");
    if (same(words[0], "exec"))
        while (*++words)
            add_program(phone, *words);
}

static void add_for_service(struct phone *phone, const struct listed_service *service)
{
    const char *command = joined(service->command);

    strings_add(&phone->services, command);
    if (!service->is_oneshot)
        strings_add(&phone->daemons, command);
    add_program(phone, service->command[0]);
}

static void read_rules(const struct member *member, struct ruled *ruled)
{
    static const char *const sandboxes[] = {"null", "urandom", "kmsg", "console", NULL};
    static struct lexer line;
    const char *name;

    member_open_lexer(member, &line);
    while (lexer_next(&line)) {
        if (after_prefix(line.words[0], "mtd@") || strstr(line.words[0], "bootdevice/by-name/"))
            strings_add(&ruled->partitions, formatted("%s", line.words[0]));
        name = after_prefix(line.words[0], "/dev/");
        if (name && release->has_first_stage && (same(name, "random") || same(name, "ptmx")))
            continue; /* the first stage makes these */
        if (name && is_name(name, "_-") && !is_one_of(name, sandboxes) &&
            !strings_have(&ruled->nodes, name) && ruled->nodes.count < CHARACTER_DEVICES_MAX)
            strings_add(&ruled->nodes, formatted("%s", name));
    }
}

/* No init can set up dm-verity here, and no vold answers a request to encrypt. */
static const char *simplified_fstab(const char *text)
{
    static const char *const changes[][2] = {{"verify", "notrim"},
                                             {"forceencrypt=", "encryptable="},
                                             {"forcefdeorfbe=", "encryptable="},
                                             {"fileencryption", "notrim"},
                                             {",avb", ",notrim"}};
    const char *found;
    size_t i;

    for (i = 0; i < COUNT_OF(changes); i++)
        while ((found = strstr(text, changes[i][0])))
            text = formatted("%.*s%s%s", (int)(found - text), text, changes[i][1],
                             found + strlen(changes[i][0]));
    return text;
}

/* From Android 10 the old init cannot run without these. */
static int is_for_dynamic_linking(const char *path)
{
    return glob_match("/system/lib*.so", path, 0) || glob_match("/system/bin/linker*", path, 1);
}

static void adapt_member(struct phone *phone, const struct member *member, struct bytes init,
                         struct ruled *ruled)
{
    const char *path = formatted("/%s", member->name);

    if (is_for_dynamic_linking(path))
        return;
    if (member_is_program(member))
        phone_replace_file(phone, path, bytes_equal(member->data, init) ? INIT_SCRIPT : STAND_IN);
    else if (member_is_fstab(member))
        phone_replace_file(phone, path, simplified_fstab(member_text(member)));
    else if (glob_match("ueventd*.rc", last_path_part(path), 0))
        read_rules(member, ruled);
}

const char *phone_argument(const struct phone *phone, const char *name)
{
    const char *found = strstr(phone->cmdline, name);

    if (!found)
        return NULL;
    return formatted("%.*s", (int)strcspn(found + strlen(name), " \n"), found + strlen(name));
}

int phone_add_argument(struct phone *phone, const char *name, const char *value)
{
    if (phone_argument(phone, name))
        return 0;
    phone->cmdline = formatted("%s %s%s", phone->cmdline, name, value);
    return 1;
}

/* The phone's own copy of a file in /proc, if the user has given one; or NULL. */
static const char *users_proc_file(const char *name)
{
    struct bytes real;

    if (!options.proc || access(formatted("%s/%s", options.proc, name), F_OK) < 0)
        return NULL;
    real = bytes_load(formatted("%s/%s", options.proc, name), PROC_FILE_BYTES_MAX);
    bytes_fill(&real, 0, 1);
    return (const char *)real.at;
}

const char *phone_add_proc_file(struct phone *phone, const char *name, const char *invented)
{
    const char *real = users_proc_file(name);

    if (real || invented)
        phone_add_file(phone, formatted("/proc/%s", name), real ? real : invented);
    return real;
}

static void add_proc(struct phone *phone)
{
    phone_add_proc_file(phone, "cpuinfo",
                        formatted("Processor\t: ARMv7\n\nHardware\t: %s\nRevision\t: 0000\n",
                                  phone->hardware ? phone->hardware : "unknown"));
    phone_add_file(phone, "/proc/cmdline", formatted("%s\n", phone->cmdline));
    phone_add_file(phone, "/proc/mounts", "");
}

static void choose_hardware(struct phone *phone, const char *guess)
{
    size_t i;

    phone->hardware = phone_argument(phone, "androidboot.hardware=");
    if (phone->hardware || users_proc_file("cpuinfo"))
        return;
    for (i = 0; i < options.properties.count; i++)
        if (after_prefix(options.properties.items[i], "ro.hardware="))
            phone->hardware = strchr(options.properties.items[i], '=') + 1;
    if (!phone->hardware) {
        phone->hardware = guess;
        phone->is_hardware_a_guess = guess != NULL;
    }
    if (phone->hardware)
        phone->cmdline = formatted("%s androidboot.hardware=%s", phone->cmdline, phone->hardware);
}

static void add_usual_things(struct phone *phone, const struct strings *nodes)
{
    static const char *const checkers[] = {"sh", "e2fsck", "fsck.f2fs", "mkswap", "logwrapper"};
    static const char *const own_proc[] = {"self/fd", "self/exe", "self/maps", "stat"};
    size_t i;

    for (i = 0; i < COUNT_OF(checkers); i++)
        add_program(phone, formatted("/system/bin/%s", checkers[i]));
    for (i = 0; i < COUNT_OF(own_proc); i++)
        phone_add_link(phone, formatted("/proc/%s", own_proc[i]),
                       formatted(TOOLS "/proc/%s", own_proc[i]));
    for (i = 0; i < nodes->count; i++)
        phone_add_device(phone, "misc", formatted("virtual/misc/%s", nodes->items[i]),
                         formatted("MAJOR=10\nMINOR=%d\nDEVNAME=%s\n", (int)i, nodes->items[i]));
    phone_add_device(phone, "graphics", "virtual/graphics/fb0", "MAJOR=29\nMINOR=0\nDEVNAME=fb0\n");
    phone_add_device(phone, "input", "virtual/input/input0/event0",
                     "MAJOR=13\nMINOR=64\nDEVNAME=input/event0\n");
    phone_add_file(phone, "/sys/devices/uevent", "");
    phone_add_file(phone, "/sys/class/.keep", "");
    phone_add_file(phone, "/sys/bus/platform/.keep", "");
    phone_add_file(phone, "/sys/block/zram0/disksize", "");
    phone_add_file(phone, "/sys/fs/selinux/.keep", "");
    phone_add_file(phone, "/sys/fs/selinux/deny_unknown", "0"); /* so every property may be set */
    phone_add_file(phone, "/proc/sys/kernel/kptr_restrict", "0");
    phone_add_file(phone, "/sys/fs/cgroup/.keep", "");
    phone_add_file(phone, "/sys/kernel/debug/.keep", "");
    phone_add_file(phone, "/dev/console", "");
    phone_add_file(phone, "/dev/urandom", "Any bytes will do, since nothing here is kept secret.");
    phone_add_file(phone, "/proc/sys/vm/mmap_rnd_bits", "16");
    phone_add_file(phone, "/proc/sys/vm/mmap_rnd_compat_bits", "16");
}

void phone_plan(struct phone *phone, const struct listnode *members, struct bytes init,
                const char *cmdline, const char *guess)
{
    const struct listnode *node;
    struct inventory inventory;
    struct ruled ruled;

    memset(phone, 0, sizeof(*phone));
    memset(&ruled, 0, sizeof(ruled));
    phone->cmdline = cmdline;
    strings_add(&ruled.nodes, "ashmem");
    strings_add(&ruled.nodes, "binder");
    if (release->has_stock_first_stage) /* which waits for it */
        strings_add(&ruled.nodes, "device-mapper");
    list_for_each (node, members)
        if (member_of(node)->name && S_ISREG(member_of(node)->mode))
            adapt_member(phone, member_of(node), init, &ruled);

    inventory_of_files(&inventory, members);
    list_for_each (node, &inventory.commands)
        add_for_command(phone, listed(command, node)->words);
    list_for_each (node, &inventory.services)
        add_for_service(phone, listed(service, node));
    disks_add(phone, members, init, &inventory, &ruled.partitions);
    choose_hardware(phone, guess);
    add_proc(phone);
    add_usual_things(phone, &ruled.nodes);
    phone_set_memory(phone, USUAL_MEMORY_KB);
}

void phone_set_memory(struct phone *phone, unsigned long kb)
{
    const char *text = users_proc_file("meminfo");

    if (!text)
        text = formatted("MemTotal:       %u kB\nMemFree:        %u kB\n", (unsigned)kb,
                         (unsigned)(kb / 2));
    phone->memory_kb = strtoul(text + strcspn(text, "0123456789"), NULL, 10);
    phone_replace_file(phone, "/proc/meminfo", text);
}

void phone_set_serial_number(struct phone *phone, int number)
{
    if (!users_proc_file("cpuinfo"))
        phone_replace_file(
            phone, "/proc/cpuinfo",
            formatted(
                "model name\t: ARMv7\n\nHardware\t: %s\nRevision\t: %04d\nSerial\t\t: %016d\n",
                phone->hardware ? phone->hardware : "unknown", number, number));
}

void phone_ask_for_firmware(struct phone *phone)
{
    phone_add_device(phone, "firmware", "virtual/firmware/probe", "FIRMWARE=" FIRMWARE_NAME "\n");
    phone_add_file(phone, FIRMWARE_DIRECTORY "/probe/loading", "");
    phone_add_file(phone, FIRMWARE_DIRECTORY "/probe/data", "");
}

void phone_replace_file(struct phone *phone, const char *path, const char *text)
{
    strings_add(&phone->paths, formatted("!%s", path));
    strings_add(&phone->texts, text);
}

/* A line with a dollar may have been expanded from there on. */
const char *command_among(const struct strings *written, const char *command)
{
    size_t i;

    for (i = 0; i < written->count; i++) {
        const char *line = written->items[i];
        size_t known = strcspn(line, "$"); /* the rest is expanded */

        if (same(line, command) || (line[known] && strncmp(line, command, known) == 0))
            return line;
    }
    return NULL;
}

/* Working a phone out from its ramdisk. Both inits get the same one, so a wrong guess here makes
 * the comparison see less, and does not make them differ. */
#include "initrc/compare/phone.h"
#include "core/lexer.h"
#include "core/statement.h"
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"

#include <stdio.h>
#include <stdlib.h>

#define USUAL_CONTROLLER "sdhci.1"
#define CARD_CONTROLLER "sdhci.2"
#define FIRST_NAMED_PARTITION 60 /* above any that a file would give by its number */
#define PARTITIONS_MAX 80        /* with the next, as many uevents as a socket's buffer takes */
#define CHARACTER_DEVICES_MAX 40
#define FIRST_WITH_DEVICE_TREE 50
#define PROC_FILE_BYTES_MAX 65536
#define USUAL_MEMORY_KB (1UL << 20)

static struct plan {
    struct phone *phone;
    struct bytes init;
    struct strings sources, controllers, nodes, named, blocks;
    struct strings ruled_sources;                   /* partitions that a device rule names */
    struct strings on_disks, on_nand, nand_sources; /* mount points, and the latter's sources */
    const char *boot_controller, *boot_device, *by_name, *mtd, *emmc, *partitions;
    const char *named_partitions; /* for the command line, each after a colon */
    int is_mediateks, is_allwinners, links_by_alias, names_boot_device, knows_boot_device,
        has_emmc_actions, disks, mtds;
} plan;

static void add_file(const char *path, const char *text)
{
    strings_add(&plan.phone->paths, formatted("%s", path));
    strings_add(&plan.phone->texts, text);
}

static void add_link(const char *path, const char *target)
{
    strings_add(&plan.phone->links, path);
    strings_add(&plan.phone->targets, target);
}

static void add_device(const char *subsystem, const char *path, const char *more)
{
    strings_add(&plan.phone->events,
                formatted("add@/devices/%s\nACTION=add\nDEVPATH=/devices/%s\nSUBSYSTEM=%s\n%s",
                          path, path, subsystem, more));
    add_link(formatted("/sys/devices/%s/subsystem", path),
             formatted("/sys/%s/%s", *more ? "class" : "bus", subsystem));
}

static void add_block(const char *controller, const char *node, int number, const char *name)
{
    int is_on_pci = after_prefix(controller, "pci") != NULL;
    const char *variables;

    if (strings_have(&plan.blocks, node))
        return;
    strings_add(&plan.blocks, node);
    /* Kernels with a device tree have no directory for the platform bus. */
    if (!is_on_pci && release_number() < FIRST_WITH_DEVICE_TREE)
        controller = formatted("platform/%s", controller);
    if (!is_on_pci && !strings_have(&plan.controllers, controller)) {
        strings_add(&plan.controllers, controller);
        add_device("platform", controller, "");
    }
    plan.disks++;
    variables = formatted("MAJOR=179\nMINOR=%d\nDEVNAME=%s\nDEVTYPE=partition\n", plan.disks, node);
    if (number)
        variables = formatted("%sPARTN=%d\n", variables, number);
    if (name)
        variables = formatted("%sPARTNAME=%s\n", variables, name);
    add_device("block", formatted("%s/mmc_host/mmc0/block/disk/%s", controller, node), variables);
}

/* Returns its node's name. The files may name one partition in several ways. */
static const char *add_named(const char *controller, const char *name)
{
    const char *key = formatted("%s/%s", controller, name);
    size_t index = 0;
    int number;

    while (index < plan.named.count && !same(plan.named.items[index], key))
        index++;
    number = FIRST_NAMED_PARTITION + (int)index;
    if (index == plan.named.count) {
        strings_add(&plan.named, key);
        add_block(controller, formatted("mmcblk0p%d", number), number, name);
    }
    return formatted("mmcblk0p%d", number);
}

static void add_table_partition(const char *kind, const char *name)
{
    const char *node;

    if (same(kind, "mtd"))
        node = formatted("mtdblock%d", plan.mtds);
    else
        node = add_named(plan.boot_controller, name);
    if (same(kind, "mtd")) {
        add_block("nand", node, 0, NULL);
        plan.mtd = formatted("%smtd%d: 04000000 00020000 \"%s\"\n", plan.mtd, plan.mtds++, name);
    } else if (same(kind, "mmc")) {
        plan.partitions =
            formatted("%s 179 %d 262144 %s\t%s\n", plan.partitions, plan.disks, node, name);
    } else if (plan.is_mediateks) {
        plan.emmc =
            formatted("%semmc_%s: 00010000 00010000 \"%s\"\n", plan.emmc, strrchr(node, 'p'), name);
        add_link(formatted("/emmc@%s", name), formatted("/dev/block/%s", node));
    } else {
        plan.emmc = formatted("%s%s: 04000000 00000200 \"%s\"\n", plan.emmc, node, name);
    }
}

static void add_partition(const char *source)
{
    const char *at = strchr(source, '@');
    const char *name = last_path_part(source);
    const char *bus =
        after_prefix(source, "/dev/block/pci/") ? "/dev/block/pci/" : "/dev/block/platform/";
    const char *below = after_prefix(source, bus);
    const char *by = strstr(source, "/by-");
    const char *controller = plan.boot_controller;
    const char *digits = name + strlen(name);

    if (below && by && by > below)
        controller = formatted("%.*s", (int)(by - below), below);
    else if (after_prefix(name, "mmcblk1"))
        controller = CARD_CONTROLLER;
    while (digits > name && is_digit(digits[-1]))
        digits--;
    if (at)
        add_table_partition(formatted("%.*s", (int)(at - name), name), at + 1);
    else if (after_prefix(source, "/dev/block/by-name/") && plan.is_allwinners)
        plan.named_partitions =
            formatted("%s:%s@%s", plan.named_partitions, name, add_named(controller, name));
    else if (strstr(source, "/by-name/"))
        add_named(controller, name);
    else if (by)
        add_block(controller, formatted("mmcblk0%s", name), (int)strtol(digits, NULL, 10), NULL);
    else if (!*digits && plan.links_by_alias && !after_prefix(name, "sd"))
        add_table_partition("mmc", name); /* Motorola's ueventd links these by name */
    else
        add_block(controller, name, (int)strtol(digits, NULL, 10), NULL);
}

/* The files may make /dev/block/by-name a link to a controller's own. */
static const char *behind_link(const char *source)
{
    const char *name = after_prefix(source, "/dev/block/by-name/");

    if (name && plan.by_name)
        return formatted("%s/%s", plan.by_name, name);
    return source;
}

static void note_source(const char *word)
{
    const char *plain = word;

    if (after_prefix(word, "/emmc@"))
        plain++;
    if (!after_prefix(plain, "/dev/block/") && !after_prefix(plain, "mtd@") &&
        !after_prefix(plain, "emmc@") && !after_prefix(plain, "mmc@"))
        return;
    if (!is_name(last_path_part(plain), "._-@") || strchr(plain, '$'))
        return;
    if (!strings_have(&plan.sources, plain) && plan.sources.count < PARTITIONS_MAX)
        strings_add(&plan.sources, formatted("%s", plain));
}

static void note_mount(const char *source, const char *directory)
{
    if (after_prefix(source, "mtd@")) {
        strings_add(&plan.nand_sources, formatted("%s", source));
        strings_add(&plan.on_nand, formatted("%s", directory));
    } else if (strchr(source, '@') || after_prefix(source, "/dev/block/")) {
        strings_add(&plan.on_disks, formatted("%s", directory));
        note_source(source);
    }
}

/* True for a partition's node or link, and false for the directories that hold those. */
static int is_partition_path(const char *path)
{
    if (!after_prefix(path, "/dev/block/"))
        return 0;
    if (!strstr(path, "/by-name/") && !is_digit(path[strlen(path) - 1]))
        return 0;
    return strstr(path, "/by-") || !strstr(path, "/platform/");
}

/* What is awaited is there at once, so that no boot stands still. */
static void note_wait(const char *path)
{
    if (strchr(path, '@') || is_partition_path(path))
        note_source(path);
    else if (*path == '/' && !after_prefix(path, "/dev/block/") && !after_prefix(path, "/dev/."))
        add_file(path, "");
}

static void note_program(const char *path)
{
    const char *vendors = after_prefix(path, "/vendor/");

    if (vendors)
        add_file(formatted("/system/vendor/%s", vendors), STAND_IN);
    else if (after_prefix(path, "/system/"))
        add_file(path, STAND_IN);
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

static void note_command(char **words)
{
    const char *last = words[words_count(words) - 1];

    if (same(words[0], "mount") && words[3] && !strstr(joined(words), " bind"))
        note_mount(words[2], words[3]);
    if (same(words[0], "wait") || same(words[0], "devwait"))
        note_wait(words[1]);
    if (same(words[0], "symlink") && same(last, "/dev/block/bootdevice")) {
        const char *below = after_prefix(words[1], "/dev/block/platform/");

        plan.knows_boot_device = 1;
        if (below)
            plan.boot_controller = formatted("%.*s%s", (int)strcspn(below, "$"), below,
                                             strchr(below, '$') ? plan.boot_device : "");
    }
    if (same(words[0], "symlink") && same(last, "/dev/block/by-name") && !strchr(words[1], '$'))
        plan.by_name = formatted("%s%s", *words[1] == '/' ? "" : "/dev/block/", words[1]);
    if (same(words[0], "on") && (same(words[1], "emmc-fs") || same(words[1], "emmc")))
        plan.has_emmc_actions = 1;
    if (same(words[0], "write"))
        last = words[1];
    if (*last != '/')
        last = formatted("/%s", last);
    if ((same(words[0], "write") || same(words[0], "chown") || same(words[0], "chmod")) &&
        is_kernel_attribute(last))
        add_file(last, "");
    if (same(words[0], "exec"))
        while (*++words)
            note_program(*words);
}

static void read_rc_file(struct lexer *line)
{
    struct phone *phone = plan.phone;
    const char *service = NULL;
    char **words = line->words;

    while (lexer_next(line)) {
        if (service && (same(words[0], "service") || same(words[0], "on")))
            strings_add(&phone->daemons, service);
        if (same(words[0], "oneshot") || same(words[0], "on") || same(words[0], "service"))
            service = NULL;
        if (same(words[0], "service") && line->count > 2) {
            strings_add(&phone->services, service = joined(words + 2));
            note_program(words[2]);
        } else if (line->count > 1) {
            note_command(words);
        }
    }
    if (service)
        strings_add(&phone->daemons, service);
}

static void read_rules(struct lexer *line)
{
    static const char *const sandboxes[] = {"null", "urandom", "kmsg", "console", NULL};
    const char *name;

    while (lexer_next(line)) {
        if (after_prefix(line->words[0], "mtd@") || strstr(line->words[0], "bootdevice/by-name/"))
            strings_add(&plan.ruled_sources, formatted("%s", line->words[0]));
        name = after_prefix(line->words[0], "/dev/");
        if (name && is_name(name, "_-") && !is_one_of(name, sandboxes) &&
            !strings_have(&plan.nodes, name) && plan.nodes.count < CHARACTER_DEVICES_MAX)
            strings_add(&plan.nodes, formatted("%s", name));
    }
}

/* No init can set up dm-verity here, and no vold answers a request to encrypt. */
static void read_fstab(struct lexer *line, const struct member *member)
{
    static const char *const changes[][2] = {{"verify", "notrim"},
                                             {"forceencrypt=", "encryptable="},
                                             {"forcefdeorfbe=", "encryptable="},
                                             {"fileencryption", "notrim"}};
    const char *text = member_text(member);
    const char *found;
    size_t i;

    while (lexer_next(line))
        if (line->count >= 4)
            note_mount(line->words[0], line->words[1]);
    for (i = 0; i < COUNT_OF(changes); i++)
        while ((found = strstr(text, changes[i][0])))
            text = formatted("%.*s%s%s", (int)(found - text), text, changes[i][1],
                             found + strlen(changes[i][0]));
    add_file(formatted("!/%s", member->name), text);
}

static void read_member(const struct member *member)
{
    static struct lexer lexer;
    const char *name = last_path_part(member->name);

    if (bytes_start_with(member->data, "\177ELF") || bytes_start_with(member->data, "#!")) {
        add_file(formatted("!/%s", member->name),
                 bytes_equal(member->data, plan.init) ? INIT_SCRIPT : STAND_IN);
        return;
    }
    if (member->data.length > FILE_BYTES_MAX)
        return;
    if (bytes_hold_text(member->data, "bootdevice"))
        plan.names_boot_device = 1;
    member_open_lexer(member, &lexer);
    if (glob_match("ueventd*.rc", name, 0))
        read_rules(&lexer);
    else if (glob_match("*.rc", name, 0))
        read_rc_file(&lexer);
    else if (strstr(name, "fstab") && member->data.length < PROC_FILE_BYTES_MAX)
        read_fstab(&lexer, member);
}

static const char *argument_of(const char *text, const char *name)
{
    const char *found = strstr(text, name);

    if (!found)
        return NULL;
    return formatted("%.*s", (int)strcspn(found + strlen(name), " \n"), found + strlen(name));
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

/* Returns the user's copy, which is preferred. */
static const char *add_proc_file(const char *name, const char *invented)
{
    const char *real = users_proc_file(name);

    if (real || invented)
        add_file(formatted("/proc/%s", name), real ? real : invented);
    return real;
}

/* A real table has nodes of its own. */
static void add_listed_nodes(const char *table, const char *start, const char *node_prefix)
{
    const char *at;

    for (at = table; at && (at = strstr(at, start)) && plan.disks < 2 * PARTITIONS_MAX; at++)
        if (is_digit(at[strlen(start)]))
            add_block(USUAL_CONTROLLER,
                      formatted("%s%d", node_prefix, (int)strtol(at + strlen(start), NULL, 10)), 0,
                      NULL);
}

static void add_proc(struct phone *phone)
{
    const char *emmc = NULL;

    add_proc_file("cpuinfo", formatted("Processor\t: ARMv7\n\nHardware\t: %s\nRevision\t: 0000\n",
                                       phone->hardware ? phone->hardware : "unknown"));
    add_listed_nodes(
        add_proc_file("mtd", formatted("dev:    size   erasesize  name\n%s", plan.mtd)), "\nmtd",
        "mtdblock");
    if (*plan.emmc)
        emmc = formatted("dev:        size     erasesize name\n%s", plan.emmc);
    emmc = add_proc_file("emmc", emmc);
    add_listed_nodes(emmc, plan.is_mediateks ? "\nemmc_p" : "\nmmcblk0p", "mmcblk0p");
    add_proc_file("partitions",
                  formatted("major minor  #blocks  name\talias\n\n%s", plan.partitions));
    add_file("/proc/cmdline", formatted("%s\n", phone->cmdline));
    add_file("/proc/mounts", "");
}

static void choose_hardware(struct phone *phone, const char *guess)
{
    size_t i;

    phone->hardware = argument_of(phone->cmdline, "androidboot.hardware=");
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

static void add_usual_things(void)
{
    static const char *const checkers[] = {"sh", "e2fsck", "fsck.f2fs", "mkswap", "logwrapper"};
    static const char *const own_proc[] = {"self/fd", "self/exe", "self/maps", "stat"};
    size_t i;

    for (i = 0; i < COUNT_OF(checkers); i++)
        note_program(formatted("/system/bin/%s", checkers[i]));
    for (i = 0; i < COUNT_OF(own_proc); i++)
        add_link(formatted("/proc/%s", own_proc[i]), formatted(TOOLS "/proc/%s", own_proc[i]));
    for (i = 0; i < plan.nodes.count; i++)
        add_device("misc", formatted("virtual/misc/%s", plan.nodes.items[i]),
                   formatted("MAJOR=10\nMINOR=%d\nDEVNAME=%s\n", (int)i, plan.nodes.items[i]));
    add_device("graphics", "virtual/graphics/fb0", "MAJOR=29\nMINOR=0\nDEVNAME=fb0\n");
    add_device("input", "virtual/input/input0/event0",
               "MAJOR=13\nMINOR=64\nDEVNAME=input/event0\n");
    add_file("/sys/devices/uevent", "");
    add_file("/sys/class/.keep", "");
    add_file("/sys/block/zram0/disksize", "");
    add_file("/sys/fs/selinux/.keep", "");
    add_file("/sys/fs/cgroup/.keep", "");
    add_file("/sys/kernel/debug/.keep", "");
    add_file("/dev/console", "");
    add_file("/dev/urandom", "Any bytes will do, since nothing here is kept secret.");
    add_file("/proc/sys/vm/mmap_rnd_bits", "16");
    add_file("/proc/sys/vm/mmap_rnd_compat_bits", "16");
}

/* Adds a word of the boot loader's. Returns false if the command line has it already. */
static int add_word(const char *name, const char *value)
{
    if (argument_of(plan.phone->cmdline, name))
        return 0;
    plan.phone->cmdline = formatted("%s %s%s", plan.phone->cmdline, name, value);
    return 1;
}

/* Android's sample lines for NAND stand in many an init.rc, and fail on most phones. */
static void choose_nand_partitions(void)
{
    const char *emmc = argument_of(plan.phone->cmdline, "androidboot.emmc=");
    int has_only_nand = emmc && same(emmc, "false");
    int has_only_emmc = emmc && same(emmc, "true") && strings_have(&plan.on_disks, "/system");
    size_t i;

    for (i = 0; i < plan.on_nand.count && !has_only_emmc; i++)
        if (has_only_nand || !strings_have(&plan.on_disks, plan.on_nand.items[i]))
            note_source(plan.nand_sources.items[i]);
}

static void add_partitions(void)
{
    size_t i;

    choose_nand_partitions();
    for (i = 0; i < plan.ruled_sources.count; i++)
        note_source(plan.ruled_sources.items[i]);
    for (i = 0; i < plan.sources.count; i++)
        add_partition(behind_link(plan.sources.items[i]));
    if (*plan.named_partitions)
        add_word("partitions=", plan.named_partitions + 1);
}

/* If nothing says which controller it is, it is the one by which the files name a partition. */
static void choose_boot_device(void)
{
    const char *below, *by;
    size_t i;

    if (plan.knows_boot_device)
        return;
    for (i = 0; i < plan.sources.count; i++) {
        below = after_prefix(plan.sources.items[i], "/dev/block/platform/");
        by = below ? strstr(below, "/by-name/") : NULL;
        if (by) {
            plan.boot_controller = formatted("%.*s", (int)(by - below), below);
            plan.boot_device = last_path_part(plan.boot_controller);
            return;
        }
    }
}

static void begin_plan(struct phone *phone, const struct listnode *members, struct bytes init)
{
    memset(&plan, 0, sizeof(plan));
    plan.phone = phone;
    plan.init = init;
    plan.mtd = "";
    plan.emmc = "";
    plan.partitions = "";
    plan.named_partitions = "";
    plan.is_allwinners = bytes_hold_string(init, "partitions=");
    plan.links_by_alias = bytes_hold_string(init, "/proc/partitions");
    plan.is_mediateks = member_find(members, "meta_init.rc") != NULL;
    plan.boot_device = argument_of(phone->cmdline, "androidboot.bootdevice=");
    plan.knows_boot_device = plan.boot_device != NULL;
    if (!plan.boot_device)
        plan.boot_device = USUAL_CONTROLLER;
    plan.boot_controller = plan.boot_device;
    /* An init that knows that bus may link no disk outside it. */
    if (bytes_hold_text(init, "/devices/soc.0"))
        plan.boot_controller = formatted("soc.0/%s", plan.boot_device);
    strings_add(&plan.nodes, "ashmem");
    strings_add(&plan.nodes, "binder");
}

void phone_plan(struct phone *phone, const struct listnode *members, struct bytes init,
                const char *cmdline, const char *guess)
{
    const struct listnode *node;

    memset(phone, 0, sizeof(*phone));
    phone->cmdline = cmdline;
    begin_plan(phone, members, init);
    list_for_each (node, members)
        if (member_of(node)->name && S_ISREG(member_of(node)->mode))
            read_member(member_of(node));
    choose_boot_device();
    if (plan.names_boot_device)
        add_word("androidboot.bootdevice=", plan.boot_device);
    if (plan.has_emmc_actions)
        phone->is_emmc_a_guess = add_word("androidboot.emmc=", "true");
    phone->may_have_nand =
        strings_have(&plan.on_nand, "/system") && strings_have(&plan.on_disks, "/system");
    choose_hardware(phone, guess);
    add_partitions();
    add_proc(phone);
    add_usual_things();
    phone_set_memory(phone, USUAL_MEMORY_KB);
}

void phone_set_memory(struct phone *phone, unsigned long kb)
{
    const char *text = users_proc_file("meminfo");

    if (!text)
        text = formatted("MemTotal:       %8lu kB\nMemFree:        %8lu kB\n", kb, kb / 2);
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
    plan.phone = phone;
    add_device("firmware", "virtual/firmware/probe", "FIRMWARE=" FIRMWARE_NAME "\n");
    add_file(FIRMWARE_DIRECTORY "/probe/loading", "");
    add_file(FIRMWARE_DIRECTORY "/probe/data", "");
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

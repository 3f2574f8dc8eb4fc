/* Booting a ramdisk without its system. None of its text files is edited: the machine is built to
 * fit them. Every program is a script that notes who it runs as.
 *
 * The ramdisk may hold system/, which goes onto that partition, and files for /proc in proc/. */
#include "builtins/builtins.h"
#include "initrc/common/host.h"
#include "initrc/image/image.h"
#include "initrc/model/root.h"
#include "initrc/phone/card.h"
#include "initrc/phone/machine.h"
#include "initrc/phone/pattern.h"
#include "initrc/phone/programs.h"
#include "initrc/phone/rom.h"
#include "initrc/phone/stubs.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

#define TABLES TOOLS_DIRECTORY "/tables"

static void add_directory(struct listnode *members, const char *name)
{
    const struct member *old = member_find(members, name);

    if (old && !S_ISDIR(old->mode))
        die(EXIT_PROBLEM, "the ramdisk's /%s must be a directory", name);
    if (!old)
        member_add(members, name, S_IFDIR | 0755, bytes_of_text(""));
}

/* Moves the files below a directory of the ramdisk, and gives them that directory's new name. */
static void move_files(const char *directory, struct listnode *to, const char *new_name)
{
    struct listnode *node, *following;

    add_directory(&rom.ramdisk, directory);
    add_directory(to, new_name);
    list_for_each_safe (node, following, &rom.ramdisk) {
        struct member *file = member_of(node);
        const char *rest = after_prefix(file->name, formatted("%s/", directory));

        if (!rest)
            continue;
        member_remove(&rom.ramdisk, file);
        member_append(to, formatted("%s/%s", new_name, rest), file->mode, file->data);
    }
}

static void add_stub(const char *program)
{
    static const char *const kept[] = {"init", "ueventd", NULL};
    const char *name = after_prefix(path_on_host(program), STAGED_ROOT "/");
    struct stat info;

    if (!name || is_one_of(last_path_part(program), kept) || is_one_of(last_path_part(name), kept))
        return;
    if (after_prefix(name, "vendor/")) /* the rc files make /vendor a link */
        name = formatted("system/%s", name);
    name = formatted("%s", name);
    if (stat(formatted(STAGED_ROOT "/%s", name), &info) < 0 ? errno != ENOENT
                                                            : !S_ISREG(info.st_mode))
        return;
    rom_put(name, bytes_load(script_path("guest/stub.sh"), FILE_BYTES_MAX));
    rom_find(formatted("/%s", name))->mode = S_IFREG | 0755;
}

/* Returns the command lines of the daemons, whose stubs stay. Any other exits at once. */
static struct bytes add_stubs(void)
{
    struct bytes daemons = {NULL, 0, 0};
    const struct listnode *node;

    add_stub("/system/bin/e2fsck");
    list_for_each (node, &rom.inventory.commands) {
        char **words = listed(command, node)->words;

        if (same(words[0], "exec") && exec_separator(words))
            words = exec_separator(words);
        else if (!same(words[0], "exec"))
            continue;
        if (words[1])
            add_stub(words[1]);
    }
    list_for_each (node, &rom.inventory.services) {
        const struct listed_service *service = listed(service, node);
        char **word;

        add_stub(service->command[0]);
        for (word = service->command; *word && !service->is_oneshot; word++)
            bytes_add_text(&daemons, formatted("%s%s", *word, word[1] ? " " : "\n"));
    }
    return daemons;
}

/* Debian's kernel has neither vendor's table, so the machine lays these over /proc. */
static void add_table(const char *kind, const char *name, const char *header)
{
    struct partition_name parsed;
    const char *rows = "";
    int i;

    for (i = 0; i < card.count; i++) {
        int number = card.partitions[i].number;

        if (!partition_name_parse(card.partitions[i].mount.source, &parsed) || !parsed.table ||
            !same(parsed.table, kind))
            continue;
        if (same(kind, "emmc"))
            rows = formatted("%smmcblk0p%d: 00800000 00000200 \"%s\"\n", rows, number, parsed.name);
        else
            rows = formatted("%s 179 %d 8192 mmcblk0p%d\t%s\n", rows, number, number, parsed.name);
    }
    if (*rows)
        rom_put(formatted(TABLES "/%s", name), bytes_of_text(formatted("%s%s", header, rows)));
}

static void put_init(void)
{
    struct member *ueventd = member_find(&rom.ramdisk, "sbin/ueventd");

    add_directory(&rom.ramdisk, "sbin");
    rom_put("init",
            options.init ? bytes_load(options.init, IMAGE_BYTES_MAX) : tools_program("init"));
    rom_find("/init")->mode = S_IFREG | 0750;
    if (ueventd)
        member_remove(&rom.ramdisk, ueventd);
    member_add(&rom.ramdisk, "sbin/ueventd", S_IFLNK | 0777, bytes_of_text("../init"));
}

static void lay_out(void)
{
    struct bytes archive = {NULL, 0, 0};

    if (card_find("/system")) {
        move_files("system", &rom.files, "system");
        strings_add(&rom.directories, "/system");
    }
    add_directory(&rom.ramdisk, "dev");
    add_directory(&rom.ramdisk, "sys");
    add_directory(&rom.ramdisk, TOOLS_DIRECTORY "/ran");
    move_files("proc", &rom.ramdisk, TABLES);
    rom_put(TOOLS_DIRECTORY "/daemons", add_stubs());
    add_table("emmc", "emmc", "dev:        size     erasesize name\n");
    add_table("mmc", "partitions", "major minor  #blocks  name\talias\n\n");
    put_init();
    tools_add(&rom.ramdisk);
    cpio_write(&rom.ramdisk, &archive);
    work_write("retroinit.cpio", archive);
    card_write("card.img");
}

int boot_alone(void)
{
    static struct machine machine;
    char *report;
    const char *line;
    int has_settled = 0;

    lay_out();
    machine.name = "retroinit";
    machine.ramdisk = "retroinit.cpio";
    machine.disk = "card.img";
    machine_start(&machine);
    machines_await(&machine, 1);
    report = work_read("retroinit.report");
    if (!*report)
        report = work_read("retroinit.log");
    while ((line = strtok_r(report, "\r\n", &report))) {
        printf("%s\n", escaped(pattern_replace("\t", line, " ")));
        has_settled |= same(line, "the boot has settled");
    }
    if (machine.has_timed_out)
        printf("Under retroinit %s.\n", machine_why_cut_short(&machine));
    return has_settled;
}

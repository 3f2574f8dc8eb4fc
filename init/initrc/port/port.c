/* initrc port: from a phone's image to the same image with retroinit in it. initrc compare takes
 * the same way, and prints what it has seen in place of writing. */
#include "features/common/common.h"
#include "initrc/check/check.h"
#include "initrc/common/host.h"
#include "initrc/image/image.h"
#include "initrc/image/inventory.h"
#include "initrc/image/links.h"
#include "initrc/image/output.h"
#include "initrc/image/ramdisk.h"
#include "initrc/image/system_root.h"
#include "initrc/port/account.h"
#include "initrc/port/carry.h"
#include "initrc/port/edits.h"
#include "initrc/port/later.h"
#include "initrc/port/new_init.h"
#include "initrc/port/old_init.h"
#include "initrc/tailor/own_init.h"
#include "lib/release/release.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

#include <stdio.h>

static struct image image;
static struct old_init old;
static struct boots boots;
static struct boot asked; /* compare's boot: the one that the whole command line selects */
static int restored_links, added_directories;
static int is_compared; /* both inits have been run, and have come to rest */

static void lift(const char *path, const struct lifted *table, const char *what)
{
    edit_lift(&image.members, path, table, what);
    if (!member_find(&image.members, path + 1) && old.binary && !old.is_retroinit)
        say("Not lifted: the old init has no table of %s, so Android's own apply\n", what);
}

static void lift_tables(const struct member *init)
{
    const char *kind = bytes_start_with(init->data, "#!") ? "script" : "program";

    if (old.is_retroinit)
        say("Old init:   retroinit, which is upgraded\n");
    else if (old.binary && old.binary != init)
        say("Old init:   /%s, behind a %s at /init, which stays\n", escaped(old.binary->name),
            kind);
    else if (!old.binary)
        say("Not lifted: /init is a %s, and neither it nor any file that it names has Android's table of users\n",
            kind);
    if (old.tables.ids.rows || !release->has_first_stage)
        lift("/ids", &old.tables.ids, "users and groups");
    if (release->has_permission_table)
        lift("/property_perms", &old.tables.permissions, "property and control rules");
    if (release->has_compiled_device_rules)
        lift("/ueventd.rc", &old.tables.devices, "device rules");
}

static void print_differences(void)
{
    differences_print(&old, is_compared);
}

/* Replacing what stands in front of such an init would lose it. */
static void refuse_packed_init(const char *input)
{
    const struct listnode *node;

    list_for_each (node, &image.members) {
        const char *name = member_of(node)->name;

        if (name && (after_prefix(name, ".backup/init") || strstr(last_path_part(name), ".cpio")))
            die(EXIT_PROBLEM,
                "%s: /init is not Android's, which seems to be packed into /%s. That is not supported: port what it holds, or replace /init with --force",
                input, escaped(name));
    }
}

static const char *why_not_to_run(void)
{
    if (options.no_run)
        return "--no-run says so";
    if (!old.binary || old.is_retroinit)
        return old.binary ? "the old init is retroinit" : "the ramdisk has no init of Android's";
    return NULL;
}

static void run_old_init(const char *users_cmdline)
{
    boots.members = &image.members;
    boots.old_init = old.binary->data;
    boots_explore(&boots, image.cmdline, users_cmdline);
    asked = boots.all[0];
    if (options.output || !*users_cmdline)
        return;
    boots_plan(&boots, &asked.phone, options.cmdline, asked.phone.hardware);
    phone_ask_for_firmware(&asked.phone);
    trial_run(&asked.phone, &image.members, boots.old_init, "the image's own init", &asked.theirs);
}

/* This comparison is of the image as it is written. */
static const char *run_new_init(struct bytes init)
{
    if (options.output) {
        boots_run_new_init(&boots, init);
        asked = boots.all[0];
    } else {
        asked.phone.hides_policy = 1;
        trial_run(&asked.phone, &image.members, init, "retroinit", &asked.ours);
    }
    is_compared = !trial_failure(&asked.ours);
    if (is_compared)
        return NULL;
    return formatted("retroinit could not be run: %s", trial_failure(&asked.ours));
}

/* A kernel's builder has the ramdisk as a folder. */
static void load_input(const char *input)
{
    struct ramdisk ramdisk = {0};
    struct bytes packed = {NULL, 0, 0};
    struct stat info;

    if (stat(input, &info) < 0 || !S_ISDIR(info.st_mode)) {
        image_load(&image, input);
        return;
    }
    ramdisk.directory = input;
    ramdisk.is_for_a_device = 1;
    if (options.output)
        ramdisk.skip = output_resolve(options.output);
    folder_pack(&ramdisk, !options.output || !glob_match("*.cpio", options.output, 0), &packed);
    must(image_read(&image, packed), "%s", input);
    if (!member_find(&image.members, "plat_file_contexts"))
        return;
    /* From Android 8.0 no init starts without the links and the empty directories that git loses.
     */
    restored_links = links_restore(&image.members);
    added_directories = root_add_mount_points(&image.members);
}

/* Returns why the two inits could not be compared, or NULL. */
static const char *port_in_memory(const char *input)
{
    static struct member before;
    const char *users_cmdline = options.cmdline ? options.cmdline : "";
    struct bytes new_init;
    const struct member *init;
    const char *obstacle, *replaced;

    load_input(input);
    image_change_as_asked(&image);
    options.cmdline = formatted("%s %s", users_cmdline, image.cmdline);
    init = member_follow(&image.members, image_first_program(&image));
    if (!init || !S_ISREG(init->mode))
        die(EXIT_PROBLEM,
            "%s: its ramdisk has no %s. If it is a stub, the real one is linked into the kernel, which is not supported",
            input, escaped(image_first_program(&image)));
    if (options.output)
        scope_refuse_first_stage(&image);
    old_init_find(&image.members, init, &old);
    if (!old.binary && !options.force)
        refuse_packed_init(input);
    say("Image:      %s; %s\n", image.kind,
        image.compression ? image.compression->name : "not compressed");
    release_settle_for(&image, &old);
    if (options.output)
        scope_refuse_unsupported(&image.members);
    if (restored_links)
        say("Mended:     %d small files that only held a path are links again\n", restored_links);
    if (added_directories)
        say("Mended:     %d empty directories were missing\n", added_directories);
    new_init_require(&old.program);
    if (old.binary && (old.binary != init || release->has_stock_first_stage))
        replaced = old.binary->name;
    else if (same(image_first_program(&image), "/init"))
        replaced = "init";
    else
        replaced = init->name;
    edit_mend_ueventd(&image.members, replaced);
    obstacle = why_not_to_run();
    if (!obstacle)
        run_old_init(users_cmdline);
    if (!obstacle && trial_failure(&asked.theirs))
        obstacle =
            formatted("the image's own init could not be run: %s", trial_failure(&asked.theirs));
    lift_tables(init);
    before = *(old.binary ? old.binary : init);
    old.binary = old.binary ? &before : NULL;
    release_state_in(&image.members);
    edit_add_initctl(&image.members, replaced);
    if (old.binary && !old.is_retroinit)
        carry_drivers(&image.members, old.binary->data, replaced);
    if (!obstacle)
        carry_over(&boots, &image.members);
    new_init = new_init_for(&image);
    edit_put_file(&image.members, replaced, S_IFREG | 0750, new_init);
    if (release->has_stock_first_stage)
        libraries_remove_unused(&image.members, before.data);
    say("Sizes:      init from %lu to %lu bytes\n", (unsigned long)before.data.length,
        (unsigned long)new_init.length);
    if (obstacle)
        return obstacle;
    return run_new_init(new_init);
}

int port_main(void)
{
    const char *input = NULL;
    const char *obstacle, *line;
    struct bytes out = {NULL, 0, 0};
    struct image written;
    enum verdict verdict;

    if (options.system && !options.operands.count && !options.output)
        return port_system();
    if (options.operands.count == 1)
        input = options.operands.items[0];
    if (!input || !options.output || options.system || options.vendor)
        die(EXIT_BAD_USAGE, "port needs an image, and -o FILE; or else --system DIR alone");
    obstacle = port_in_memory(input);
    must(image_write(&image, &out), "%s", options.output);
    printf("            the image from %lu to %lu\n", (unsigned long)image.file.length,
           (unsigned long)out.length);
    if (release->has_first_stage && out.length < image.file.length)
        printf("Saved:      %lu KB\n", (unsigned long)(image.file.length - out.length) / 1000);
    if (obstacle)
        printf("Not run:    %s\n", escaped(obstacle));
    else
        account_print(&boots);
    must(image_read(&written, out), "%s", options.output);
    ramdisk_make_root(&written, input);
    options.release = 0; /* the check must find it as init will */
    own_init_judge();
    verdict = check_quietly(print_differences, &line);
    if (is_compared)
        verdict = evidence_judge(&boots, verdict, &line);
    else if (verdict == WILL_BOOT)
        line = formatted("%s. This rests on the files alone", line);
    require(printf("Verdict:    %s\n", line) >= 0 && !fflush(stdout), "cannot write");
    if (verdict == WILL_NOT_BOOT && !options.force)
        die(EXIT_PROBLEM, "nothing is written; --force writes it all the same");
    output_save(options.output, out);
    image_warn(&image);
    return 0;
}

int compare_main(void)
{
    const char *obstacle;

    if (options.operands.count != 1)
        die(EXIT_BAD_USAGE, "compare needs one image");
    obstacle = port_in_memory(options.operands.items[0]);
    if (obstacle)
        die(EXIT_PROBLEM, "nothing was compared: %s", escaped(obstacle));
    printf("Android %s, on a simulated phone with the command line: %s\n", release_name(),
           escaped(asked.phone.cmdline + strspn(asked.phone.cmdline, " ")));
    report_comparison(&asked.theirs, &asked.ours);
    if (!report_differences(&asked.theirs, &asked.ours, FACT_MOUNT).count &&
        !report_differences(&asked.theirs, &asked.ours, FACT_SERVICE).count)
        return 0;
    return EXIT_PROBLEM;
}

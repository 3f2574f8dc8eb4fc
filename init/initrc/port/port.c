/* initrc port: from a phone's image to the same image with retroinit in it. initrc compare takes
 * the same way, and prints what it has seen in place of writing. */
#include "boot/cmdline.h"
#include "features/android/android.h"
#include "features/android/vendor/vendor.h"
#include "features/common/common.h"
#include "initrc/check/check.h"
#include "initrc/common/host.h"
#include "initrc/image/image.h"
#include "initrc/image/output.h"
#include "initrc/image/ramdisk.h"
#include "initrc/model/root.h"
#include "initrc/port/account.h"
#include "initrc/port/carry.h"
#include "initrc/port/new_init.h"
#include "initrc/port/old_init.h"
#include "initrc/tailor/own_init.h"
#include "lib/release/release.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"
#include "property/files.h"

#include <stdio.h>

#define RELEASE_NAME "ro.boot.release"

static struct image image;
static struct old_init old;
static struct boots boots;
static struct boot asked; /* compare's boot: the one that the whole command line selects */
static int is_compared;   /* both inits have been run, and have come to rest */

/* A line of port's report. */
static FORMATS(1) void say(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    if (options.output)
        vprintf(format, arguments);
    va_end(arguments);
}

/* The image's header cannot make a board into Android, but it is more exact than the fingerprints.
 */
static void settle_release(void)
{
    const char *reason = android_release_reason;

    root_set(folder_for_now(&image.members));
    cmdline_set(image.cmdline);
    android_settle_release();
    if (options.release && strstr(reason, "androidboot") && options.release != release_number())
        die(EXIT_PROBLEM,
            "the image's command line states release %s, which would overrule --android",
            release_name());
    if (options.release ||
        (image.release > 0 && !release_is_a_board() && !strstr(reason, "says so"))) {
        release_become(options.release ? options.release : image.release);
        reason = options.release ? "--android says so" : "the image's header says so";
    }
    say("Release:    %s: %s\n", release_name(), escaped(reason));
    if (release_number() >= RELEASE_LIKE_A_BOARD && options.output && !options.force)
        die(EXIT_PROBLEM,
            "Android 8.0 and later need a first stage and a split policy, which are not supported; --force writes the image all the same");
    if (release_number() == RELEASE_OF_A_BOARD && old.tables.ids.rows && !strstr(reason, "says so"))
        die(EXIT_PROBLEM,
            "its init is Android's, but its files do not tell the release; give that with --android");
}

static void put_file(const char *name, mode_t mode, struct bytes data)
{
    struct member *member = member_find(&image.members, name);

    if (member)
        member_change(&image.members, member,
                      S_ISREG(member->mode) ? member->mode | (mode & S_IXUSR) : mode, data);
    else
        member_add(&image.members, name, mode, data);
}

static int states_release(const char *line)
{
    const char *rest = after_prefix(line + strspn(line, " \t"), RELEASE_NAME);

    return rest && *rest && strchr(" \t?=", *rest);
}

/* Why /default.prop cannot be used to state the release, or NULL. */
static const char *why_not_to_state(const struct member *file)
{
    if (file && file->mode & (S_IWGRP | S_IWOTH) && !release->accepts_writable_files)
        return "others may write to it";
    if (!file && member_find(&image.members, last_path_part(DEFAULT_PROP_PATH)))
        return "it leads out of the ramdisk";
    return NULL;
}

/* An old statement is replaced where it stands. The other lines keep their bytes. */
static void state_release(void)
{
    struct member *file = member_follow(&image.members, DEFAULT_PROP_PATH);
    struct bytes text = {NULL, 0, 0};
    struct contents decoded;
    const char *rest = "";
    const char *statement;
    int is_stated = 0;

    if (file)
        rest = member_text(file);
    if (file && strlen(rest) < file->data.length &&
        text_read(DEFAULT_PROP_PATH, &decoded, NULL) == 0)
        rest = decoded.text; /* it was UTF-16 */
    statement = formatted(RELEASE_NAME "=%s", release_number() ? release_name() : "0");
    statement = formatted("%s%s", statement, strstr(rest, "\r\n") ? "\r\n" : "\n");
    while (*rest) {
        size_t length = strcspn(rest, "\n");

        if (rest[length] == '\n')
            length++;
        if (!states_release(rest)) {
            bytes_add(&text, rest, length);
        } else if (!is_stated) {
            bytes_add(&text, statement, strlen(statement));
            is_stated = 1;
        }
        rest += length;
    }
    if (!is_stated && text.length && text.at[text.length - 1] != '\n')
        bytes_add(&text, "\n", 1);
    if (!is_stated)
        bytes_add(&text, statement, strlen(statement));
    if (why_not_to_state(file))
        fprintf(stderr,
                "initrc: warning: " DEFAULT_PROP_PATH
                " cannot state the release, as %s. Boot with androidboot.release=%s\n",
                why_not_to_state(file), release_name());
    else if (file)
        put_file(file->name, S_IFREG | 0644, text);
    else
        put_file(last_path_part(DEFAULT_PROP_PATH), S_IFREG | 0644, text);
}

/* A file that is there already was lifted before, and perhaps edited since. */
static void lift(const char *name, const struct lifted *table, const char *what)
{
    if (member_find(&image.members, name)) {
        say("Kept:       /%s\n", name);
    } else if (table->rows) {
        member_add(&image.members, name, S_IFREG | 0644, table->text);
        say("Lifted:     %d %s, into /%s\n", table->rows, what, name);
    } else if (old.binary && !old.is_retroinit) {
        say("Not lifted: the old init has no table of %s, so Android's own apply\n", what);
    }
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
    lift("ids", &old.tables.ids, "users and groups");
    if (release->has_permission_table)
        lift("property_perms", &old.tables.permissions, "property and control rules");
    if (release->has_compiled_device_rules)
        lift("ueventd.rc", &old.tables.devices, "device rules");
}

/* Only initctl: links called start, stop or getprop would hide Android's own. */
static void add_initctl(const char *init)
{
    const struct member *sbin = member_find(&image.members, "sbin");
    const char *name = sbin && !S_ISDIR(sbin->mode) ? "initctl" : "sbin/initctl";

    if (!member_find(&image.members, name))
        member_add(&image.members, name, S_IFLNK | 0777,
                   bytes_of_text(formatted("%s%s", strchr(name, '/') ? "../" : "", init)));
}

/* A ramdisk that was kept on Windows has lost its links, and without this one no init has a /dev.
 */
static void mend_ueventd(const char *init)
{
    const struct member *rc = member_follow(&image.members, "/init.rc");
    const struct member *sbin = member_find(&image.members, "sbin");
    const struct member *program = member_follow(&image.members, "/sbin/ueventd");
    struct member *file = member_find(&image.members, "sbin/ueventd");
    struct bytes target = bytes_of_text(formatted("../%s", init));

    if (!rc || !strstr(member_text(rc), "\nservice ueventd /sbin/ueventd"))
        return;
    if ((sbin && !S_ISDIR(sbin->mode)) || (file && !S_ISREG(file->mode)))
        return;
    if (program &&
        (bytes_start_with(program->data, "\177ELF") || bytes_start_with(program->data, "#!")))
        return;
    say("Mended:     /sbin/ueventd was %s, and is a link to init again\n",
        file ? "no program" : "missing");
    if (file)
        member_change(&image.members, file, S_IFLNK | 0777, target);
    else
        member_add(&image.members, "sbin/ueventd", S_IFLNK | 0777, target);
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

static void append_to(const char *path, const struct lifted *lines, const char *what)
{
    const struct member *file = member_follow(&image.members, path);
    struct bytes text = {NULL, 0, 0};

    if (!lines->rows)
        return;
    if (file)
        bytes_add(&text, file->data.at, file->data.length);
    if (text.length && text.at[text.length - 1] != '\n')
        bytes_add(&text, "\n", 1);
    bytes_add(&text, lines->text.at, lines->text.length);
    put_file(file ? file->name : path + 1, S_IFREG | 0644, text);
    say("Lifted:     %s, into %s\n", what, path);
}

/* Returns true if the port has written the list, and so may still change it. */
static int lift_rc_files(void)
{
    int is_new = !member_find(&image.members, last_path_part(RC_FILES_PATH));
    struct lifted list;

    if (!boots.all[0].files.count || !release->has_dialects)
        return 0;
    list.text = rc_files_text(&boots, NULL);
    list.rows = (int)boots.all[0].files.count;
    lift(last_path_part(RC_FILES_PATH), &list, "rc files that its init reads unasked");
    return is_new;
}

/* A boot of the full build shows what is missing. The new init can be tailored only afterwards,
 * since it must have the keywords of the lines that are added here. */
static void carry_over(void)
{
    struct boot *usual = &boots.all[0];
    int may_list_a_file = lift_rc_files();
    struct lifted lines;

    usual->phone.hides_policy = 1;
    trial_run(&usual->phone, &image.members, new_init_untailored(), "retroinit", &usual->ours);
    if (trial_failure(&usual->ours))
        return;
    carry_files(&boots, &lines);
    if (lines.rows && may_list_a_file) {
        lift(last_path_part(PORTED_RC_PATH), &lines,
             "nodes, links and directories that its init makes unasked");
        put_file(last_path_part(RC_FILES_PATH), S_IFREG | 0644,
                 rc_files_text(&boots, PORTED_RC_PATH));
    }
    carry_properties(&boots, &lines);
    append_to(DEFAULT_PROP_PATH, &lines,
              formatted("%d properties that its init sets unasked", lines.rows));
    carry_firmware_directories(&boots, &lines);
    append_to("/ueventd.rc", &lines,
              formatted("%d directories that its init searches for firmware", lines.rows));
}

/* Such an init is also the program that the kernel calls when it wants a module. */
static void carry_drivers(const char *init)
{
    struct lifted lines;

    carry_module_loading(old.binary->data, &lines);
    append_to("/ueventd.rc", &lines, "loading drivers by their aliases");
    if (lines.rows && !member_find(&image.members, "sbin/modprobe"))
        member_add(&image.members, "sbin/modprobe", S_IFLNK | 0777,
                   bytes_of_text(formatted("../%s", init)));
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
    old_init_find(&image.members, init, &old);
    if (!old.binary && !options.force)
        refuse_packed_init(input);
    say("Image:      %s; %s\n", image.kind,
        image.compression ? image.compression->name : "not compressed");
    settle_release();
    new_init_require(&old.program);
    if (old.binary && old.binary != init)
        replaced = old.binary->name;
    else if (same(image_first_program(&image), "/init"))
        replaced = "init";
    else
        replaced = init->name;
    mend_ueventd(replaced);
    obstacle = why_not_to_run();
    if (!obstacle)
        run_old_init(users_cmdline);
    if (!obstacle && trial_failure(&asked.theirs))
        obstacle =
            formatted("the image's own init could not be run: %s", trial_failure(&asked.theirs));
    lift_tables(init);
    before = *(old.binary ? old.binary : init);
    old.binary = old.binary ? &before : NULL;
    state_release();
    add_initctl(replaced);
    if (old.binary && !old.is_retroinit)
        carry_drivers(replaced);
    if (!obstacle)
        carry_over();
    new_init = new_init_for(&image);
    put_file(replaced, S_IFREG | 0750, new_init);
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

    if (options.operands.count == 1)
        input = options.operands.items[0];
    if (!input || !options.output)
        die(EXIT_BAD_USAGE, "port needs an image, and -o FILE");
    obstacle = port_in_memory(input);
    must(image_write(&image, &out), "%s", options.output);
    printf("            the image from %lu to %lu\n", (unsigned long)image.file.length,
           (unsigned long)out.length);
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

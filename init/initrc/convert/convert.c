/* initrc convert: from a BusyBox root's own files to retroinit's. /etc/fstab needs no converting,
 * since BusyBox's mount goes on reading it. */
#include "initrc/convert/convert.h"
#include "features/services/habits.h"
#include "initrc/image/output.h"
#include "initrc/model/root.h"
#include "initrc/tailor/own_init.h"
#include "lib/sys/directory.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

#include <stdio.h>

enum { INIT_RC, UEVENTD_RC, DEFAULT_PROP, FILE_COUNT };

static const char *const names[FILE_COUNT] = {"init.rc", "ueventd.rc", "default.prop"};

static void note_node(const char *path, const char *name, void *example)
{
    static const char *const for_init[] = {"console", "null", NULL};
    struct stat info;

    if (lstat(real_path(path), &info) == 0 && (S_ISCHR(info.st_mode) || S_ISBLK(info.st_mode)) &&
        !is_one_of(name, for_init))
        *(const char **)example = formatted("%s", path);
}

static void report_dev(void)
{
    const char *example = NULL;

    directory_for_each("/dev", note_node, &example); /* the root may have none */
    fprintf(
        stderr,
        "initrc: /dev is the kernel's devtmpfs from the start. It has the directories pts and shm, and init's socket and properties. "
        "Those two are bound into any later /dev\n");
    if (example)
        fprintf(stderr,
                "initrc: warning: that hides the root's own nodes, such as %s, and their modes\n",
                escaped(example));
}

/* A ueventd.rc from an earlier conversion would take the job from mdev. */
static void write_files(const char *const *texts)
{
    const char *rules = root_display(names[UEVENTD_RC]);
    size_t i;

    for (i = 0; i < FILE_COUNT; i++)
        if (texts[i])
            output_add(root_display(names[i]), bytes_of_text(texts[i]), OUTPUT_CONFIG);
    output_commit();
    for (i = 0; i < FILE_COUNT; i++)
        if (texts[i])
            printf("Wrote %s\n", escaped(root_display(names[i])));
    if (texts[UEVENTD_RC])
        return;
    if (unlink(rules) == 0)
        printf("Removed %s\n", escaped(rules));
    else
        require(errno == ENOENT, "cannot remove %s", rules);
}

int convert_main(void)
{
    const char *texts[FILE_COUNT];
    const char *comments;
    struct listnode entries;
    struct stat info;
    size_t i;

    if (options.operands.count != 1 || stat(options.operands.items[0], &info) < 0 ||
        !S_ISDIR(info.st_mode))
        die(EXIT_BAD_USAGE, "convert needs one directory: the root of a BusyBox system");
    options.root = options.operands.items[--options.operands.count];
    root_set(options.root);
    if (!file_exists("/etc/inittab") && !file_exists("/bin/sh"))
        die(EXIT_PROBLEM, "%s has neither etc/inittab nor bin/sh, so it is no BusyBox root",
            options.root);
    for (i = 0; i < FILE_COUNT; i++)
        if (lstat(root_display(names[i]), &info) == 0 && !options.force)
            die(EXIT_PROBLEM, "%s exists, so nothing is written; --force replaces it",
                root_display(names[i]));
    comments = entries_read(&entries);
    texts[UEVENTD_RC] = mdev_convert();
    texts[INIT_RC] = inittab_convert(&entries, comments, texts[UEVENTD_RC]);
    texts[DEFAULT_PROP] = "# Programs are started as BusyBox's init started them.\n"
                          "ro.boot.release=linux\n" INITTAB_PROPERTY "=1\n";
    report_dev();
    write_files(texts);
    own_init_judge();
    return check_main();
}

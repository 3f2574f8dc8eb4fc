/* initrc convert: from a BusyBox root's own files to retroinit's. /etc/fstab needs no converting,
 * since init reads it as it is. */
#include "initrc/convert/convert.h"
#include "initrc/image/output.h"
#include "initrc/model/root.h"
#include "initrc/tailor/own_init.h"
#include "lib/sys/file.h"

static const char *default_prop(void)
{
    return "# Programs get the umask, the variables and the groups that BusyBox's init gave them.\n"
           "ro.boot.release=linux\n";
}

static const struct {
    const char *name;
    const char *(*text)(void);
} files[] = {
    {"init.rc", inittab_convert}, {"ueventd.rc", mdev_convert}, {"default.prop", default_prop}};

/* The check cannot tell: it takes the host's modes for no guide to the device's. */
static void warn_of_open_fstab(void)
{
    struct stat info;

    if (stat(real_path("/etc/fstab"), &info) == 0 && info.st_mode & (S_IWGRP | S_IWOTH))
        fprintf(
            stderr,
            "initrc: warning: init refuses an /etc/fstab that others may write to: chmod go-w %s\n",
            escaped(root_display("/etc/fstab")));
}

int convert_main(void)
{
    const char *paths[COUNT_OF(files)], *texts[COUNT_OF(files)];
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
    for (i = 0; i < COUNT_OF(files); i++) {
        paths[i] = root_display(files[i].name);
        if (lstat(paths[i], &info) == 0 && !options.force)
            die(EXIT_PROBLEM, "%s exists, so nothing is written; --force replaces it", paths[i]);
    }
    for (i = 0; i < COUNT_OF(files); i++)
        texts[i] = files[i].text();
    for (i = 0; i < COUNT_OF(files); i++)
        output_add(paths[i], bytes_of_text(texts[i]), OUTPUT_CONFIG);
    output_commit();
    for (i = 0; i < COUNT_OF(files); i++)
        printf("Wrote %s\n", escaped(paths[i]));
    warn_of_open_fstab();
    own_init_judge();
    return check_main();
}

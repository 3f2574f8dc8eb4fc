/* A board's own file is init.<hardware>.rc, but many other files are named like that. */
#include "initrc/model/hardware.h"
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "initrc/model/root.h"
#include "lib/release/release.h"
#include "lib/sys/directory.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"

#include <stdlib.h>

struct rc_names {
    struct strings named;        /* each X of an init.X.rc */
    struct strings imported;     /* each file that an import names */
    struct strings for_recovery; /* each init.recovery.X.rc */
    int has_vendors_files;
};

/* Android's own files, and those that a vendor's init reads by itself. */
static const char *const never_hardware[] = {
    "environ", "usb",      "trace",     "zygote32", "zygote64", "zygote32_64", "zygote64_32",
    "target",  "project",  "fon",       "protect",  "modem",    "charging",    "ssd_nomuser",
    "carrier", "recovery", "superuser", "cm",       NULL};
static const char *const emulators[] = {"goldfish", "ranchu", NULL};

static void note_imports(const char *path, struct strings *imported)
{
    struct contents contents;
    char *rest, *line;

    if (text_read(path, &contents, NULL) < 0)
        return;
    for (rest = contents.text; (line = text_cut(&rest, '\n'));)
        if (same(text_cut_word(&line), "import"))
            strings_add(imported, formatted("%s", last_path_part(text_cut_word(&line))));
    file_release(&contents);
}

static void note_file(const char *path, const char *name, void *context)
{
    struct rc_names *names = context;
    const char *middle = NULL;

    if (glob_match("init.?*.rc", name, 0))
        middle =
            formatted("%.*s", (int)(strlen(name) - strlen("init..rc")), name + strlen("init."));
    if (glob_match("*.rc", name, 0))
        note_imports(path, &names->imported);
    if (glob_match("init.recovery.?*.rc", name, 0))
        strings_add(&names->for_recovery, formatted("%s", name));
    if (same(name, "meta_init.rc") || same(name, "init.target.rc"))
        names->has_vendors_files = 1;
    if (middle && !strchr(middle, '.') && !is_one_of(middle, never_hardware))
        strings_add(&names->named, middle);
}

static int has_companion(const char *name)
{
    return file_exists(formatted("/fstab.%s", name)) ||
           file_exists(formatted("/ueventd.%s.rc", name));
}

/* Higher is likelier. Only the hardware has an fstab or device rules too, and its file is not
 * imported by name. */
static int likelihood(const struct rc_names *names, const char *name)
{
    int is_imported = strings_have(&names->imported, formatted("init.%s.rc", name));

    if (is_one_of(name, emulators))
        return !names->has_vendors_files; /* nearly every ramdisk carries these */
    if (has_companion(name))
        return 4 - 2 * is_imported;
    return 3 * !is_imported;
}

/* From Android 8.0 a vendor has /vendor/etc/init/hw/init.X.rc, beside /vendor/etc/fstab.X. */
static void note_vendors_file(const char *path, const char *name, void *candidates)
{
    const char *hardware = after_prefix(name, "fstab.");

    (void)path;
    if (hardware && file_exists(formatted("/vendor/etc/init/hw/init.%s.rc", hardware)))
        strings_add(candidates, formatted("%s", hardware));
}

/* A recovery imports init.recovery.${ro.hardware}.rc, and other such files by their names. */
static void add_recoverys(const struct rc_names *names, int needs_companion,
                          struct strings *candidates)
{
    size_t i;

    for (i = 0; i < names->for_recovery.count; i++) {
        const char *name = names->for_recovery.items[i];
        const char *hardware = name + strlen("init.recovery.");

        hardware = formatted("%.*s", (int)(strlen(hardware) - strlen(".rc")), hardware);
        if (!strchr(hardware, '.') && !strings_have(&names->imported, name) &&
            (!needs_companion || has_companion(hardware)))
            strings_add(candidates, hardware);
    }
}

void hardware_candidates(struct strings *candidates)
{
    struct rc_names names;
    size_t i;
    int wanted;

    memset(&names, 0, sizeof(names));
    directory_for_each("/", note_file, &names); /* reading /init.rc reports a bad root */
    strings_sort(&names.named);
    for (wanted = 4; wanted && !candidates->count; wanted--)
        for (i = 0; i < names.named.count; i++)
            if (likelihood(&names, names.named.items[i]) == wanted)
                strings_add(candidates, names.named.items[i]);
    if (!release->has_first_stage || candidates->count)
        return;
    note_imports("/system/etc/init/hw/init.rc", &names.imported);
    if (root_is_a_recovery())
        add_recoverys(&names, 1, candidates);
    if (root_is_a_recovery() && !candidates->count)
        add_recoverys(&names, 0, candidates);
    if (!root_is_a_recovery())
        directory_for_each("/vendor/etc", note_vendors_file, candidates); /* it may be missing */
    strings_sort(candidates);
}

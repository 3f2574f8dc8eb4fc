/* The rc files that phone makers' inits are known to read without being told to. This is only a
 * guess, for a root file system without /rc_files, so a ported image's init is built without it. */
#include "boot/imports.h"
#include "core/action.h"
#include "core/property.h"
#include "features/android/vendor/vendor.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"

/* MediaTek's boot modes, by the digit that its kernel gives. The last is the ordinary boot. */
static const struct mediatek_mode {
    const char *digits, *primary, *project;
} mediatek_modes[] = {
    {"1", "/meta_init.rc", "/meta_init.project.rc"},
    {"4", "/factory_init.rc", "/factory_init.project.rc"},
    {"89", "/init.charging.rc", "/init.project.rc"},
    {NULL, NULL, "/init.project.rc"},
};

static const struct mediatek_mode *mediatek; /* NULL in anyone else's root */

static void read_unasked(const char *path, const char *whose)
{
    if (import_if_present(path))
        log_notice("read %s, as %s init does", path, whose);
}

static const struct mediatek_mode *find_mediatek_mode(void)
{
    const struct mediatek_mode *mode = mediatek_modes;
    char text[16] = "";

    if (file_read_value(MEDIATEK_MODE_PATH, text, sizeof(text)) < 0 && !file_was_missing())
        log_failure("cannot read " MEDIATEK_MODE_PATH);
    if (!is_digit(text[0]) || is_digit(text[1]))
        text[0] = '0';
    while (mode->digits && !(strchr(mode->digits, text[0]) && file_exists(mode->primary)))
        mode++;
    return mode;
}

/* MediaTek's init picks its first file by the boot mode. Only a `when` line overrules that. */
int guesses_choose_primary(const char **primary)
{
    if (!release->has_mediatek_files || !vendor_is_mediatek())
        return 0;
    mediatek = find_mediatek_mode();
    vendor_mode_is_guessed = mediatek->primary != NULL;
    if (mediatek->primary)
        *primary = mediatek->primary;
    log_notice("following MediaTek's init, as the tree has /meta_init.rc: starting at %s",
               *primary);
    return 0;
}

int guesses_read_first(const char **primary)
{
    (void)primary;
    if (mediatek)
        read_unasked("/init.aee.customer.rc", "MediaTek's");
    return 0;
}

/* Android's sample line for NAND stands in many an init.rc, and mounts nothing. */
static int something_mounts_system(void)
{
    struct listnode *node, *command;

    list_for_each (node, &action_list)
        list_for_each (command, &node_to_item(node, struct action, alist)->commands)
            if (statement_of(command)->keyword == K_mount &&
                same(statement_word(statement_of(command), 2), "/system") &&
                !after_prefix(statement_word(statement_of(command), 1), "mtd@"))
                return 1;
    return keyword_set_has(commands_in_use, K_mount_all);
}

static void read_mediateks(void)
{
    read_unasked(mediatek->project, "MediaTek's");
    read_unasked("/init.fon.rc", "MediaTek's");
    read_unasked("/init.ssd_nomuser.rc", "MediaTek's");
    read_unasked("/init.protect.rc", "MediaTek's");
    if (import_hardware_file())
        log_notice("read the hardware's own rc file, as MediaTek's init does");
    read_unasked("/init.modem.rc", "MediaTek's");
}

/* The files that no rc file imports, because the vendor's init has their names built in. */
int guesses_read_last(void)
{
    char path[PATH_BYTES_MAX];
    const char *platform = property_get_or("ro.boot.platform", NULL);

    if (!release->has_dialects)
        return 0;
    if (platform && path_format(path, "/init.%s.rc", platform) >= 0)
        read_unasked(path, "Huawei's");
    if (release->reads_target_rc || !something_mounts_system())
        read_unasked("/init.target.rc", "Qualcomm's");
    read_unasked("/lgdms.fota.rc", "LG's");
    if (mediatek)
        read_mediateks();
    return 0;
}

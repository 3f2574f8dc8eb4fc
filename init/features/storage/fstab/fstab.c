/* The commands that take an fstab. The work is done in a child, since a disk may take long; what
 * follows from it, in init. */
#include "features/storage/fstab/fstab.h"
#include "boot/imports.h"
#include "boot/shutdown.h"
#include "core/action.h"
#include "core/lexer.h"
#include "core/property.h"
#include "core/queue.h"
#include "core/runner.h"
#include "features/storage/mount.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "property/expand.h"

static char last_fstab[PATH_BYTES_MAX] SPARSE;
static int has_imported_partitions;

/* The first word that is no --option names the fstab; returns the place after it. */
static char **parse_mount_all(char **args, enum mount_phase *phase, const char **path)
{
    char **rest = NULL;

    *phase = MOUNT_EVERYTHING;
    *path = NULL;
    for (args++; *args; args++) {
        if (same(*args, "--early")) {
            *phase = MOUNT_EARLY;
        } else if (same(*args, "--late")) {
            *phase = MOUNT_LATE;
        } else if (!*path) {
            *path = *args;
            rest = args + 1;
        }
    }
    return rest ? rest : args;
}

static int mount_from_fstab(char **args)
{
    enum mount_phase phase;
    const char *path;

    parse_mount_all(args, &phase, &path);
    if (fstab_read(path) < 0)
        return -1;
    return mount_all(phase);
}

/* The rc files on the partitions come first: they hold the actions that answer the outcome. */
static void import_from_partitions(char **args, char **paths)
{
    int has_paths = 0;
    char **path;

    for (path = paths; *path; path++)
        if (!after_prefix(*path, "--"))
            has_paths = 1;
    if (release->reads_etc_init_in_mount_all && !(has_paths && release->fstab_splits_its_work)) {
        import_partitions();
        has_imported_partitions = 1;
    }
    for (path = paths; *path; path++)
        if (!after_prefix(*path, "--") &&
            (import_now(*path) < 0 ||
             (HAS_FEATURE(reload) && !symbol_intern(SYMBOL_LATE_PATH, *path))))
            log_failed_command(args);
}

static void import_paths_again(struct statement *command, const char *file)
{
    char *args[WORDS_SIZE], **word, path[PATH_BYTES_MAX];
    struct place place;

    place.file = file;
    place.line = command->line;
    command_unpack(command, args);
    for (word = args + 1; *word; word++)
        if (expand_word(*word, EXPAND_COMMAND, path, sizeof(path)) >= 0 &&
            symbol_find(SYMBOL_LATE_PATH, path) && import_now(path) < 0)
            log_at(LOG_ERROR, &place, "cannot import %s: %s", path, fail_reason());
}

/* A reload mounts nothing, but reads what mount_all has read, as far as a line still names it. */
int fstab_import_again(void)
{
    struct listnode *node, *command;

    if (!HAS_FEATURE(reload))
        return 0;
    if (has_imported_partitions)
        import_partitions();
    list_for_each (node, &action_list) {
        const struct action *action = node_to_item(node, struct action, alist);

        list_for_each (command, &action->commands)
            if (statement_of(command)->keyword == K_mount_all)
                import_paths_again(statement_of(command), action->place.file);
    }
    return 0;
}

static void set_encrypted(const char *type)
{
    property_publish("ro.crypto.state", "encrypted");
    if (release->sets_crypto_type)
        property_publish("ro.crypto.type", type);
}

static int call_vold(const char *event, const char *request)
{
    if (release->calls_vold_by_event)
        return queue_event(event);
    property_publish("vold.decrypt", request);
    return 0;
}

/* Android's main services wait for `nonencrypted`, or else for vold. */
static int report_outcome(int outcome)
{
    if (outcome == MOUNTED_ENCRYPTED_FILES && release->sets_file_policies) {
        int answer = hook_FILES_ARE_ENCRYPTED();

        if (answer < 0)
            return -1;
        if (answer != HANDLED)
            return fail("file-based encryption is not in this build");
    }
    switch (outcome) {
    case MOUNTED_TMPFS:
        set_encrypted("block");
        return call_vold("defaultcrypto", boot_is_staged() ? "trigger_default_encryption" : "1");
    case UNMOUNTED_TO_ENCRYPT:
        return call_vold("encrypt", "trigger_encryption");
    case MOUNTED_ENCRYPTED_FILES:
        set_encrypted("file");
        return queue_event("nonencrypted");
    case MOUNTED_UNENCRYPTABLE:
        if (release->says_crypto_is_unsupported && !property_get("ro.crypto.state")) {
            property_publish("ro.crypto.state", "unsupported");
            return queue_event("nonencrypted");
        }
        return report_unencrypted();
    case MOUNTED_ALL:
        return report_unencrypted();
    case MOUNTED_SOME:
        return 0;
    default:
        if (release->counts_on_nonencrypted || event_has_actions("nonencrypted"))
            return fail("'nonencrypted' does not fire, so what waits for it will not start");
        return 0;
    }
}

static int after_mount_all(char **args)
{
    enum mount_phase phase;
    const char *path;
    char **imports = parse_mount_all(args, &phase, &path);
    int outcome = running->child_status;

    path_format(last_fstab, "%s", path ? path : "");
    if (outcome == RECOVERY_MUST_WIPE) {
        log_at(LOG_ERROR, &running->place, "/data is blank: rebooting for recovery to wipe it");
        shutdown_to_target("recovery");
        return 0;
    }
    if (outcome == CHECKER_WANTS_REBOOT) {
        shutdown_to_target("");
        return 0;
    }
    hook_FSTAB_MOUNTED();
    if (phase != MOUNT_LATE || !release->fstab_splits_its_work)
        import_from_partitions(args, imports);
    if (phase == MOUNT_EARLY && (DRY_RUN || release->fstab_splits_its_work))
        return 0;
    return report_outcome(outcome);
}

/* A child checks and mounts, which can take minutes. Its exit status tells after_mount_all what
 * became of /data. */
int do_mount_all(char **args)
{
    char **word;

    for (word = args + 1; *word; word++)
        if (after_prefix(*word, "--") && !same(*word, "--early") && !same(*word, "--late"))
            return fail("unknown option '%s'", *word);
    if (only_checking_command())
        return 0;
    return command_in_child(mount_from_fstab, args, after_mount_all);
}

int do_umount_all(char **args)
{
    if (fstab_read(args[1]) < 0)
        return -1;
    return umount_all();
}

int do_swapon_all(char **args)
{
    if (fstab_read(args[1]) < 0)
        return -1;
    return swapon_all();
}

/* Takes /data's line from the fstab of the latest mount_all. */
int do_remount_userdata(char **args)
{
    const char *path = *last_fstab ? last_fstab : NULL;

    (void)args;
    if (fstab_read(path) < 0)
        return -1;
    return remount_from_fstab("/data");
}

/* What init knows of the recovery system. The fstab says where it is. */

#define IMAGE_ID_AT 576
#define IMAGE_ID_BYTES 32

/* From ro.recovery_id the system tells whether recovery needs to be updated. */
int recovery_publish_id(void)
{
    char space[PROPERTY_VALUE_MAX];
    unsigned char id[IMAGE_ID_BYTES];
    struct buffer text;
    size_t i;

    if (!release->sets_recovery_id || property_get("ro.recovery_id"))
        return 0;
    if (fstab_read(NULL) < 0 || fstab_read_bytes("/recovery", IMAGE_ID_AT, id, sizeof(id)) < 0) {
        log_at(LOG_WARNING, NULL, "ro.recovery_id stays unset: %s", fail_reason());
        return 0;
    }
    buffer_open(&text, space, sizeof(space));
    buffer_format(&text, "0x");
    for (i = 0; i < sizeof(id); i++)
        buffer_format(&text, "%02x", id[i]);
    property_publish("ro.recovery_id", space);
    return 0;
}

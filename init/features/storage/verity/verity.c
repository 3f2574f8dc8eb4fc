/* Telling the system which of its partitions are verified, and how. */
#include "features/storage/verity/verity.h"
#include "boot/shutdown.h"
#include "core/property.h"
#include "core/queue.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"

/* What the child finds out, for init to publish. */
static struct verified {
    char name[PARTITION_NAME_MAX];
    enum verity_mode mode;
} * findings;

static void publish(const char *name, int value)
{
    char property[PROPERTY_NAME_MAX + 1], digit[12];

    text_format(property, sizeof(property), "partition.%s.verified", name);
    text_format(digit, sizeof(digit), "%d", value);
    property_publish(property, digit);
}

static int has_finding(const char *name)
{
    int i;

    for (i = 0; findings && i < VERITY_PARTITIONS_MAX; i++)
        if (same(findings[i].name, name))
            return 1;
    return 0;
}

/* For 5.x, which has no modes, and for devices that an earlier program has set up. */
static int mark_if_verified(const char *source, const char *directory, const char *type)
{
    const char *name = "system";
    struct stat info;
    int status = -1;
    int mapper;

    (void)type;
    if (!same(directory, "/"))
        name = last_path_part(directory);
    if (!after_prefix(source, "/dev/") || has_finding(name))
        return 0;
    if (stat(source, &info) < 0)
        return 0;
    if (!S_ISBLK(info.st_mode))
        return 0;
    mapper = mapper_open();
    if (mapper >= 0)
        status = close_after(mapper, mapper_verity_status(mapper, "", info.st_rdev));
    if (status < 0 && fail_cause() != ENOENT)
        log_failure("cannot tell whether %s is verified", source);
    if (status > 0)
        publish(name, 1);
    return 0;
}

int verity_mark_mounted(void)
{
    if (release->marks_verified_at_mount && mounts_for_each(mark_if_verified) < 0)
        log_failure("cannot tell which partitions are verified");
    return 0;
}

/* A board need not have an fstab of its hardware's name. */
static int read_own_fstab(void)
{
    if (fstab_read(NULL) < 0 && (release->marks_only_the_fstabs_devices || fail_cause() != ENOENT))
        return -1;
    return 0;
}

static enum verity_mode mode_of(const struct fstab_entry *entry)
{
    char device[PATH_BYTES_MAX];
    struct verity_metadata metadata;
    int has_signature = source_await(entry->mount.source, entry->mount.wait_ms, device) >= 0 &&
                        verity_read_metadata(device, &metadata) == 0 && !metadata.is_disabled;

    return verity_choose_mode(entry, has_signature ? metadata.signature : NULL);
}

/* Returns true if some partition is no longer held to its hashes. */
static int load_modes(char **args)
{
    struct listnode *node;
    int is_lenient = 0;

    (void)args;
    if (read_own_fstab() < 0)
        return -1;
    list_for_each (node, &fstab) {
        if (fstab_entry_of(node)->manager_flags & FS_VERIFY) {
            enum verity_mode mode = mode_of(fstab_entry_of(node));

            if (mode == VERITY_ONLY_LOGS)
                is_lenient = 1;
            if (mode != VERITY_RESTARTS && !release->verity_trips_into_logging)
                is_lenient = 1;
        }
    }
    return is_lenient;
}

static int announce_leniency(char **args)
{
    (void)args;
    if (running->child_status <= 0)
        return 0;
    return queue_event("verity-logging");
}

/* A child reads the stored modes, since they are on a disk. */
int do_verity_load_state(char **args)
{
    if (!release->verity_has_modes)
        return 0;
    return command_in_child(load_modes, args, announce_leniency);
}

static int examine(const struct fstab_entry *entry, struct verified *finding)
{
    int mapper = mapper_open();
    int status;

    if (mapper < 0)
        return -1;
    status = close_after(mapper, mapper_verity_status(mapper, verity_name(entry), 0));
    if (status <= 0)
        return status;
    finding->mode = mode_of(entry);
    if (status == 'C' && release->verity_trips_into_logging) {
        finding->mode = VERITY_ONLY_LOGS;
        if (entry->verity_state && verity_store_mode(entry, finding->mode) < 0)
            log_failure("cannot store dm-verity's mode in %s", entry->verity_state);
    }
    return text_format(finding->name, sizeof(finding->name), "%s", verity_name(entry));
}

static int examine_all(char **args)
{
    struct listnode *node;
    int count = 0;

    (void)args;
    if (read_own_fstab() < 0)
        return -1;
    list_for_each (node, &fstab) {
        const struct fstab_entry *entry = fstab_entry_of(node);

        if (!(entry->manager_flags & FS_VERIFY) || has_finding(verity_name(entry)))
            continue;
        if (count == VERITY_PARTITIONS_MAX)
            return fail("more than %d partitions are verified", count);
        if (examine(entry, &findings[count++]) < 0)
            log_at(LOG_ERROR, &entry->place, "cannot tell whether %s is verified: %s",
                   entry->mount.target, fail_reason());
    }
    return 0;
}

static int publish_findings(char **args)
{
    int i;

    (void)args;
    for (i = 0; i < VERITY_PARTITIONS_MAX; i++)
        if (*findings[i].name)
            publish(findings[i].name, (int)findings[i].mode);
    if (release->marks_only_the_fstabs_devices)
        return 0;
    return mounts_for_each(mark_if_verified);
}

/* A child examines the partitions, and init publishes what that has left in shared memory. */
int do_verity_update_state(char **args)
{
    const size_t size = VERITY_PARTITIONS_MAX * sizeof(*findings);

    if (!findings)
        findings = memory_borrow_shared(size);
    if (!findings)
        return -1;
    memset(findings, 0, size);
    if (release->verity_has_modes)
        return command_in_child(examine_all, args, publish_findings);
    return publish_findings(args);
}

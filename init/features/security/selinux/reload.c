/* Loading the policy and its contexts again, when selinux.reload_policy is set to 1. All three
 * files are read before any takes effect, so after a failure the old ones stay. */
#include "core/property.h"
#include "features/security/selinux/selinux.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/file.h"
#include "lib/sys/hook.h"
#include "lib/sys/limits.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"
#include "lib/text/number.h"

#define UPDATE_DIRECTORY "/data/security/current"

/* ueventd may not look into /data, so it gets a copy of the file contexts, and a count of the
 * reloads. */
#define COPY_PATH "/dev/.file_contexts"
#define COUNT_PATH "/dev/.policy_reloads"

struct policy_files {
    char policy[PATH_BYTES_MAX], files[PATH_BYTES_MAX], properties[PATH_BYTES_MAX];
};

static int is_updated; /* the policy in force is from /data */

static void name_files(const char *directory, struct policy_files *names)
{
    path_format(names->policy, "%s/sepolicy", directory);
    contexts_path(directory, names->files);
    path_format(names->properties, "%s" PROPERTY_CONTEXTS_PATH, directory);
}

static void prefer(char *path, const char *directory)
{
    char other[PATH_BYTES_MAX];

    if (path_format(other, "%s%s", directory, path) >= 0 && file_exists(other))
        path_format(path, "%s", other);
}

/* An update fits only the system that it was made for. */
static int update_fits(const struct policy_files *update)
{
    char own[LOG_STRING_MAX], its[LOG_STRING_MAX];

    if (file_read_value(UPDATE_DIRECTORY "/selinux_version", its, sizeof(its)) < 0)
        return 0;
    if (file_read_value("/selinux_version", own, sizeof(own)) < 0 || !same(own, its))
        return 0;
    return file_exists(update->policy) && file_exists(update->files) &&
           file_exists(update->properties);
}

/* Returns false if there is nothing to do, as at nearly every boot of the later releases. */
static int choose_files(struct policy_files *names)
{
    if (release->reloads_matching_version) {
        name_files(UPDATE_DIRECTORY, names);
        if (update_fits(names))
            return 1;
    }
    name_files("", names);
    if (release->reloads_from_data_system || release->reloads_from_data_security) {
        const char *directory =
            release->reloads_from_data_system ? "/data/system" : UPDATE_DIRECTORY;

        prefer(names->policy, directory);
        prefer(names->files, directory);
        prefer(names->properties, release->reloads_from_data_system ? directory : "/data/security");
    }
    return !release->reloads_matching_version || is_updated;
}

static int copy_contexts(const char *path)
{
    int from = file_open(path, O_RDONLY);
    int to;

    if (from < 0)
        return -1;
    to = file_create(COPY_PATH);
    if (to < 0)
        return close_after(from, -1);
    return close_after(from, close_after(to, file_stream(from, to)));
}

static void tell_ueventd(const char *path)
{
    static int reloads;

    if (copy_contexts(path) == 0) {
        reloads++;
        if (file_write_number(COUNT_PATH, reloads) == 0)
            return;
    }
    log_failure("ueventd keeps the old labels");
}

static int reload(const struct policy_files *names)
{
    struct file_contexts files;
    struct prefixes properties;

    memset(&properties, 0, sizeof(properties));
    if (contexts_read(names->files, &files) < 0)
        return -1;
    if ((file_exists(names->properties) && prefixes_read(names->properties, &properties) < 0) ||
        selinux_load_policy(names->policy) < 0) {
        contexts_release(&files);
        prefixes_release(&properties);
        return -1;
    }
    contexts_release(&file_contexts);
    file_contexts = files;
    prefixes_release(&property_contexts);
    property_contexts = properties;
    is_updated = after_prefix(names->policy, "/data/") != NULL;
    if (release->reloads_matching_version)
        tell_ueventd(names->files);
    log_notice("loaded the policy again, from %s", names->policy);
    return 0;
}

/* A policy that fails to load leaves the old one in force. */
int selinux_reload_on_request(const struct assignment *change)
{
    struct policy_files names;

    if (selinux_is_on() && same(change->name, "selinux.reload_policy") &&
        same(change->value, "1") && choose_files(&names) && reload(&names) < 0)
        log_failure("the policy stays as it is");
    return 0;
}

void selinux_follow_reload(void)
{
    static int64_t followed;
    char text[16];
    int64_t count;

    if (file_read_value(COUNT_PATH, text, sizeof(text)) > 0)
        count = word_to_number(text, 10);
    else
        count = followed;
    if (count != followed)
        labels_parse_file(COPY_PATH);
    followed = count;
}

/* Commands about APEX packages, which another program has mounted under /apex. */
#include "boot/ids.h"
#include "boot/imports.h"
#include "builtins/builtins.h"
#include "core/property.h"
#include "core/service.h"
#include "lib/release/release.h"
#include "lib/sys/create.h"
#include "lib/sys/directory.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "lib/text/number.h"

#define LINKERCONFIG "/apex/com.android.runtime/bin/linkerconfig"
#define LINKERCONFIG_OF_11 "/system/bin/linkerconfig"
#define API_LEVEL_MAX 99

static int configs_are_read;

/* An updatable service may be about to get a newer definition, if any action will read one. */
int apex_put_off_start(struct service *service)
{
    int will_be_read =
        !configs_are_read && (keyword_set_has(commands_in_use, K_parse_apex_configs) ||
                              keyword_set_has(commands_in_use, K_perform_apex_config));

    if (!will_be_read || !has_option(service->definition, K_updatable))
        return 0;
    return K_updatable;
}

int do_update_linker_config(char **args)
{
    const char *argv[] = {LINKERCONFIG, "--target", "/linkerconfig", NULL};

    (void)args;
    if (!file_exists(LINKERCONFIG) && file_exists(LINKERCONFIG_OF_11))
        argv[0] = LINKERCONFIG_OF_11;
    return exec_program(argv);
}

/* Each package is mounted twice, once with "@version" after its name. The policy does not let init
 * stat the list that lies among them, so a directory is told by its ".". */
static int is_package(const char *path, const char *name)
{
    char itself[PATH_BYTES_MAX];

    return !strchr(name, '@') && path_format(itself, "%s/.", path) >= 0 && file_exists(itself);
}

/* NAME.rc counts as NAME.0rc. Returns -1 for any other file, and the length of "NAME." besides. */
static int api_level_of(const char *path, size_t *stem)
{
    const char *suffix = strrchr(path, '.');
    int64_t level = 0;

    if (!suffix++)
        return -1;
    *stem = (size_t)(suffix - path);
    if (release->has_versioned_apex_rc && is_digit(*suffix))
        level = scan_digits(&suffix, 10);
    if (!same(suffix, "rc") || level > API_LEVEL_MAX)
        return -1;
    return (int)level;
}

/* Of the files with one name, only that for the highest API level that this system has is read. */
static void find_config(const char *path, const char *name, void *context)
{
    char later[PATH_BYTES_MAX];
    size_t stem = 0;
    int level = api_level_of(path, &stem);
    int64_t own_level = 0;

    (void)name;
    (void)context;
    if (release->has_versioned_apex_rc)
        own_level = word_to_number(property_get_or("ro.build.version.sdk", "33"), 10);
    if (level < 0 || (level > 0 && level > own_level))
        return;
    while (level++ < own_level && level <= API_LEVEL_MAX)
        if (path_format(later, "%.*s%drc", (int)stem, path, level) >= 0 && file_exists(later))
            return;
    import_in_name_order(path);
}

static void find_configs(const char *path, const char *name, void *context)
{
    char directory[PATH_BYTES_MAX];

    if (is_package(path, name) && path_format(directory, "%s/etc", path) >= 0 &&
        directory_for_each(directory, find_config, context) < 0 && !file_was_missing())
        log_failure("cannot read %s", directory);
}

static void read_configs(void)
{
    if (directory_for_each("/apex", find_configs, NULL) < 0 && !file_was_missing())
        log_failure("cannot read /apex");
    import_pending();
}

int apex_import_again(void)
{
    if (configs_are_read)
        read_configs();
    return 0;
}

/* Reads /apex/NAME/etc, and then starts the services that were waiting for that. */
int do_parse_apex_configs(char **args)
{
    struct listnode *node;

    (void)args;
    read_configs();
    configs_are_read = 1;
    list_for_each (node, &service_list)
        if (service_of(node, slist)->put_off_by == K_updatable)
            service_start(service_of(node, slist));
    return 0;
}

static int make_system_directory(char *directory)
{
    if (make_parents(directory) < 0)
        return -1;
    if (mkdir(directory, 0771) < 0 && errno != EEXIST)
        return -1;
    return lchown(directory, AID_ROOT, AID_SYSTEM);
}

static void make_data_directory(const char *path, const char *name, void *context)
{
    char directory[PATH_BYTES_MAX];

    (void)context;
    if (!is_package(path, name))
        return;
    if (path_format(directory, "/data/misc/apexdata/%s", name) < 0 ||
        make_system_directory(directory) < 0)
        log_failure("cannot make %s", directory);
}

/* Later releases do three steps with this one keyword. */
int do_perform_apex_config(char **args)
{
    if (!DRY_RUN)
        directory_for_each("/apex", make_data_directory, NULL); /* the next step reports on /apex */
    do_parse_apex_configs(args);
    if (DRY_RUN)
        return 0;
    return do_update_linker_config(args);
}

/* There is only one mount namespace here. What is left to do is to show the linker its full
 * configuration. */
int do_enter_default_mount_ns(char **args)
{
    (void)args;
    if (!file_exists("/linkerconfig/default"))
        return 0;
    return mount("/linkerconfig/default", "/linkerconfig", NULL, MS_BIND | MS_REC, NULL);
}

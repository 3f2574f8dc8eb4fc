/* Commands about APEX packages, which another program has mounted under /apex. */
#include "builtins/exec.h"
#include "core/service.h"
#include "rc/imports.h"
#include "selinux/create.h"
#include "sys/directory.h"
#include "sys/file.h"
#include "text/glob.h"
#include "text/ids.h"

#define LINKERCONFIG "/apex/com.android.runtime/bin/linkerconfig"

int do_update_linker_config(char **args)
{
    (void)args;
    return exec_word_list(LINKERCONFIG "\0--target\0/linkerconfig\0");
}

/* Each package is mounted twice, once with "@version" after its name. */
static int is_package(const char *path, const char *name)
{
    struct stat info;

    return !strchr(name, '@') && stat(real_path(path), &info) == 0 && S_ISDIR(info.st_mode);
}

static void find_config(const char *path, const char *name, void *context)
{
    (void)context;
    if (glob_match("*.rc", name, 0))
        import_in_name_order(path);
}

static void find_configs(const char *path, const char *name, void *context)
{
    char directory[PATH_BYTES_MAX];

    if (is_package(path, name) && path_format(directory, "%s/etc", path) >= 0 &&
        directory_for_each(directory, find_config, context) < 0 && !file_was_missing())
        log_failure("cannot read %s", directory);
}

int do_parse_apex_configs(char **args)
{
    struct listnode *node;

    (void)args;
    if (directory_for_each("/apex", find_configs, NULL) < 0 && !file_was_missing())
        log_failure("cannot read /apex");
    import_pending();
    services_have_apex = 1;
    list_for_each (node, &service_list)
        if (service_of(node, slist)->awaits_apex)
            service_start(service_of(node, slist));
    return 0;
}

static void make_data_directory(const char *path, const char *name, void *context)
{
    char directory[PATH_BYTES_MAX];

    (void)context;
    if (is_package(path, name) &&
        (path_format(directory, "/data/misc/apexdata/%s", name) < 0 ||
         make_parents(directory) < 0 || (mkdir(directory, 0771) < 0 && errno != EEXIST) ||
         lchown(directory, AID_ROOT, AID_SYSTEM) < 0))
        log_failure("cannot make %s", directory);
}

int do_perform_apex_config(char **args)
{
    if (!DRY_RUN)
        directory_for_each("/apex", make_data_directory, NULL); /* the next step reports on /apex */
    do_parse_apex_configs(args);
    return DRY_RUN ? 0 : do_update_linker_config(args);
}

int do_enter_default_mount_ns(char **args)
{
    (void)args;
    if (!file_exists("/linkerconfig/default"))
        return 0;
    return mount("/linkerconfig/default", "/linkerconfig", NULL, MS_BIND | MS_REC, NULL);
}

/* Flattened APEX packages, which are plain directories. In Android 11 and 12 init binds each on
 * /apex/NAME. In 10 and 13 apexd does. */
#include "core/property.h"
#include "features/android/treble/treble.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/directory.h"
#include "lib/sys/fail.h"
#include "lib/sys/log.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"

#define INFO_LIST_PATH "/apex/apex-info-list.xml"
#define INFO_LIST_BYTES (256 * 1024L)
#define PLAIN_CHARACTERS "._-" /* with letters and digits, they need no escape in XML */

enum { NAME_FIELD = 1, VERSION_FIELD = 2, VERSION_NAME_FIELD = 5 };

static int take_text(const struct proto_field *field, char *text)
{
    if (!field->text.length)
        return 0;
    if (text_format(text, PROPERTY_NAME_MAX, "%.*s", (int)field->text.length, field->text.at) < 0)
        return -1;
    if (strlen(text) != field->text.length || !is_name(text, PLAIN_CHARACTERS) || *text == '.')
        return fail("'%s' is no plain name", text);
    return 0;
}

int apex_parse_manifest(struct span bytes, struct apex_manifest *manifest)
{
    struct proto_field field;

    memset(manifest, 0, sizeof(*manifest));
    while (bytes.length) {
        if (!proto_take_field(&bytes, &field))
            return fail("it is cut short or damaged");
        if (field.number == NAME_FIELD && take_text(&field, manifest->name) < 0)
            return -1;
        if (field.number == VERSION_NAME_FIELD && take_text(&field, manifest->version_name) < 0)
            *manifest->version_name = '\0'; /* nothing depends on it */
        if (field.number == VERSION_FIELD)
            manifest->version = field.value;
    }
    if (!*manifest->name)
        return fail("it has no name");
    if (manifest->version > UINT32_MAX)
        return fail("its version is too large");
    return 0;
}

static int read_manifest(const char *directory, struct apex_manifest *manifest)
{
    char path[PATH_BYTES_MAX];
    struct contents file;
    struct span bytes;
    int result;

    if (path_format(path, "%s/apex_manifest.pb", directory) < 0 || file_read(path, &file, NULL) < 0)
        return fail_while("apex_manifest.pb");
    bytes.at = file.text;
    bytes.length = file.length;
    result = apex_parse_manifest(bytes, manifest);
    file_release(&file);
    if (result < 0)
        return fail_while("apex_manifest.pb");
    return 0;
}

/* Of two packages with one name, the later covers the earlier. */
static int mount_package(const char *directory, struct buffer *list)
{
    char target[PATH_BYTES_MAX];
    struct apex_manifest manifest;

    if (!is_name(directory, PLAIN_CHARACTERS "/@"))
        return fail("its name is not plain");
    if (read_manifest(directory, &manifest) < 0)
        return -1;
    path_format(target, "/apex/%s", manifest.name);
    if (mkdir(target, 0755) < 0 && errno != EEXIST)
        return fail_while("%s", target);
    if (mount(directory, target, NULL, MS_BIND, NULL) < 0)
        return -1;
    buffer_format(
        list,
        "    <apex-info moduleName=\"%s\" modulePath=\"%s\" preinstalledModulePath=\"%s\" "
        "versionCode=\"%u\" versionName=\"%s\" isFactory=\"true\" isActive=\"true\"/>\n",
        manifest.name, directory, directory, (unsigned)manifest.version, manifest.version_name);
    return 0;
}

/* The least name that is greater than the previous one. */
struct next_name {
    char previous[PATH_BYTES_MAX], least[PATH_BYTES_MAX];
};

static void consider(const char *path, const char *name, void *context)
{
    struct next_name *next = context;

    (void)name;
    if (strcmp(path, next->previous) > 0 && (!*next->least || strcmp(path, next->least) < 0))
        path_format(next->least, "%s", path);
}

/* In the order of their names. There are few, so the directory is simply read again for each. */
static void mount_packages_in(const char *directory, struct buffer *list)
{
    struct next_name next;
    struct stat info;

    memset(&next, 0, sizeof(next));
    for (;;) {
        memcpy(next.previous, next.least, sizeof(next.least));
        *next.least = '\0';
        if (directory_for_each(directory, consider, &next) < 0 && !file_was_missing())
            log_failure("cannot read %s", directory);
        if (!*next.least)
            return;
        if (stat(next.least, &info) == 0 && S_ISDIR(info.st_mode) &&
            mount_package(next.least, list) < 0)
            log_failure("cannot mount %s", next.least);
    }
}

/* linkerconfig learns from this list which packages there are. */
static int write_list(const struct buffer *list)
{
    if (list->overflowed)
        return fail("there are too many packages");
    if (file_write(INFO_LIST_PATH, list->text) < 0 || chmod(INFO_LIST_PATH, 0644) < 0)
        return -1;
    if (!selinux_is_on())
        return 0;
    return restorecon(INFO_LIST_PATH, 0);
}

void apex_mount_flattened(void)
{
    static const char *const directories[] = {"/system/apex", "/system_ext/apex", "/product/apex",
                                              "/vendor/apex"};
    char *space = memory_borrow(INFO_LIST_BYTES);
    struct buffer list;
    size_t i;

    if (!space) {
        log_failure("cannot mount the APEX packages");
        return;
    }
    buffer_open(&list, space, INFO_LIST_BYTES);
    buffer_format(&list, "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<apex-info-list>\n");
    for (i = 0; i < COUNT_OF(directories); i++)
        mount_packages_in(directories[i], &list);
    buffer_format(&list, "</apex-info-list>\n");
    if (release->lists_flattened_apexes && write_list(&list) < 0)
        log_failure("cannot write " INFO_LIST_PATH);
    memory_return(space, INFO_LIST_BYTES);
}

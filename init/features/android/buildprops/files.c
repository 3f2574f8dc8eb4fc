/* Which property files Android 8.0 and later read, and in what order.
 *
 * In 8 and 9 the defaults come before the rc files, and the rest at load_system_props. From 10 all
 * come before the rc files, and a later file replaces even an ro.* value of an earlier one. */
#include "property/files.h"
#include "core/property.h"
#include "features/android/buildprops/buildprops.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/file.h"
#include "lib/sys/hook.h"
#include "lib/sys/string.h"

#define SYSTEM_FILE "/system/build.prop"

static int is_reading_first_files; /* no other process exists yet, so none has seen an old value */
static int has_read_system;

static void load(const char *path)
{
    property_load_usual(path, NULL);
}

static void load_first_default(void)
{
    if (file_exists("/system/etc/prop.default"))
        load("/system/etc/prop.default");
    else if (file_exists("/prop.default"))
        load("/prop.default");
    else
        load(DEFAULT_PROP_PATH);
}

/* A partition has its file in etc/, or else the two that an older one has. */
static void load_partition(const char *partition)
{
    char path[PATH_BYTES_MAX];

    path_format(path, "/%s/etc/build.prop", partition);
    load(path);
    if (file_exists(path))
        return;
    path_format(path, "/%s/default.prop", partition);
    load(path);
    path_format(path, "/%s/build.prop", partition);
    load(path);
}

static void load_all_partitions(void)
{
    has_read_system = file_exists(SYSTEM_FILE);
    load("/second_stage_resources/system/etc/ramdisk/build.prop");
    load(SYSTEM_FILE);
    load_partition("system_ext");
    load("/system_dlkm/etc/build.prop");
    load("/vendor/default.prop");
    load("/vendor/build.prop");
    load("/vendor_dlkm/etc/build.prop");
    load("/odm_dlkm/etc/build.prop");
    load_partition("odm");
    load_partition("product");
    load("/product_services/build.prop");
    property_load_usual("/factory/factory.prop", "ro.*");
}

int buildprops_load_defaults(void)
{
    if (!release->has_later_property_files)
        return 0;
    is_reading_first_files = 1;
    load_first_default();
    if (release->reads_all_properties_first) {
        load_all_partitions();
        derive_from_files();
    } else {
        load("/product/build.prop");
        load("/odm/default.prop");
        load("/vendor/default.prop");
    }
    is_reading_first_files = 0;
    derive_usb_controller();
    derive_usb_config();
    return HANDLED;
}

/* From 10 this has something to do only if an rc file has mounted /system meanwhile. */
int buildprops_load_system(void)
{
    if (!release->has_later_property_files)
        return 0;
    if (!release->reads_all_properties_first) {
        load(SYSTEM_FILE);
        load("/system/default.prop");
        load_partition("odm");
        load("/vendor/default.prop");
        load("/vendor/build.prop");
        load("/product/etc/build.prop");
        property_load_usual("/factory/factory.prop", "ro.*");
        hook_SYSTEM_PROPERTIES_READ();
    } else if (!has_read_system && file_exists(SYSTEM_FILE)) {
        load_all_partitions();
        derive_from_files();
    }
    derive_usb_config();
    return HANDLED;
}

/* What the kernel and the boot loader have said stands. */
int buildprops_may_replace(const char *name)
{
    static const char *const kernels[] = {
        "ro.serialno", "ro.bootmode", "ro.baseband",    "ro.bootloader",
        "ro.hardware", "ro.revision", RELEASE_PROPERTY, "ro.property_service.version",
        NULL};

    if (!is_reading_first_files || after_prefix(name, "ro.boot.") || is_one_of(name, kernels))
        return 0;
    return HANDLED;
}

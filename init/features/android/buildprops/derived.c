/* The properties that init works out from others, from Android 8.0. */
#include "core/property.h"
#include "core/service.h"
#include "features/android/buildprops/buildprops.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/directory.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"
#include "lib/text/number.h"

#include <sys/utsname.h>

#define USB_CONFIG "persist.sys.usb.config"
#define USUAL_SOURCE_ORDER "product,odm,vendor,system_ext,system"

/* A build that makes adb ask for its owner's consent is for daily use, and leaves adb off. */
void derive_usb_config(void)
{
    const char *present = property_get_or(USB_CONFIG, "");
    int is_debuggable = property_is("ro.debuggable", "1") && !property_is("ro.adb.secure", "1");
    char with_adb[PROPERTY_VALUE_MAX];

    if (!*present || same(present, "none"))
        property_publish(USB_CONFIG, is_debuggable ? "adb" : "none");
    else if (is_debuggable && !strstr(present, "adb") &&
             text_format(with_adb, sizeof(with_adb), "%s,adb", present) >= 0)
        property_publish(USB_CONFIG, with_adb);
}

static void note_usb_controller(const char *path, const char *name, void *context)
{
    (void)path;
    (void)context;
    property_derive_one("sys.usb.controller", name);
}

/* The rc files bind a USB gadget to it. An old kernel has no such class. */
void derive_usb_controller(void)
{
    directory_for_each("/sys/class/udc", note_usb_controller, NULL);
}

/* The value of the property whose name has those three parts, or "". */
static const char *value_of(const char *start, const char *partition, const char *end)
{
    char name[PROPERTY_NAME_MAX];

    if (text_format(name, sizeof(name), "%s%s.%s", start, partition, end) < 0)
        return "";
    return property_get_or(name, "");
}

static void derive_product_field(const char *field)
{
    char order[PROPERTY_LONG_VALUE_MAX], name[PROPERTY_NAME_MAX];
    char *rest = order;
    const char *partition;

    text_format(order, sizeof(order), "%s",
                property_get_or("ro.product.property_source_order", USUAL_SOURCE_ORDER));
    text_format(name, sizeof(name), "ro.product.%s", field);
    while ((partition = text_cut(&rest, ',')))
        if (*value_of("ro.product.", partition, field))
            property_derive_one(name, value_of("ro.product.", partition, field));
}

static const char *known(const char *name)
{
    return property_get_or(name, "unknown");
}

static void derive_fingerprint(void)
{
    char text[PROPERTY_LONG_VALUE_MAX];

    if (text_format(text, sizeof(text), "%s/%s/%s:%s/%s/%s:%s/%s", known("ro.product.brand"),
                    known("ro.product.name"), known("ro.product.device"),
                    known("ro.build.version.release"), known("ro.build.id"),
                    known("ro.build.version.incremental"), known("ro.build.type"),
                    known("ro.build.tags")) >= 0)
        property_derive_one("ro.build.fingerprint", text);
}

static void derive_abi_lists(void)
{
    static const char *const partitions[] = {"product", "odm", "vendor", "system"};
    char both[PROPERTY_LONG_VALUE_MAX];
    size_t i;

    for (i = 0; i < COUNT_OF(partitions) && !property_get("ro.product.cpu.abilist"); i++) {
        const char *narrow = value_of("ro.", partitions[i], "product.cpu.abilist32");
        const char *wide = value_of("ro.", partitions[i], "product.cpu.abilist64");

        if (!*narrow && !*wide)
            continue;
        property_derive_one("ro.product.cpu.abilist32", narrow);
        property_derive_one("ro.product.cpu.abilist64", wide);
        if (text_format(both, sizeof(both), "%s%s%s", wide, *narrow && *wide ? "," : "", narrow) >=
            0)
            property_publish("ro.product.cpu.abilist", both);
    }
}

/* From Linux 5.5 SELinux checks perf events, so the rc files need not forbid them to all. */
static void describe_kernel(void)
{
    char text[PROPERTY_VALUE_MAX];
    struct utsname kernel;
    const char *at = kernel.release;
    int major, minor;

    if (uname(&kernel) < 0)
        return;
    major = (int)scan_digits(&at, 10);
    if (*at++ != '.')
        return;
    minor = (int)scan_digits(&at, 10);
    text_format(text, sizeof(text), "%d.%d", major, minor);
    if (release->derives_abi_lists)
        property_derive_one("ro.kernel.version", text);
    if (major > 5 || (major == 5 && minor >= 5))
        property_derive_one("sys.init.perf_lsm_hooks", "1");
}

static const char *first_set(const char *name, const char *other)
{
    return property_get_or(name, property_get_or(other, NULL));
}

static void derive_vendor_api_level(void)
{
    const char *board = first_set("ro.board.api_level", "ro.board.first_api_level");
    const char *level = first_set("ro.product.first_api_level", "ro.build.version.sdk");

    if (board && (!level || word_to_number(board, 10) < word_to_number(level, 10)))
        level = board;
    if (level)
        property_derive_one("ro.vendor.api_level", level);
}

void derive_from_files(void)
{
    static const char *const fields[] = {"brand", "device", "manufacturer", "model", "name"};
    size_t i;

    for (i = 0; i < COUNT_OF(fields); i++)
        derive_product_field(fields[i]);
    derive_fingerprint();
    property_derive_one("ro.gsid.image_running", "0");
    if (release->derives_abi_lists)
        derive_abi_lists();
    if (release->reports_perf_hooks) {
        describe_kernel();
        property_derive_one("gsid.image_installed", "0");
    }
    if (release->derives_vendor_api_level)
        derive_vendor_api_level();
}

/* In nanoseconds since the boot, of which init's clock has only the millions. */
int buildprops_note_first_start(struct service *service)
{
    char name[PROPERTY_NAME_MAX], time[PROPERTY_VALUE_MAX];

    if (!release->has_later_property_files || service->state != RUNNING)
        return 0;
    if (text_format(name, sizeof(name), "ro.boottime.%s", service->name) < 0 ||
        !property_name_is_legal(name))
        return 0;
    text_format(time, sizeof(time), "%u000000", (unsigned)service->started_at);
    property_derive_one(name, time);
    return 0;
}

/* Programs wait for this before they read a persist.* property. */
int buildprops_announce_stored(void)
{
    if (release->has_later_property_files)
        property_derive_one("ro.persistent_properties.ready", "true");
    return 0;
}

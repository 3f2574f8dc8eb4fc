/* What MediaTek's init does differently, up to Android 4.4. */
#include "core/property.h"
#include "features/android/vendor/vendor.h"
#include "features/storage/mount.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"

#define SERIAL_NUMBER_PATH "/sys/sys_info/serial_number"
#define CONNECTION_PATH "/sys/bus/platform/drivers/meta_com_id_info/meta_com_id_info"

enum { SINGLE_PORT = 1, NO_MOBILE_LOG = 2 };

static int is_mediateks;

/* Returns the file's first line, or the fallback if there is none. */
static const char *first_line_or(const char *path, char *text, const char *fallback)
{
    char *rest = text;

    if (file_read_value(path, text, PROPERTY_VALUE_MAX) < 0) {
        if (!file_was_missing())
            log_failure("cannot read %s", path);
        return fallback;
    }
    text_cut(&rest, '\n');
    return *text ? text : fallback;
}

/* The boot loader tells META mode and the factory test, by the bits of a digit, how the flashing
 * tool connects. */
static void derive_test_properties(void)
{
    char text[PROPERTY_VALUE_MAX];
    const char *mode = first_line_or(MEDIATEK_MODE_PATH, text, "0");
    const int is_meta = same(mode, "1");
    int bits;

    if (!is_meta && !same(mode, "4"))
        return;
    bits = *first_line_or(CONNECTION_PATH, text, "0") - '0';
    property_derive_one("sys.usb.com_config", bits & SINGLE_PORT ? "1" : "0");
    if (is_meta)
        property_derive_one("sys.mtk.disable.mobile_log_d", bits & NO_MOBILE_LOG ? "1" : "0");
}

/* Without a serial number, adb would not see the phone. */
int mediatek_derive_properties(void)
{
    char text[PROPERTY_VALUE_MAX];

    is_mediateks = release->has_mediatek_files && vendor_is_mediatek();
    if (!is_mediateks)
        return 0;
    mount_is_as_in_4_0 = release->mediatek_mount_reports_data != 0;
    if (!property_get("ro.boot.serialno"))
        property_derive_one("ro.serialno",
                            first_line_or(SERIAL_NUMBER_PATH, text, "0123456789ABCDEF"));
    derive_test_properties();
    return 0;
}

int mediatek_set_umask(void)
{
    if (is_mediateks && release->mediatek_umask_is_0)
        umask(0);
    return 0;
}

/* What init knows of the recovery system. The fstab says where it is. */
#include "core/property.h"
#include "features/storage/fstab/fstab.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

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

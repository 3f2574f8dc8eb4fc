/* What init knows of the recovery system. The fstab says where it is. */
#include "fstab/fstab.h"
#include "property/property.h"
#include "release/release.h"
#include "sys/fail.h"
#include "sys/file.h"
#include "sys/string.h"

#define IMAGE_ID_AT 576
#define IMAGE_ID_BYTES 32

static int read_image_id(const char *source, unsigned char *id)
{
    char device[PATH_BYTES_MAX];
    int fd = source_resolve(source, device) < 0 ? -1 : file_open(device, O_RDONLY);

    return fd < 0 ? -1 : close_after(fd, read_at(fd, IMAGE_ID_AT, id, IMAGE_ID_BYTES));
}

/* From ro.recovery_id the system tells whether recovery needs to be updated. */
int recovery_publish_id(void *subject)
{
    char space[PROPERTY_VALUE_MAX];
    unsigned char id[IMAGE_ID_BYTES];
    const struct fstab_entry *entry;
    struct buffer text;
    size_t i;

    (void)subject;
    if (!release->sets_recovery_id || property_get("ro.recovery_id"))
        return 0;
    entry = fstab_read(NULL) < 0 ? NULL : fstab_find("/recovery");
    if (!entry || read_image_id(entry->mount.source, id) < 0) {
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

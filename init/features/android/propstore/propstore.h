/* Android's single file of stored properties, from Android 9. */
#ifndef FEATURES_PROPSTORE_H
#define FEATURES_PROPSTORE_H

#include "features/common/common.h"
#include "lib/sys/buffer.h"

/* The file is a list of these, in the encoding of protocol buffers. */
struct stored_record {
    struct span whole, name, value;
};

/* Takes the first record off the bytes. Returns false, and leaves them, if none is whole. */
int record_take(struct span *bytes, struct stored_record *record);

void record_add(struct buffer *file, const char *name, const char *value);

/* More than any record of a persist.* property needs. */
#define RECORD_BYTES_MAX (PROPERTY_NAME_MAX + PROPERTY_VALUE_MAX + 16)

#endif

/* The records of persistent_properties. Each is field 1 of the file, and has the name as its own
 * field 1 and the value as its field 2. */
#include "features/android/propstore/propstore.h"

enum { RECORD_FIELD = 1, NAME_FIELD = 1, VALUE_FIELD = 2 };

int record_take(struct span *bytes, struct stored_record *record)
{
    struct span rest = *bytes;
    struct proto_field outer, inner;

    memset(record, 0, sizeof(*record));
    if (!proto_take_field(&rest, &outer) || outer.number != RECORD_FIELD || !outer.text.at)
        return 0;
    record->value.at = "";
    while (outer.text.length) {
        if (!proto_take_field(&outer.text, &inner) || !inner.text.at)
            return 0;
        if (inner.number == NAME_FIELD)
            record->name = inner.text;
        else if (inner.number == VALUE_FIELD)
            record->value = inner.text;
        else
            return 0;
    }
    if (!record->name.length)
        return 0;
    record->whole.at = bytes->at;
    record->whole.length = bytes->length - rest.length;
    *bytes = rest;
    return 1;
}

void record_add(struct buffer *file, const char *name, const char *value)
{
    char space[RECORD_BYTES_MAX];
    struct buffer record;

    buffer_open(&record, space, sizeof(space));
    proto_add_text(&record, NAME_FIELD, name, strlen(name));
    proto_add_text(&record, VALUE_FIELD, value, strlen(value));
    proto_add_text(file, RECORD_FIELD, space, record.length);
    if (record.overflowed)
        file->overflowed = 1;
}

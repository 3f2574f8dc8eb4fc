/* As much of protocol buffers as Android's small files need. A message is a list of fields. Each
 * begins with a number that holds the field's own and its type, and numbers are written seven bits
 * to a byte, lowest first. */
#include "features/common/common.h"
#include "lib/sys/buffer.h"

#define TYPE_BITS 3
#define MORE_FOLLOWS 0x80
#define GROUP_BITS 7

enum { TYPE_NUMBER = 0, TYPE_TEXT = 2 };

static int take_number(struct span *bytes, uint64_t *number)
{
    int shift;

    *number = 0;
    for (shift = 0; bytes->length && shift < 64; shift += GROUP_BITS) {
        unsigned byte = (unsigned char)*bytes->at;

        bytes->at++;
        bytes->length--;
        *number |= (uint64_t)(byte & (MORE_FOLLOWS - 1)) << shift;
        if (!(byte & MORE_FOLLOWS))
            return 1;
    }
    return 0;
}

int proto_take_field(struct span *bytes, struct proto_field *field)
{
    uint64_t key;

    memset(field, 0, sizeof(*field));
    if (!take_number(bytes, &key) || !take_number(bytes, &field->value) || key > UINT32_MAX)
        return 0;
    field->number = (uint32_t)key >> TYPE_BITS;
    if (key % (1U << TYPE_BITS) == TYPE_NUMBER)
        return 1;
    if (key % (1U << TYPE_BITS) != TYPE_TEXT || field->value > bytes->length)
        return 0;
    field->text.at = bytes->at;
    field->text.length = (size_t)field->value;
    bytes->at += field->text.length;
    bytes->length -= field->text.length;
    return 1;
}

static void add_number(struct buffer *message, size_t number)
{
    do {
        char byte = (char)(number & (MORE_FOLLOWS - 1));

        number >>= GROUP_BITS;
        if (number)
            byte = (char)(byte | MORE_FOLLOWS);
        buffer_add(message, &byte, 1);
    } while (number);
}

void proto_add_text(struct buffer *message, unsigned field, const char *text, size_t length)
{
    add_number(message, field << TYPE_BITS | TYPE_TEXT);
    add_number(message, length);
    buffer_add(message, text, length);
}

/* Turning a client's bytes into a request. They may come in pieces, and any of them may be a lie.
 */
#include "property/protocol.h"
#include "core/property.h"
#include "lib/sys/fail.h"
#include "lib/sys/hook.h"

struct cursor {
    const char *at;
    size_t left;
};

/* Every read of the message goes through here, so none can pass its end. */
static int take(struct cursor *cursor, void *into, size_t count)
{
    if (count > cursor->left)
        return 0;
    memcpy(into, cursor->at, count);
    cursor->at += count;
    cursor->left -= count;
    return 1;
}

/* A field that is full to the end comes out one byte too long, and is refused later. */
static int take_padded(struct cursor *cursor, char *text, size_t width)
{
    text[width] = '\0';
    return take(cursor, text, width);
}

/* A length that is too large is refused at once, without waiting for the bytes. */
static int take_counted(struct cursor *cursor, char *text, size_t size, int refusal)
{
    const char *what = refusal == REPLY_BAD_NAME ? "name" : "value";
    uint32_t length;

    if (!take(cursor, &length, sizeof(length)))
        return 0;
    if (length >= size) {
        fail("the %s is longer than %d bytes", what, (int)size - 1);
        return -refusal;
    }
    if (!take_padded(cursor, text, length))
        return 0;
    if (strlen(text) < length) {
        fail("the %s has a NUL byte", what);
        return -refusal;
    }
    return 1;
}

/* A request that a feature serves. Returns 0 for any other, and -1 if this build lacks the feature.
 */
static int find_features_request(uint32_t message)
{
#define REQUEST(feature, number, function) \
    if (message == (number) && HAS_FEATURE(feature)) \
        return 1; \
    if (message == (number)) \
        return fail("'%s' is not in this build", #feature);
#include "features/features.h"
    return 0;
}

/* It keeps no state. When more bytes have come, it is called again from the first. */
int request_decode(struct request *request, const char *bytes, size_t count)
{
    struct cursor cursor;
    int result;

    cursor.at = bytes;
    cursor.left = count;
    request->message = 0;
    request->name[0] = '\0';
    if (!take(&cursor, &request->message, sizeof(request->message)))
        return 0;
    if (request->message == MESSAGE_SET_V1)
        return take_padded(&cursor, request->name, PROPERTY_FLAT_NAME_MAX) &&
               take_padded(&cursor, request->value, PROPERTY_VALUE_MAX);
    if (request->message != MESSAGE_SET_V2) {
        result = find_features_request(request->message);
        if (result == 0)
            fail("unknown command 0x%x", request->message);
        if (result <= 0)
            return -REPLY_UNKNOWN_COMMAND;
    }
    result = take_counted(&cursor, request->name, sizeof(request->name), REPLY_BAD_NAME);
    if (result > 0)
        result = take_counted(&cursor, request->value, sizeof(request->value), REPLY_BAD_VALUE);
    return result;
}

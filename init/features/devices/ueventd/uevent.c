/* Reading a uevent, and refusing one whose path could lead out of /sys. */
#include "features/devices/ueventd/ueventd.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"
#include "lib/text/number.h"

int path_stays_inside(const char *relative_path)
{
    const char *at = relative_path;

    do {
        const char *part = at;

        while (*at && *at != '/')
            at++;
        if (at - part <= 2 && strncmp(part, "..", (size_t)(at - part)) == 0)
            return 0;
    } while (*at++);
    return 1;
}

static const char *text_of(const char *key, const char *message, const char *end)
{
    for (; message < end; message = next_word(message))
        if (after_prefix(message, key))
            return message + strlen(key);
    return "";
}

static int number_of(const char *key, const char *message, const char *end, int most)
{
    int64_t number = word_to_number(text_of(key, message, end), 10);

    if (number > most)
        return -1;
    return (int)number;
}

int uevent_parse(struct uevent *event, const char *message, size_t length)
{
    const char *end = message + length;

    event->message = message;
    event->length = length;
    event->action = text_of("ACTION=", message, end);
    event->path = text_of("DEVPATH=", message, end);
    event->subsystem = text_of("SUBSYSTEM=", message, end);
    event->firmware = text_of("FIRMWARE=", message, end);
    event->device_name = text_of("DEVNAME=", message, end);
    event->partition_name = text_of("PARTNAME=", message, end);
    event->module_alias = text_of("MODALIAS=", message, end);
    event->major = number_of("MAJOR=", message, end, MAJOR_MAX);
    event->minor = number_of("MINOR=", message, end, MINOR_MAX);
    event->partition_number = number_of("PARTN=", message, end, INT32_MAX);
    event->mode = -1;
    if (HAS_FEATURE(inittab) && *text_of("DEVMODE=", message, end))
        event->mode = parse_mode(text_of("DEVMODE=", message, end));
    if (!*event->action || *event->path != '/' || !path_stays_inside(event->path + 1))
        return fail("no ACTION, or an unsafe DEVPATH");
    return 0;
}

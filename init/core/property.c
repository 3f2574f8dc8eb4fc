/* The rules that every set obeys, whoever asks: names, lengths, ro.*, and the special names. */
#include "core/property.h"
#include "boot/shutdown.h"
#include "core/queue.h"
#include "core/service.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/hook.h"
#include "lib/sys/string.h"
#include "property/area.h"
#include "property/persist.h"
#include "property/refusal.h"

const char *property_get(const char *name)
{
    const struct entry *entry = area_find(name);

    return entry ? area_value(name, entry) : NULL;
}

const char *property_get_or(const char *name, const char *fallback)
{
    const char *value = property_get(name);

    return value && *value ? value : fallback;
}

int property_is(const char *name, const char *value)
{
    return same(property_get_or(name, ""), value);
}

/* Parts with single dots between them. Such a name is also safe as the name of a file. */
int property_name_is_legal(const char *name)
{
    if (!is_name(name, ".-_@:") || *name == '.')
        return 0;
    while ((name = strchr(name, '.')))
        if (*++name == '.' || !*name)
            return 0;
    return 1;
}

int property_name_is_accepted(const char *name)
{
    return release->names_are_any_bytes ? *name != '\0' : property_name_is_legal(name);
}

/* Up to 7.1, libc copies names and values into buffers of the flat layout's sizes, even from the
 * trie. A longer one would overrun them in every program that lists the properties. */
static int takes_long_properties(void)
{
    return release->has_long_properties && area_is_trie();
}

int property_check_name(const char *name)
{
    int longest = (takes_long_properties() ? PROPERTY_NAME_MAX : PROPERTY_FLAT_NAME_MAX) - 1;

    if (!property_name_is_accepted(name))
        return fail("illegal property name");
    if (strlen(name) > (size_t)longest)
        return fail("the name is longer than %d bytes", longest);
    return 0;
}

static int check_value(const char *value, int may_be_long)
{
    int longest = (may_be_long ? PROPERTY_LONG_VALUE_MAX : PROPERTY_VALUE_MAX) - 1;

    return strlen(value) > (size_t)longest ? fail("the value is longer than %d bytes", longest) : 0;
}

int property_store(const char *name, const char *value)
{
    int read_only = after_prefix(name, "ro.") != NULL;
    struct assignment change;
    struct entry *entry;

    if (property_check_name(name) < 0)
        return -REPLY_BAD_NAME;
    if (check_value(value, read_only && takes_long_properties()) < 0)
        return -REPLY_BAD_VALUE;
    entry = area_find(name);
    if (entry && read_only) {
        fail("it is read-only and already set");
        return -REPLY_READ_ONLY;
    }
    if (entry)
        area_update(entry, value);
    else if (area_add(name, value) < 0)
        return -REPLY_SET_FAILED;
    /* Android's resolver watches this one name to learn that any net.* has changed. */
    if (after_prefix(name, "net.") && !same(name, "net.change"))
        property_publish("net.change", name);
    queue_property_triggers(name, value);
    change.name = name;
    change.value = value;
    hook_PROPERTY_SET(&change);
    return 0;
}

/* Two kinds of name are requests: ctl.* for services, and sys.powerctl for the machine. */
int property_set(const char *name, const char *value)
{
    const char *request = after_prefix(name, "ctl.");
    struct assignment wish;
    int result;

    if (request)
        return handle_control_message(request, value) < 0 ? -REPLY_CONTROL_FAILED : 0;
    if (same(name, "sys.powerctl") && shutdown_request(value) < 0)
        return -REPLY_BAD_VALUE;
    wish.name = name;
    wish.value = value;
    if ((result = hook_PROPERTY_REQUESTED(&wish)))
        return result < 0 ? -REPLY_SET_FAILED : 0;
    /* Stored first and saved second, so the value holds for this boot even if the disk is full. */
    result = property_store(name, value);
    if (result < 0 || !persist_is_due(name))
        return result;
    if ((result = hook_SAVE_WANTED(&wish)) == 0)
        result = persist_write(name, value);
    return result < 0 ? -REPLY_SET_FAILED : result;
}

void property_publish(const char *name, const char *value)
{
    if (property_store(name, value) < 0)
        refusal_log(name, 0);
}

void property_derive_one(const char *name, const char *value)
{
    if (!property_get(name))
        property_publish(name, value);
}

int property_attach(void)
{
    int number;

    if (area_attach() < 0)
        return -1;
    number = release_parse(property_get_or(RELEASE_PROPERTY, ""));
    release_become(number < 0 ? RELEASE_OF_A_BOARD : number);
    return 0;
}

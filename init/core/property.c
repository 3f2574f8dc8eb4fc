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
#include "property/protocol.h"

const char *property_get(const char *name)
{
    const struct entry *entry = area_find(name);

    if (!entry)
        return NULL;
    return area_value(name, entry);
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
    for (; *name; name++)
        if (name[0] == '.' && (name[1] == '.' || name[1] == '\0'))
            return 0;
    return 1;
}

int property_name_is_accepted(const char *name)
{
    if (release->names_are_any_bytes)
        return *name != '\0';
    return property_name_is_legal(name);
}

/* Up to 7.1, libc copies names and values into buffers of the flat layout's sizes, even from the
 * trie. A longer one would overrun them in every program that lists the properties. */
static int takes_long_properties(void)
{
    return release->has_long_properties && area_is_trie();
}

int property_check_name(const char *name)
{
    int longest = PROPERTY_FLAT_NAME_MAX - 1;

    if (takes_long_properties())
        longest = PROPERTY_NAME_MAX - 1;
    if (!property_name_is_accepted(name))
        return fail("illegal property name");
    if (strlen(name) > (size_t)longest)
        return fail("the name is longer than %d bytes", longest);
    return 0;
}

int property_check_value(const char *name, const char *value)
{
    int longest = PROPERTY_VALUE_MAX - 1;

    if (after_prefix(name, "ro.") && takes_long_properties())
        longest = PROPERTY_LONG_VALUE_MAX - 1;
    if (strlen(value) > (size_t)longest)
        return fail("the value is longer than %d bytes", longest);
    return 0;
}

int property_store(const char *name, const char *value)
{
    int read_only = after_prefix(name, "ro.") != NULL;
    struct assignment change;
    struct entry *entry;

    if (property_check_name(name) < 0)
        return -REPLY_BAD_NAME;
    if (property_check_value(name, value) < 0)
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
    if (!release->has_no_net_change && after_prefix(name, "net.") && !same(name, "net.change"))
        property_publish("net.change", name);
    queue_property_triggers(name, value);
    change.name = name;
    change.value = value;
    hook_PROPERTY_SET(&change);
    return 0;
}

int property_save(const struct assignment *assignment)
{
    int result = hook_SAVE_WANTED(assignment);

    if (result == 0)
        result = persist_write(assignment->name, assignment->value);
    if (result < 0)
        return -REPLY_SET_FAILED;
    return result;
}

/* Two kinds of name are requests: ctl.* for services, and sys.powerctl for the machine. */
int property_set(const char *name, const char *value)
{
    const char *request = after_prefix(name, "ctl.");
    struct assignment assignment;
    int result;

    if (request) {
        if (handle_control_message(request, value) < 0)
            return -REPLY_CONTROL_FAILED;
        return 0;
    }
    if (same(name, "sys.powerctl") && shutdown_request(value) < 0)
        return -REPLY_BAD_VALUE;
    assignment.name = name;
    assignment.value = value;
    result = hook_PROPERTY_REQUESTED(&assignment);
    if (result < 0)
        return -REPLY_SET_FAILED;
    if (result == HANDLED)
        return 0;
    /* Stored first and saved second, so the value holds for this boot even if the disk is full. */
    result = property_store(name, value);
    if (result < 0)
        return result;
    if (persist_is_due(name))
        return property_save(&assignment);
    return 0;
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
    if (area_attach() < 0)
        return -1;
    release_become(release_from_name(property_get_or(RELEASE_PROPERTY, "")));
    return 0;
}

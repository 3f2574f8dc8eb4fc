#include "property/permission.h"
#include "selinux/selinux.h"
#include "sys/buffer.h"
#include "sys/fail.h"
#include "sys/memory.h"
#include "sys/string.h"
#include "text/ids.h"
#include "text/lexer.h"

int permission_policy_suffices;

/* A control request is checked under the name ctl.<service>. */
static const struct {
    uid_t uid;
    const char *prefixes;
} built_in[] = {
    {AID_SYSTEM, "net.\0dev.\0runtime.\0hw.\0sys.\0service.\0wlan.\0dhcp.\0debug.\0selinux.\0"
                 "persist.sys.\0persist.service.\0persist.security.\0ctl.\0"},
    {AID_RADIO, "net.rmnet0.\0net.gprs.\0net.ppp\0net.qmi\0net.lte\0net.cdma\0net.dns\0ril.\0gsm.\0"
                "persist.radio\0sys.usb.config\0ctl.ril-daemon\0"},
    {AID_SHELL, "debug.\0log.\0sys.powerctl\0service.adb.root\0service.adb.tcp.port\0"
                "ctl.dumpstate\0"},
    {AID_BLUETOOTH, "bluetooth.\0persist.service.bdroid.\0"},
    {AID_DHCP, "dhcp.\0"},
};

struct rule {
    struct rule *next;
    uid_t uid;
    gid_t gid; /* (gid_t)-1, which nobody has, if the line names none */
    char prefix[1];
};

static struct rule *added_rules;

static int parse_rule(struct lexer *line)
{
    size_t length = strlen(line->words[0]);
    struct rule *rule;

    if (line->count < 2 || line->count > 3)
        return fail("expected <prefix> <user> [<group>]");
    rule = memory_keep(sizeof(*rule) + length);
    if (!rule)
        return -1;
    rule->gid = (gid_t)-1;
    if (decode_uid(line->words[1], &rule->uid) < 0 || decode_gid(line->words[2], &rule->gid) < 0)
        return -1;
    memcpy(rule->prefix, line->words[0], length);
    rule->next = added_rules;
    added_rules = rule;
    return 0;
}

void permission_load(void)
{
    lexer_read_file("/property_perms", parse_rule);
}

/* ctl.dumpstate covers that service, not every one whose name starts so. */
static int covers(const char *prefix, const char *name)
{
    const char *service = after_prefix(prefix, "ctl."), *rest = after_prefix(name, prefix);

    return rest && !(service && *service && *rest);
}

static int table_allows(const struct ucred *client, const char *name)
{
    uid_t uid = client->uid % AID_USER_OFFSET == AID_BLUETOOTH ? AID_BLUETOOTH : client->uid;
    const struct rule *rule;
    const char *prefix;
    size_t i;

    for (i = 0; i < COUNT_OF(built_in); i++)
        words_for_each (prefix, built_in[i].prefixes)
            if (built_in[i].uid == uid && covers(prefix, name))
                return 1;
    for (rule = added_rules; rule; rule = rule->next)
        if ((rule->uid == client->uid || rule->gid == client->gid) && covers(rule->prefix, name))
            return 1;
    return uid == AID_ROOT || (client->gid == AID_LOG && same(name, "ctl.dumpstate"));
}

static const char *name_to_check(const char *name, const char *value, char *space, size_t size)
{
    const char *arguments = same(name, "ctl.start") ? strchr(value, ':') : NULL;

    if (after_prefix(name, "ro."))
        return name + strlen("ro.");
    if (!after_prefix(name, "ctl."))
        return name;
    text_format(space, size, "ctl.%.*s", (int)(arguments ? arguments - value : INT32_MAX), value);
    return space;
}

int permission_check(int fd, const struct ucred *client, const char *name, const char *value)
{
    char space[PATH_BYTES_MAX]; /* what is cut short here is too long to name a service */
    const char *checked = name_to_check(name, value, space, sizeof(space));

    if (selinux_guards_properties()) {
        if (selinux_check_property(fd, checked == space ? checked : name) < 0)
            return -1;
        if (permission_policy_suffices)
            return 0;
    }
    if (table_allows(client, checked) || (checked != space && table_allows(client, name)))
        return 0;
    return fail("permission denied%s%s", checked == space ? " for " : "",
                checked == space ? checked : "");
}

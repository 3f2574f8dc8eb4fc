/* Who may set what: a table of prefixes, which a port may add to and a feature may overrule. */
#include "property/permission.h"
#include "boot/ids.h"
#include "core/lexer.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/confinement.h"
#include "lib/sys/fail.h"
#include "lib/sys/hook.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"
#include "lib/sys/symbol.h"

#define NOBODY ((uint32_t)-1) /* the kernel gives no process this id */

/* Whoever has the user or the group may set the names that start with the prefix. A control
 * request is checked under the name ctl.<service>. */
struct rule {
    const char *prefix;
    uid_t uid;
    gid_t gid;
};

static const struct rule control_rules[] = {
    {"ctl.", AID_SYSTEM, NOBODY},
    {"ctl.dumpstate", AID_SHELL, AID_LOG},
    {"ctl.ril-daemon", AID_RADIO, NOBODY},
};

static const struct rule vpn_rules[] = {{"vpn.", AID_SYSTEM, NOBODY}, {"vpn.", AID_VPN, NOBODY}};

/* The table of Android 4.4, which has all that the earlier ones had. */
static const struct rule usual_rules[] = {
    {"net.", AID_SYSTEM, NOBODY},
    {"dev.", AID_SYSTEM, NOBODY},
    {"runtime.", AID_SYSTEM, NOBODY},
    {"hw.", AID_SYSTEM, NOBODY},
    {"sys.", AID_SYSTEM, NOBODY},
    {"service.", AID_SYSTEM, NOBODY},
    {"wlan.", AID_SYSTEM, NOBODY},
    {"dhcp.", AID_SYSTEM, NOBODY},
    {"debug.", AID_SYSTEM, NOBODY},
    {"selinux.", AID_SYSTEM, NOBODY},
    {"persist.sys.", AID_SYSTEM, NOBODY},
    {"persist.service.", AID_SYSTEM, NOBODY},
    {"persist.security.", AID_SYSTEM, NOBODY},
    {"net.rmnet0.", AID_RADIO, NOBODY},
    {"net.gprs.", AID_RADIO, NOBODY},
    {"net.ppp", AID_RADIO, NOBODY},
    {"net.qmi", AID_RADIO, NOBODY},
    {"net.lte", AID_RADIO, NOBODY},
    {"net.cdma", AID_RADIO, NOBODY},
    {"net.dns", AID_RADIO, NOBODY},
    {"ril.", AID_RADIO, NOBODY},
    {"gsm.", AID_RADIO, NOBODY},
    {"persist.radio", AID_RADIO, NOBODY},
    {"sys.usb.config", AID_RADIO, NOBODY},
    {"debug.", AID_SHELL, NOBODY},
    {"log.", AID_SHELL, NOBODY},
    {"sys.powerctl", AID_SHELL, NOBODY},
    {"service.adb.root", AID_SHELL, NOBODY},
    {"service.adb.tcp.port", AID_SHELL, NOBODY},
    {"bluetooth.", AID_BLUETOOTH, NOBODY},
    {"persist.service.bdroid.", AID_BLUETOOTH, NOBODY},
    {"dhcp.", AID_DHCP, NOBODY},
};

/* The lines of /property_perms. */
static struct added_rule {
    struct added_rule *next;
    struct rule rule;
} * added_rules;

static int table_is_replaced;

static int parse_rule(struct lexer *line)
{
    struct added_rule *added;
    struct rule rule = {NULL, NOBODY, NOBODY};

    if (line->count < 2 || line->count > 3 || !*line->words[0])
        return fail("expected <prefix> <user> [<group>]");
    if (decode_uid(line->words[1], &rule.uid) < 0)
        return -1;
    if (decode_gid(line->words[2], &rule.gid) < 0)
        return -1;
    rule.prefix = memory_keep_string(line->words[0]);
    if (!rule.prefix)
        return -1;
    added = memory_keep(sizeof(*added));
    if (!added)
        return -1;
    /* The vendors' tables have 0 for "no group", and every service without one is in root's. */
    if (release->perms_file_replaces_table && rule.gid == AID_ROOT)
        rule.gid = NOBODY;
    added->rule = rule;
    added->next = added_rules;
    added_rules = added;
    return 0;
}

int permission_read_file(const char *path)
{
    return lexer_read_file(path, parse_rule);
}

/* From 5.0 the policy alone decides, and the daemons set far more than any table knows of. */
static void note_missing_policy(void)
{
    static int was_logged;

    if (!was_logged && !DRY_RUN)
        log_notice("no SELinux policy says who may set what: root and the users %d to %d may set "
                   "any property, and others only what the table allows",
                   AID_SYSTEM, AID_LAST_DAEMON);
    was_logged = 1;
}

void permission_load(void)
{
    if (!release->has_permission_table && !is_confined(may_not_stat))
        note_missing_policy();
    table_is_replaced = HAS_FEATURE(tables) && permission_read_file("/property_perms") &&
                        release->perms_file_replaces_table && release->has_permission_table;
    if (table_is_replaced)
        log_notice("/property_perms replaces the table of who may set what");
}

/* ctl.dumpstate covers that service, not every one whose name starts so. */
static int covers(const char *prefix, const char *name)
{
    const char *service = after_prefix(prefix, "ctl.");
    const char *rest = after_prefix(name, prefix);

    return rest && !(service && *service && *rest);
}

/* Each Android user has a Bluetooth stack of their own, under an id of their own. */
static int any_allows(const struct rule *rule, size_t count, const struct ucred *client,
                      const char *name)
{
    uid_t uid = client->uid % AID_USER_OFFSET == AID_BLUETOOTH ? AID_BLUETOOTH : client->uid;

    for (; count--; rule++)
        if ((rule->uid == uid || rule->uid == client->uid || rule->gid == client->gid) &&
            covers(rule->prefix, name))
            return 1;
    return 0;
}

static int built_in_rules_allow(const struct ucred *client, const char *name)
{
    return any_allows(control_rules, COUNT_OF(control_rules), client, name) ||
           (!table_is_replaced && (any_allows(usual_rules, COUNT_OF(usual_rules), client, name) ||
                                   (release->has_vpn_properties &&
                                    any_allows(vpn_rules, COUNT_OF(vpn_rules), client, name))));
}

static int table_allows(const struct ucred *client, const char *name)
{
    const struct added_rule *added;
    struct ucred android = *client;

    if (client->uid == AID_ROOT)
        return 1;
    for (added = added_rules; HAS_FEATURE(tables) && added; added = added->next)
        if (any_allows(&added->rule, 1, client, name))
            return 1;
    if (!built_in_rules_allow(client, name))
        return 0;
    /* Those rules are for Android's users. A board's first person has the id of `system`, and must
     * not have its powers. */
    if (!uid_is_androids(client->uid))
        android.uid = AID_NOBODY;
    if (!gid_is_androids(client->gid))
        android.gid = AID_NOBODY;
    return built_in_rules_allow(&android, name);
}

/* ro.net.x is checked as net.x, and ctl.start=adbd as ctl.adbd: what matters is which service. */
static const char *name_to_check(const char *name, const char *value, char *space, size_t size)
{
    const struct symbol *whole = symbol_find(SYMBOL_SERVICE, value);
    /* A colon begins arguments only if it is no part of a service's own name. */
    const char *arguments = NULL;

    if (same(name, "ctl.start") && !(whole && whole->object))
        arguments = strchr(value, ':');
    if (after_prefix(name, "ro."))
        return name + strlen("ro.");
    if (!after_prefix(name, "ctl."))
        return name;
    if (arguments)
        text_format(space, size, "ctl.%.*s", (int)(arguments - value), value);
    else
        text_format(space, size, "ctl.%s", value);
    return space;
}

int permission_check(int fd, const struct ucred *client, const char *name, const char *value)
{
    char space[PATH_BYTES_MAX]; /* what is cut short here is too long to name a service */
    const char *checked = name_to_check(name, value, space, sizeof(space));
    struct permission_question question;
    int answer;

    question.client_fd = fd;
    question.file = NULL;
    question.name = checked == space ? checked : name;
    question.request = name;
    answer = hook_PERMISSION_ASKED(&question);
    if (answer < 0)
        return -1;
    if (answer == ALLOWED)
        return 0;
    if (!release->has_permission_table) {
        note_missing_policy();
        if (client->uid >= AID_SYSTEM && client->uid <= AID_LAST_DAEMON)
            return 0;
    }
    if (table_allows(client, checked) || (checked != space && table_allows(client, name)))
        return 0;
    if (checked == space)
        return fail("permission denied for %s", checked);
    return fail("permission denied");
}

int permission_check_file(const char *file, const char *name, const char *value)
{
    char space[PATH_BYTES_MAX];
    struct permission_question question;

    if (!HAS_FEATURE(selinux) || !file)
        return 0;
    question.client_fd = -1;
    question.file = file;
    if (name_to_check(name, value, space, sizeof(space)) == space)
        question.name = space;
    else
        question.name = name;
    if (release->has_property_info)
        question.request = name;
    if (hook_PERMISSION_ASKED(&question) < 0)
        return -1;
    return 0;
}

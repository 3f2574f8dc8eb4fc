/* Fitting a phone's binary SELinux policy to Debian's kernel, and giving the observer a domain.
 *
 * The policy is copied with a few edits. Taken apart into text and compiled again, an old one would
 * lose the names in its constraints. It is a stranger's file, so every read is bounded. */
#include "initrc/phone/policy.h"
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"

#include <search.h>
#include <setjmp.h>

#define POLICY_MAGIC 0xf97cff8cU
#define WORD 4U
#define NODE_BITS 64U /* a bitmap is a list of nodes, each a first bit and this many bits */
#define NODE_BYTES 12U
#define KEY_BYTES 8U
#define IOCTL_BYTES 34U /* a kind, a driver's number and 256 bits. Android 6.0 has no kind */

enum { OLDEST_VERSION = 24, LATEST_VERSION = 31, SYMBOL_TABLES = 8 };
enum { REJECTS_UNKNOWN = 2, ALLOWS_UNKNOWN = 4 };
enum { RULE_ALLOWS = 1, IOCTL_NUMBERS = 0x0700, IOCTL_DRIVERS = 0x7000 /* only in 6.0 */ };
enum { NAMES_EXPRESSION = 5 };

/* A name of the policy, such as "type kernel" or "file write". */
struct name {
    const char *key;
    uint32_t value;
    const char *common; /* of a class: the set of permissions that it inherits */
};

struct rule_key {
    unsigned source, target, class_value, kind;
};

struct grant {
    struct rule_key key;
    uint32_t permissions;
    int is_merged;
};

static struct policy {
    jmp_buf refusal; /* every reader may run into damage, and none can go on after it */
    struct bytes data;
    size_t at;
    uint32_t version, type_count, class_count;
    size_t config_at, permissive_at, role_types_at, types_at, rules_at;
    void *names;
    struct grant grants[5];
    size_t grant_count;
} policy;

/* The argument is the result of a fail(). */
static NEVER_RETURNS void refuse(int failure)
{
    longjmp(policy.refusal, failure);
}

static const unsigned char *take_bytes(size_t count)
{
    if (count > policy.data.length - policy.at)
        refuse(fail("it is cut short or damaged, at byte %u", (unsigned)policy.at));
    policy.at += count;
    return policy.data.at + policy.at - count;
}

static uint32_t take_word(void)
{
    return little_endian_at(take_bytes(WORD));
}

static void skip_words(size_t count)
{
    take_bytes(count * WORD);
}

static const char *take_text(uint32_t length)
{
    return formatted("%.*s", (int)length, (const char *)take_bytes(length));
}

static void skip_bitmap(void)
{
    skip_words(2);
    take_bytes((size_t)take_word() * NODE_BYTES);
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(((const struct name *)a)->key, ((const struct name *)b)->key);
}

/* An unknown name has the value 0. */
static struct name *name_for(const char *kind, const char *text)
{
    struct name *name = allocate(sizeof(*name));

    name->key = formatted("%s %s", kind, text);
    return find_or_add(&policy.names, name, compare_names);
}

/* The kernels of these phones do not check "map", so their policies name it but seldom grant it.
 * Under another name it is unknown to the policy, and so allowed. */
static void disguise_map(const char *permission)
{
    if (!release->has_stock_first_stage && same(permission, "map"))
        policy.data.at[policy.at - 1] = '_';
}

static void read_permissions(const char *owner, uint32_t count)
{
    while (count--) {
        uint32_t length = take_word();
        uint32_t value = take_word();
        const char *permission = take_text(length);

        name_for(owner, permission)->value = value;
        disguise_map(permission);
    }
}

static void skip_expression(void)
{
    uint32_t kind = take_word();

    skip_words(2);
    if (kind != NAMES_EXPRESSION)
        return;
    skip_bitmap();
    if (policy.version < 29)
        return;
    skip_bitmap();
    skip_bitmap();
    skip_words(1);
}

static void skip_constraints(uint32_t count)
{
    while (count--) {
        uint32_t expressions;

        skip_words(1);
        for (expressions = take_word(); expressions; expressions--)
            skip_expression();
    }
}

static void read_common(void)
{
    uint32_t length = take_word();
    uint32_t count;

    skip_words(2);
    count = take_word();
    read_permissions(formatted("common %s", take_text(length)), count);
}

static void read_class(void)
{
    uint32_t length = take_word();
    uint32_t common_length = take_word();
    uint32_t value = take_word();
    uint32_t permissions, constraints;
    struct name *name;

    skip_words(1);
    permissions = take_word();
    constraints = take_word();
    name = name_for("class", take_text(length));
    name->value = value;
    name->common = formatted("common %s", take_text(common_length));
    policy.class_count++;
    read_permissions(name->key, permissions);
    skip_constraints(constraints);
    skip_constraints(take_word());
    if (policy.version >= 27)
        skip_words(3);
    if (policy.version >= 28)
        skip_words(1);
}

static void read_role(void)
{
    uint32_t length = take_word();
    const char *name;

    skip_words(2);
    name = take_text(length);
    skip_bitmap();
    if (same(name, "r"))
        policy.role_types_at = policy.at;
    skip_bitmap();
}

static void read_type(void)
{
    uint32_t length = take_word();
    uint32_t value = take_word();

    skip_words(2);
    name_for("type", take_text(length))->value = value;
}

static void skip_level(void)
{
    skip_words(1);
    skip_bitmap();
}

/* Three words, of which the first is the length of the name that follows. A category is just that.
 */
static void skip_name(void)
{
    uint32_t length = take_word();

    skip_words(2);
    take_bytes(length);
}

static void skip_user(void)
{
    uint32_t levels;

    skip_name();
    skip_bitmap();
    levels = take_word();
    skip_words(levels);
    while (levels--)
        skip_bitmap();
    skip_level();
}

static void skip_boolean(void)
{
    skip_words(2);
    take_bytes(take_word());
}

static void skip_sensitivity(void)
{
    uint32_t length = take_word();

    skip_words(1);
    take_bytes(length);
    skip_level();
}

static void read_as_far_as_rules(void)
{
    static void (*const readers[SYMBOL_TABLES])(void) = {read_common,      read_class, read_role,
                                                         read_type,        skip_user,  skip_boolean,
                                                         skip_sensitivity, skip_name};
    uint32_t count;
    size_t i;

    if (take_word() != POLICY_MAGIC)
        refuse(fail("it is no SELinux policy"));
    take_bytes(take_word());
    policy.version = take_word();
    policy.config_at = policy.at;
    skip_words(1);
    if (policy.version < OLDEST_VERSION || policy.version > LATEST_VERSION ||
        take_word() != SYMBOL_TABLES)
        refuse(fail("it has the version %u, which is not supported", policy.version));
    skip_words(1);
    skip_bitmap();
    policy.permissive_at = policy.at;
    skip_bitmap();
    for (i = 0; i < SYMBOL_TABLES; i++) {
        if (readers[i] == read_type)
            policy.types_at = policy.at;
        skip_words(1);
        for (count = take_word(); count; count--)
            readers[i]();
    }
    policy.type_count = little_endian_at(policy.data.at + policy.types_at);
    policy.rules_at = policy.at;
}

static void grant(const char *source, const char *target, const char *class_name,
                  const char *permission)
{
    struct grant *added = &policy.grants[policy.grant_count++];
    const struct name *class_entry = name_for("class", class_name);
    uint32_t bit = name_for(class_entry->key, permission)->value;

    if (!bit && class_entry->common)
        bit = name_for(class_entry->common, permission)->value;
    added->key.source = name_for("type", source)->value;
    added->key.target = name_for("type", target)->value;
    added->key.class_value = class_entry->value;
    added->key.kind = RULE_ALLOWS;
    if (!added->key.source || !added->key.target || !bit || bit > 32 || !policy.role_types_at)
        refuse(
            fail("it cannot be made to allow %s %s:%s %s", source, target, class_name, permission));
    added->permissions = 1U << (bit - 1);
}

static void put_word(struct bytes *out, uint32_t word)
{
    bytes_fill(out, 0, WORD);
    little_endian_put(out->at + out->length - WORD, word);
}

static void put_key(struct bytes *out, const struct rule_key *key)
{
    put_word(out, key->source | key->target << 16);
    put_word(out, key->class_value | key->kind << 16);
}

static void copy_up_to(struct bytes *out, size_t end)
{
    size_t count = end - policy.at;

    bytes_add(out, take_bytes(count), count);
}

/* Writes a bitmap of those nodes and one more bit, which is higher than all of theirs. */
static void put_bitmap(struct bytes *out, const unsigned char *nodes, size_t count, uint32_t bit)
{
    uint32_t first = bit / NODE_BITS * NODE_BITS;
    int needs_node = !count || little_endian_at(nodes + (count - 1) * NODE_BYTES) != first;

    put_word(out, NODE_BITS);
    put_word(out, first + NODE_BITS);
    put_word(out, (uint32_t)count + (needs_node ? 1 : 0));
    bytes_add(out, nodes, count * NODE_BYTES);
    if (needs_node) {
        put_word(out, first);
        bytes_fill(out, 0, NODE_BITS / 8);
    }
    out->at[out->length - NODE_BITS / 8 + (bit - first) / 8] |= (unsigned char)(1U << bit % 8);
}

static void copy_bitmap_with(struct bytes *out, size_t place, uint32_t bit)
{
    size_t count;

    copy_up_to(out, place);
    skip_words(2);
    count = take_word();
    put_bitmap(out, take_bytes(count * NODE_BYTES), count, bit);
}

static void copy_plain_rule(struct bytes *out, const struct rule_key *key)
{
    uint32_t permissions = take_word();
    size_t i;

    for (i = 0; i < policy.grant_count; i++) {
        if (memcmp(&policy.grants[i].key, key, sizeof(*key)) != 0)
            continue;
        permissions |= policy.grants[i].permissions;
        policy.grants[i].is_merged = 1;
    }
    put_key(out, key);
    put_word(out, permissions);
}

/* Returns false if the rule makes no sense in that encoding. */
static int copy_rule(struct bytes *out, int is_as_in_6_0)
{
    uint32_t types = take_word();
    uint32_t rest = take_word();
    struct rule_key key;
    const unsigned char *body;

    key.source = types & 0xffff;
    key.target = types >> 16;
    key.class_value = rest & 0xffff;
    key.kind = rest >> 16;
    if (!key.source || key.source > policy.type_count || !key.class_value ||
        key.class_value > policy.class_count || !key.kind || key.kind & (key.kind - 1))
        return 0;
    if (!(key.kind & (IOCTL_NUMBERS | IOCTL_DRIVERS))) {
        copy_plain_rule(out, &key);
    } else if (is_as_in_6_0) {
        int is_for_drivers = (key.kind & IOCTL_DRIVERS) != 0;

        if (is_for_drivers)
            key.kind >>= 4;
        put_key(out, &key);
        bytes_fill(out, is_for_drivers ? 2 : 1, 1);
        bytes_add(out, take_bytes(IOCTL_BYTES - 1), IOCTL_BYTES - 1);
    } else {
        body = take_bytes(IOCTL_BYTES);
        put_key(out, &key);
        bytes_add(out, body, IOCTL_BYTES);
        return !(key.kind & IOCTL_DRIVERS) && (*body == 1 || *body == 2);
    }
    return 1;
}

static int copy_rules(struct bytes *out, int is_as_in_6_0)
{
    size_t count_at = out->length;
    uint32_t count, done;
    size_t i;

    policy.at = policy.rules_at;
    count = take_word();
    put_word(out, count);
    for (done = 0; done < count; done++) {
        if (!copy_rule(out, is_as_in_6_0)) {
            out->length = count_at;
            return 0;
        }
    }
    for (i = 0; i < policy.grant_count; i++) {
        if (policy.grants[i].is_merged)
            continue;
        put_key(out, &policy.grants[i].key);
        put_word(out, policy.grants[i].permissions);
        little_endian_put(out->at + count_at, ++count);
    }
    return 1;
}

static void copy_types_with_observer(struct bytes *out, uint32_t observer)
{
    copy_up_to(out, policy.types_at);
    skip_words(1);
    put_word(out, observer);
    put_word(out, take_word() + 1);
    put_word(out, sizeof(OBSERVER_DOMAIN) - 1);
    put_word(out, observer);
    put_word(out, 1); /* it is no alias */
    put_word(out, 0); /* and has no bounds */
    bytes_add_text(out, OBSERVER_DOMAIN);
}

/* The observer's domain is permissive, and a process that began before the policy was loaded can
 * enter it. Linux 6.1 knows permissions that these policies do not, and would deny them all. */
static void adapt(int shares_keys, struct bytes *out)
{
    uint32_t observer;

    read_as_far_as_rules();
    observer = policy.type_count + 1;
    name_for("type", OBSERVER_DOMAIN)->value = observer;
    grant("kernel", "kernel", "process", "setcurrent");
    grant("kernel", "kernel", "file", "write");
    grant("kernel", OBSERVER_DOMAIN, "process", "dyntransition");
    if (shares_keys) {
        grant("domain", "kernel", "key", "search");
        grant("init", "kernel", "key", "write"); /* the keyring is older than the policy */
    }

    policy.at = 0;
    copy_up_to(out, policy.config_at);
    put_word(out, (take_word() & ~(uint32_t)REJECTS_UNKNOWN) | ALLOWS_UNKNOWN);
    copy_bitmap_with(out, policy.permissive_at, observer);
    copy_bitmap_with(out, policy.role_types_at, observer - 1);
    copy_types_with_observer(out, observer);
    copy_up_to(out, policy.rules_at);
    /* Nothing says which encoding the ioctl rules have, but only one of the two adds up. */
    if (!copy_rules(out, 0) && !copy_rules(out, 1))
        refuse(fail("it has access rules in an unknown encoding"));
    copy_up_to(out, policy.data.length);
    put_bitmap(out, NULL, 0, observer - 1); /* the file ends with each type's attributes */
}

int policy_adapt(struct bytes original, int shares_keys, struct bytes *adapted)
{
    bytes_free(&policy.data);
    memset(&policy, 0, sizeof(policy));
    bytes_add(&policy.data, original.at, original.length);
    if (setjmp(policy.refusal))
        return -1;
    adapt(shares_keys, adapted);
    return 0;
}

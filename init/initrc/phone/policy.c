/* Fitting a phone's binary SELinux policy to Debian's kernel, and giving the observer a domain.
 *
 * The policy is copied with a few edits. Taken apart into text and compiled again, an old one would
 * lose the names in its constraints. */
#include "initrc/phone/policy.h"
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "initrc/phone/policy_reader.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"

#define NODE_BITS 64U   /* a bitmap is a list of nodes, each a first bit and this many bits */
#define IOCTL_BYTES 34U /* a kind, a driver's number and 256 bits. Android 6.0 has no kind */
#define GRANTS_MAX 5

enum { REJECTS_UNKNOWN = 2, ALLOWS_UNKNOWN = 4 };
enum { RULE_ALLOWS = 1, IOCTL_NUMBERS = 0x0700, IOCTL_DRIVERS = 0x7000 /* only in 6.0 */ };

struct rule_key {
    unsigned source, target, class_value, kind;
};

struct grant {
    struct rule_key key;
    uint32_t permissions;
    int is_merged;
};

static struct grant grants[GRANTS_MAX];
static size_t grant_count;

static void grant(const char *source, const char *target, const char *class_name,
                  const char *permission)
{
    struct grant *added = &grants[grant_count++];
    const struct policy_symbol *class_entry = policy_symbol("class", class_name);
    uint32_t bit = policy_symbol(class_entry->key, permission)->value;

    if (!bit && class_entry->common)
        bit = policy_symbol(class_entry->common, permission)->value;
    added->key.source = policy_symbol("type", source)->value;
    added->key.target = policy_symbol("type", target)->value;
    added->key.class_value = class_entry->value;
    added->key.kind = RULE_ALLOWS;
    if (!added->key.source || !added->key.target || !bit || bit > 32 || !policy.role_types_at)
        policy_refuse(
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

    for (i = 0; i < grant_count; i++) {
        if (memcmp(&grants[i].key, key, sizeof(*key)) != 0)
            continue;
        permissions |= grants[i].permissions;
        grants[i].is_merged = 1;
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
    for (i = 0; i < grant_count; i++) {
        if (grants[i].is_merged)
            continue;
        put_key(out, &grants[i].key);
        put_word(out, grants[i].permissions);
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

    policy_read_symbols();
    observer = policy.type_count + 1;
    policy_symbol("type", OBSERVER_DOMAIN)->value = observer;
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
        policy_refuse(fail("it has access rules in an unknown encoding"));
    copy_up_to(out, policy.data.length);
    put_bitmap(out, NULL, 0, observer - 1); /* the file ends with each type's attributes */
}

int policy_adapt(struct bytes original, int shares_keys, struct bytes *adapted)
{
    bytes_free(&policy.data);
    memset(&policy, 0, sizeof(policy));
    bytes_add(&policy.data, original.at, original.length);
    memset(grants, 0, sizeof(grants));
    grant_count = 0;
    if (setjmp(policy.refusal))
        return -1;
    adapt(shares_keys, adapted);
    return 0;
}

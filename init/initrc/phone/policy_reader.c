/* Reading a binary SELinux policy as far as its access rules: the header and the symbol tables.
 *
 * The policy is a stranger's file, so every read is bounded. */
#include "initrc/phone/policy_reader.h"
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"

#define POLICY_MAGIC 0xf97cff8cU

enum { OLDEST_VERSION = 24, LATEST_VERSION = 31, SYMBOL_TABLES = 8 };
enum { NAMES_EXPRESSION = 5 };

struct policy policy;

void policy_refuse(int failure)
{
    longjmp(policy.refusal, failure);
}

const unsigned char *take_bytes(size_t count)
{
    if (count > policy.data.length - policy.at)
        policy_refuse(fail("it is cut short or damaged, at byte %u", (unsigned)policy.at));
    policy.at += count;
    return policy.data.at + policy.at - count;
}

uint32_t take_word(void)
{
    return little_endian_at(take_bytes(WORD));
}

void skip_words(size_t count)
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
    return strcmp(((const struct policy_symbol *)a)->key, ((const struct policy_symbol *)b)->key);
}

struct policy_symbol *policy_symbol(const char *kind, const char *text)
{
    struct policy_symbol *name = allocate(sizeof(*name));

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

        policy_symbol(owner, permission)->value = value;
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
    struct policy_symbol *name;

    skip_words(1);
    permissions = take_word();
    constraints = take_word();
    name = policy_symbol("class", take_text(length));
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
    policy_symbol("type", take_text(length))->value = value;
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

void policy_read_symbols(void)
{
    static void (*const readers[SYMBOL_TABLES])(void) = {read_common,      read_class, read_role,
                                                         read_type,        skip_user,  skip_boolean,
                                                         skip_sensitivity, skip_name};
    uint32_t count;
    size_t i;

    if (take_word() != POLICY_MAGIC)
        policy_refuse(fail("it is no SELinux policy"));
    take_bytes(take_word());
    policy.version = take_word();
    policy.config_at = policy.at;
    skip_words(1);
    if (policy.version < OLDEST_VERSION || policy.version > LATEST_VERSION ||
        take_word() != SYMBOL_TABLES)
        policy_refuse(fail("it has the version %u, which is not supported", policy.version));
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

/* The areas, the rules, expansion, and where the first values come from. */
#include "boot/ids.h"
#include "core/property.h"
#include "features/security/selinux/selinux.h"
#include "property/area.h"
#include "property/expand.h"
#include "property/files.h"
#include "property/origin.h"
#include "property/permission.h"
#include "property/protocol.h"
#include "unit/unit.h"

#define NAMES 300

static void count_entry(const char *name, const struct entry *entry, void *count)
{
    char value[PROPERTY_LONG_VALUE_MAX];

    area_read(name, entry, value);
    ASSERT_TEXT(property_get(name), value);
    ++*(int *)count;
}

static void the_area_agrees_with_a_plain_list(void)
{
    const char *names[NAMES], *values[NAMES] = {NULL};
    int i, round, distinct = 0, listed = 0;

    area_create(test_data != NULL);
    for (i = 0; i < NAMES; i++)
        names[i] = formatted("t%s.%d", random_text(".a\0.b\0.ab\0c\0", 4), i);
    for (round = 0; round < 3000; round++) {
        i = (int)random_below(NAMES);
        distinct += !values[i];
        values[i] = repeated(random_word("x\0y\0"), random_below(PROPERTY_VALUE_MAX));
        CU_ASSERT(property_store(names[i], values[i]) == 0);
        i = (int)random_below(NAMES);
        ASSERT_TEXT(property_get(names[i]), values[i]);
    }
    area_for_each(count_entry, &listed);
    CU_ASSERT(listed == distinct && area.header->serial == 3000);
}

/* After 32768 changes the count reaches the bit that marks a long value. */
static void a_busy_entry_never_looks_long(void)
{
    int i;

    area_create(1);
    for (i = 0; i <= 0x8000; i++)
        property_store("t.busy", "value");
    CU_ASSERT(area_find("t.busy")->serial == (5U << 24 | 1U << 16));
    ASSERT_TEXT(property_get("t.busy"), "value");
}

static void limits_of_names_and_values(void)
{
    int is_trie = test_data != NULL;
    size_t name_max = (is_trie ? PROPERTY_NAME_MAX : PROPERTY_FLAT_NAME_MAX) - 1;
    size_t read_only_max = (is_trie ? PROPERTY_LONG_VALUE_MAX : PROPERTY_VALUE_MAX) - 1;
    const char *name;

    area_create(is_trie);
    CU_ASSERT(property_store(repeated("n", name_max), repeated("v", 91)) == 0);
    CU_ASSERT(property_store(repeated("n", name_max + 1), "") == -REPLY_BAD_NAME);
    CU_ASSERT(property_store("n", repeated("v", 92)) == -REPLY_BAD_VALUE);
    CU_ASSERT(property_store("ro.a", repeated("v", read_only_max + 1)) == -REPLY_BAD_VALUE);
    CU_ASSERT(property_store("ro.a", repeated("v", read_only_max)) == 0);
    CU_ASSERT(strlen(property_get("ro.a")) == read_only_max &&
              property_store("ro.a", "") == -REPLY_READ_ONLY);
    words_for_each (name, ".a\0a.\0a..b\0a/b\0a b\0a=b\0\xe9\0")
        CU_ASSERT(property_store(name, "") == -REPLY_BAD_NAME);
    CU_ASSERT(property_store("", "") == -REPLY_BAD_NAME && property_store("a-_@:.0", "") == 0);
}

static const char *expanded(const char *word, enum expansion style)
{
    char text[24];

    return formatted("%s", expand_word(word, style, text, sizeof(text)) < 0 ? fail_reason() : text);
}

static void expansion(void)
{
    area_create(0);
    property_store("a", "${b}");
    property_store("blank", "");
    ASSERT_TEXT(expanded("<${a}>$$ $a $", EXPAND_COMMAND), "<${b}>$ $a $");
    ASSERT_TEXT(expanded("${a:-x}${blank:-y}${no:-}", EXPAND_COMMAND), "${b}y");
    ASSERT_TEXT(expanded("${blank}", EXPAND_COMMAND), "property 'blank' is unset or empty");
    ASSERT_TEXT(expanded("${a", EXPAND_COMMAND), "'${' is never closed");
    ASSERT_TEXT(expanded("x$a", EXPAND_VALUE), "x${b}");
    ASSERT_TEXT(expanded("$a b", EXPAND_VALUE), "$a b");
    ASSERT_TEXT(expanded("$$ ${no} ${a} ${", EXPAND_SERVICE), "$$ ${no} ${b} ${");
    CU_ASSERT(strlen(expanded("${a}${a}${a}${a}${a}123", EXPAND_COMMAND)) == 23);
    ASSERT_MATCH(expanded("${a}${a}${a}${a}${a}1234", EXPAND_COMMAND), "^too long");
}

static void what_the_machine_says(void)
{
    put_file("/proc/device-tree/firmware/android/serialno", "tree");
    put_file("/proc/device-tree/firmware/android/name", "android");
    put_file("/proc/cpuinfo",
             "Processor\t: ARMv7\n\nHardware\t: QCT APQ8064 MAKO\nRevision\t: 000b\n");
    power_on("quiet androidboot.serialno=line androidboot.mode=factory2 a=1 qemu=1\n");
    property_derive();
    ASSERT_TEXT(property_get("ro.serialno"), "tree");
    ASSERT_TEXT(property_get("ro.hardware"), "qctapq8064mako");
    ASSERT_TEXT(property_get("ro.revision"), "11");
    ASSERT_TEXT(property_get("ro.factorytest"), "2");
    ASSERT_TEXT(property_get("ro.carrier"), "unknown");
    ASSERT_TEXT(property_get("ro.kernel.a"), "1");
    ASSERT_TEXT(property_get("ro.boot.name"), NULL);
    ASSERT_TEXT(take_log(), "");
}

static void system_files_and_their_depth(void)
{
    int i;

    area_create(0);
    put_file("/factory/factory.prop", "ro.factory=1\nt.factory=1\n");
    put_file("/vendor/build.prop", "import /1.prop\n");
    for (i = 1; i <= PROPERTY_IMPORT_DEPTH_MAX + 1; i++)
        put_file(formatted("/%d.prop", i), formatted("t.depth=%d\nimport /%d.prop\n", i, i + 1));
    property_load_system();
    CU_ASSERT(property_is("ro.factory", "1") && !property_get("t.factory") &&
              property_is("t.depth", "8"));
    ASSERT_TEXT(take_log(), "/8.prop:2: imports are more than 8 deep\n");
}

static int may(uid_t uid, const char *name, const char *value)
{
    struct ucred client;

    client.pid = 2;
    client.gid = client.uid = uid;
    return permission_check(-1, &client, name, value) == 0;
}

static void who_may_set_what(void)
{
    CU_ASSERT(may(AID_ROOT, "any", "") && !may(AID_USER_OFFSET, "any", ""));
    CU_ASSERT(may(AID_SYSTEM, "ro.hw.x", "") && !may(AID_SYSTEM, "persist.x", ""));
    CU_ASSERT(may(AID_RADIO, "net.dns1", "") && !may(AID_RADIO, "net.x", ""));
    CU_ASSERT(may(AID_USER_OFFSET + AID_BLUETOOTH, "bluetooth.x", ""));
    CU_ASSERT(!may(AID_USER_OFFSET + AID_SYSTEM, "sys.x", ""));
    CU_ASSERT(may(AID_SYSTEM, "ctl.stop", "any") && may(AID_RADIO, "ctl.restart", "ril-daemon"));
    CU_ASSERT(may(AID_SHELL, "ctl.start", "dumpstate:-v") &&
              may(AID_LOG, "ctl.start", "dumpstate"));
    CU_ASSERT(!may(AID_SHELL, "ctl.start", "dumpstatez") &&
              !may(AID_SHELL, "ctl.dumpstate", "zygote"));
}

static void a_request_is_whole_only_at_its_last_byte(void)
{
    static const char second[] = "\1\0\2\0\3\0\0\0a.b\2\0\0\0xy";
    char first[128] = "\1\0\0\0a.b";
    struct request request;
    size_t count;

    for (count = 0; count <= sizeof(first); count++)
        CU_ASSERT(request_decode(&request, first, count) == (count == sizeof(first)));
    for (count = 0; count < sizeof(second); count++)
        CU_ASSERT(request_decode(&request, second, count) == (count == sizeof(second) - 1));
    CU_ASSERT(same(request.name, "a.b") && same(request.value, "xy"));
    memset(first + 4, 'a', sizeof(first) - 4);
    CU_ASSERT(request_decode(&request, first, sizeof(first)) == 1 && strlen(request.value) == 92);
}

static int app_may_set(const char *name)
{
    struct permission_question question = {-1, NULL, NULL, NULL};

    question.name = name;
    question.request = name;
    return selinux_may_set("u:r:app", &question);
}

/* selinuxfs is a directory here. Init writes its question over the start of the file `access`, and
 * so reads the rest of that as the kernel's answer. */
static int policy_answers(const char *enforce, const char *answer)
{
    put_file("/selinux/enforce", enforce);
    put_file("/selinux/access", formatted("u:r:app u:object_r:net 5 2%s", answer));
    return app_may_set("net.dns1");
}

static void the_policy_decides_each_set(void)
{
    put_file("/property_contexts", "net. u:object_r:net\n");
    put_file("/selinux/class/property_service/index", "5");
    put_file("/selinux/class/property_service/perms/set", "2");
    power_on("");
    selinuxfs = "/selinux";
    CU_ASSERT(policy_answers("1", "2 ffffffff 0 ffffffff 1 0") == 1);
    CU_ASSERT(policy_answers("1", "fffffffd ffffffff 0 ffffffff 1 0") < 0);
    ASSERT_TEXT(fail_reason(), "SELinux denies u:r:app 'set' on u:object_r:net");
    CU_ASSERT(policy_answers("1", "") < 0);
    CU_ASSERT(app_may_set("other.name") < 0);
    ASSERT_TEXT(take_log(), "");

    /* The domain is permissive, and then the whole machine. */
    CU_ASSERT(policy_answers("1", "0 ffffffff 0 ffffffff 1 1") == 1);
    ASSERT_MATCH(take_log(), "only since the policy is permissive");
    CU_ASSERT(policy_answers("0", "0 ffffffff 0 ffffffff 1 0") == 1);
}

void add_property_tests(void)
{
    ADD_TEST("properties", the_policy_decides_each_set);
    add_test_with("properties", "flat agrees with a list", the_area_agrees_with_a_plain_list, NULL);
    add_test_with("properties", "trie agrees with a list", the_area_agrees_with_a_plain_list,
                  "trie");
    add_test_with("properties", "limits of flat", limits_of_names_and_values, NULL);
    add_test_with("properties", "limits of trie", limits_of_names_and_values, "trie");
    ADD_TEST("properties", a_busy_entry_never_looks_long);
    ADD_TEST("properties", expansion);
    ADD_TEST("properties", what_the_machine_says);
    ADD_TEST("properties", system_files_and_their_depth);
    ADD_TEST("properties", who_may_set_what);
    ADD_TEST("properties", a_request_is_whole_only_at_its_last_byte);
}

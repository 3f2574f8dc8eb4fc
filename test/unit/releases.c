/* How the release is settled, and the quirks that show in properties and ids. */
#include "boot/cmdline.h"
#include "boot/ids.h"
#include "core/init.h"
#include "core/property.h"
#include "features/android/android.h"
#include "features/storage/mount.h"
#include "features/storage/verity/verity.h"
#include "lib/release/release.h"
#include "lib/text/decode.h"
#include "property/expand.h"
#include "property/files.h"
#include "property/permission.h"
#include "unit/unit.h"

#define ANDROID "on init\n export BOOTCLASSPATH /a.jar\n"

struct tree {
    const char *cmdline, *default_prop, *rc, *release, *reason, *log;
};

static const struct tree trees[] = {
    {"", "", "service zygote /z\nservice ueventd /u\non late-init\n", "board", "no mark", ""},
    {"", "", "import /${a}.rc\n# export BOOTCLASSPATH /\n write \"never closed\n", "board",
     "no mark", ""},
    {"", "", "import /init.environ.rc\non init\n export ANDROID_ROOT /system\n", "board", "no mark",
     ""},
    {"", "", "service recovery /bin/recovery\nservice servicemanager2 /s\n", "board", "no mark",
     ""},
    {"", "", "service recovery /sbin/recovery\n", "1.6", "recovery", ""},
    {"", "", "import a.rc\n", "4.4", "^/a.rc:1", ""},
    {"", "", "import /a.rc\n" ANDROID, "1.6", "^/init.rc:3", ""},
    {"", "", ANDROID " mkdir /data/adb\n", "1.6", "BOOTCLASSPATH", ""},
    {"", "", ANDROID " mkdir /data/adb\n load_all_props\n", "5.1", "/data/adb", ""},
    {"", "", "import /init.${ro.zygote}.rc\n", "5.0", "zygote", ""},
    {"", "", "service servicemanager /s\n", "1.6", "/init.rc:1 has 'service servicemanager'", ""},
    {"", "", ANDROID "service dumpstate /d\n", "2.1", ":3 has 'service dumpstate'", ""},
    {"", "", ANDROID "service ueventd /u\nservice netd /n\n", "2.3", "ueventd", ""},
    {"", "", ANDROID " class_start core\n", "4.0", "class_start", ""},
    {"", "", "import /init.${ro.hardware}.rc\n" ANDROID, "4.1", "import", ""},
    {"", "", ANDROID " setcon u:r:init:s0\n", "4.2", "has 'setcon'$", ""},
    {"", "", ANDROID " mkdir /data/mediadrm 0770\n", "4.3", "mediadrm", ""},
    {"", "", "import /init.environ.rc\n" ANDROID, "4.4", "environ", ""},
    {"", "", ANDROID " load_all_props\n", "5.0", "load_all_props", ""},
    {"", "", ANDROID " installkey /data\n", "6.0", "installkey", ""},
    {"", "", ANDROID " init_user0\n installkey /data\n", "7.0", "init_user0", ""},
    {"", "", ANDROID " mkdir /data/ota_package\n", "7.1", "ota_package", ""},
    {"", "", ANDROID " trigger zygote-start\n", "8.0", "zygote-start", ""},
    {"androidboot.init_rc=/a.rc", "", ANDROID, "4.4", "^/a.rc:1", ""},
    {"androidboot.release=3.2", "ro.boot.release=4.4", "", "2.3", "androidboot", ""},
    {"androidboot.release=0", "", ANDROID, "board", "androidboot", ""},
    {"androidboot.release=13", "", "", "13.0", "androidboot", ""},
    {"", "ro.build.version.sdk=9\n ro.boot.release = 4.0.4\n", "", "4.0", "ro.boot.release", ""},
    {"", "ro.build.version.sdk=20\n", ANDROID, "4.4", "sdk", ""},
    {"", "ro.build.version.sdk=3\n", "", "1.6", "sdk", ""},
    {"androidboot.release=KitKat", "", ANDROID, "1.6", "BOOTCLASSPATH",
     "'KitKat' is not an Android"},
    {"", "ro.boot.release=4.x\n", "", "board", "no mark", "^/default.prop: .*'4.x' is not"},
    {"", "ro.build.version.sdk=L\n", "", "board", "no mark", "'L' is not an API level"},
};

static void the_release_is_settled(void)
{
    const struct tree *tree = test_data;

    put_file("/default.prop", tree->default_prop);
    put_file("/init.rc", tree->rc);
    put_file("/a.rc", "import /init.environ.rc\n" ANDROID);
    power_on(tree->cmdline);
    ASSERT_TEXT(property_get(RELEASE_PROPERTY), tree->release);
    ASSERT_MATCH(android_release_reason, tree->reason);
    if (*tree->log)
        ASSERT_MATCH(take_log(), tree->log);
    ASSERT_TEXT(take_log(), "");
}

static void the_device_tree_and_a_system_that_is_the_root(void)
{
    struct fstab_entry root = {0};

    put_file(DEVICE_TREE_PATH "/hardware", "acme,one");
    power_on(formatted("androidboot.release=%s", (const char *)test_data));
    ASSERT_TEXT(property_get("ro.boot.hardware"), same(test_data, "6.0") ? "acme.one" : "acme,one");
    root.mount.target = "/";
    CU_ASSERT(property_set("ro.build.system_root_image", "true") == 0);
    ASSERT_TEXT(verity_name(&root), "system");
}

/* A release and more of the command line, then pairs of a property and its value. */
static const char *const first_properties[][2] = {
    {"2.3",
     "ro.hardware=acme ro.revision=11 ro.carrier=unknown ro.serialno=file t.vendor= t.local=1"},
    {"4.0 androidboot.hardware=given", "ro.hardware=given ro.revision=0 ro.serialno=file"},
    {"4.0 androidboot.mode=charger", "ro.serialno=kernel ro.oem_unlock_supported="},
    {"4.1 androidboot.hardware=given", "ro.revision=11 ro.carrier= ro.serialno=kernel t.local="},
    {"4.4", "ro.hardware=acmeboard t.system=1 t.vendor= ro.factory= ro.factorytest=0"},
    {"5.0 androidboot.device=one androidboot.carrier=two",
     "t.vendor= ro.factory=1 ro.hw.device=one ro.carrier=two"},
    {"5.1 androidboot.verifiedbootstate=green", "t.system=1 t.vendor=1 ro.boot.flash.locked="},
    {"6.0", "ro.hardware=unknown ro.revision=0 ro.factorytest= t.system= t.vendor=1"},
    {"7.0 androidboot.verifiedbootstate=orange", "ro.boot.flash.locked=0"},
    {"7.1 androidboot.verifiedbootstate=green androidboot.revision=3",
     "ro.boot.flash.locked=1 ro.revision=3"},
};

static void the_first_properties(void)
{
    const char *const *row = test_data;
    char *rest = formatted("%s", row[1]), *value;

    put_file("/proc/cpuinfo", "Hardware\t: Acme Board\nRevision\t: 000b\n");
    put_file("/default.prop", "ro.serialno=file\nro.oem_unlock_supported=1\n");
    put_file("/system/default.prop", "t.system=1\n");
    put_file("/vendor/build.prop", "t.vendor=1\n");
    put_file("/factory/factory.prop", "ro.factory=1\n");
    put_file("/data/local.prop", "t.local=1\n");
    power_on(formatted("androidboot.serialno=kernel androidboot.release=%s", row[0]));
    init_load_properties();
    property_load_system();
    property_load_persistent();
    while ((value = text_cut(&rest, ' '))) {
        const char *name = text_cut(&value, '=');

        ASSERT_TEXT(formatted("%s=%s", name, property_get_or(name, "")),
                    formatted("%s=%s", name, value));
    }
}

static const char *expanded(int number, const char *word, enum expansion style)
{
    char text[32];

    release_become(number);
    return formatted("%s", expand_word(word, style, text, sizeof(text)) < 0 ? "fails" : text);
}

static void expansion_by_release(void)
{
    power_on("");
    property_store("a", "1");
    property_store("blank", "");
    ASSERT_TEXT(expanded(23, "$$${a}", EXPAND_VALUE), "$$${a}");
    ASSERT_TEXT(expanded(43, "<${blank}${blank:-x}>", EXPAND_COMMAND), "<x>");
    ASSERT_TEXT(expanded(43, "${unset}", EXPAND_COMMAND), "fails");
    ASSERT_TEXT(expanded(44, "${blank}", EXPAND_COMMAND), "fails");
    ASSERT_TEXT(expanded(44, "${a}${unset}", EXPAND_EXEC), "${a}${unset}");
    ASSERT_TEXT(expanded(70, "${a}", EXPAND_SERVICE), "${a}");
    ASSERT_TEXT(expanded(71, "${a}", EXPAND_SERVICE), "1");
}

static int may(uid_t uid, gid_t gid, const char *name, const char *value)
{
    struct ucred client;

    client.pid = 2;
    client.uid = uid;
    client.gid = gid;
    return permission_check(-1, &client, name, value) == 0;
}

static void names_ids_and_permissions_by_release(void)
{
    uid_t id;

    power_on("androidboot.release=2.3");
    CU_ASSERT(property_store(".a b/..", "1") == 0 && property_store("", "1") < 0);
    CU_ASSERT(decode_uid("nfc", &id) == 0 && id == 1025 && decode_uid("available", &id) < 0);
    CU_ASSERT(may(AID_VPN, 1, "vpn.up", "") && may(AID_SYSTEM, 1, "vpn.up", ""));
    release_become(40);
    CU_ASSERT(decode_uid("available", &id) == 0 && id == 1020 && !may(AID_VPN, 1, "vpn.up", ""));
    put_file("/property_perms", "a. root radio\nb. shell root\n");
    permission_load();
    CU_ASSERT(may(7, AID_RADIO, "ro.a.x", "") && !may(7, AID_ROOT, "b.x", ""));
    CU_ASSERT(!may(AID_SYSTEM, 1, "sys.x", "") && may(AID_SYSTEM, 1, "ctl.start", "any"));
}

static void the_trie_keeps_to_the_old_limits(void)
{
    power_on("androidboot.release=7.1");
    CU_ASSERT(property_store(formatted("ro.%s", repeated("n", 28)), repeated("v", 91)) == 0);
    CU_ASSERT(property_store(repeated("n", 32), "") == -REPLY_BAD_NAME);
    CU_ASSERT(property_store("ro.a", repeated("v", 92)) == -REPLY_BAD_VALUE);
}

static void bad_lines_of_ids_cost_only_themselves(void)
{
    uid_t id;

    put_file("/ids", "a 1 # one\na 2\nb x\n7 8\nc 4294967295\nd 1 2\nradio 9\nlate 5\n");
    put_file("/etc/passwd", "late::6:6\n");
    ids_load();
    ASSERT_MATCH(take_log(), "^/ids:2: 'a' is 1 already\n(/ids:[3-6]: expected .*\n){4}$");
    CU_ASSERT(decode_gid("a", &id) == 0 && id == 1 && decode_uid("radio", &id) == 0 && id == 9);
    CU_ASSERT(decode_uid("late", &id) == 0 && id == 6 && decode_gid("late", &id) == 0 && id == 5);
}

static const char *resolved(const char *source)
{
    char path[PATH_BYTES_MAX];

    return formatted("%s", source_resolve(source, path) < 0 ? fail_reason() : path);
}

static void partitions_by_name(void)
{
    put_file("/proc/emmc", "partno: start_sect nr_sects partition_name\n"
                           "emmc_p6: 1 2 \"android\"\n../x: 1 2 \"out\"\nemmc_p7: 1 2 \"open\n"
                           "mmcblk0p25: 0a 0b \"user data\"\n");
    put_file("/emmc@linked", "");
    ASSERT_TEXT(resolved("emmc@android"), "emmc@android");
    release_become(42);
    ASSERT_TEXT(resolved("/emmc@android"), "/dev/block/mmcblk0p6");
    ASSERT_TEXT(resolved("emmc@user data"), "/dev/block/mmcblk0p25");
    ASSERT_TEXT(resolved("emmc@linked"), "/emmc@linked");
    ASSERT_TEXT(resolved("emmc@out"), "/proc/emmc has no partition 'out'");
    ASSERT_MATCH(resolved("mmc@a"), "^cannot read /proc/partitions");
    ASSERT_MATCH(take_log(),
                 "^/proc/emmc:3: '../x' cannot name a device\n/proc/emmc:4: expected.*\n$");
}

void add_release_tests(void)
{
    size_t i;

    for (i = 0; i < COUNT_OF(trees); i++)
        add_test_with("releases", formatted("tree %d is %s", (int)i, trees[i].release),
                      the_release_is_settled, &trees[i]);
    for (i = 0; i < COUNT_OF(first_properties); i++)
        add_test_with("releases", formatted("properties of %s", first_properties[i][0]),
                      the_first_properties, first_properties[i]);
    ADD_TEST("releases", expansion_by_release);
    ADD_TEST("releases", names_ids_and_permissions_by_release);
    ADD_TEST("releases", the_trie_keeps_to_the_old_limits);
    ADD_TEST("releases", bad_lines_of_ids_cost_only_themselves);
    ADD_TEST("releases", partitions_by_name);
    add_test_with("releases", "device tree of 5.1", the_device_tree_and_a_system_that_is_the_root,
                  "5.1");
    add_test_with("releases", "device tree of 6.0", the_device_tree_and_a_system_that_is_the_root,
                  "6.0");
}

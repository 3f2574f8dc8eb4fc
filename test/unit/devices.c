/* Events of boards that QEMU cannot show, fstab lines, and the logo. */
#include "features/common/common.h"
#include "features/devices/logo.h"
#include "features/devices/ueventd/ueventd.h"
#include "features/storage/fstab/fstab.h"
#include "property/origin.h"
#include "unit/unit.h"

#define MMC "/devices/platform/msm_sdcc.1/mmc_host/mmc0/mmc0:0001/block/mmcblk0/mmcblk0p7"

static struct text attributes;

static int is_platform(const char *path)
{
    return word_index(
               "/devices/platform/msm_sdcc.1\0/devices/platform/ehci\0/devices/soc.0\0/devices/soc.0/bus\0"
               "/devices/soc.0/bus/f9824900.sdhci\0",
               path) >= 0;
}

/* Fields are separated by '|'. */
static int parse(struct uevent *event, const char *subsystem, const char *path, const char *more)
{
    char *message = formatted("add@x|ACTION=add|SUBSYSTEM=%s|DEVPATH=%s|%s|MAJOR=1|MINOR=2",
                              subsystem, path, more),
         *at;
    size_t length = strlen(message);

    for (at = message; (at = strchr(at, '|')); at++)
        *at = '\0';
    return uevent_parse(event, message, length);
}

static const char *decide(const char *subsystem, const char *path, const char *more)
{
    static struct node_plan plan;
    struct uevent event;
    const char *text;
    int result =
            parse(&event, subsystem, path, more) < 0 ? -1 : plan_node(&plan, &event, is_platform),
        i;

    if (result <= 0)
        return result ? "refused" : "none";
    text = formatted("%s %o %u %u", plan.path, plan.access.mode, plan.access.uid, plan.access.gid);
    for (i = 0; i < plan.link_count; i++)
        text = formatted("%s %s", text, plan.links[i]);
    return text;
}

static void load_rules(const char *text)
{
    if (text)
        put_file("/ueventd.rc", text);
    power_on("");
    rules_load();
}

static void names_without_devname(void)
{
    load_rules(NULL);
    ASSERT_TEXT(decide("mem", "/class/mem/null", ""), "/dev/null 666 0 0");
    ASSERT_TEXT(decide("misc", "/devices/virtual/misc/log_main", ""), "/dev/log/main 662 0 1007");
    ASSERT_TEXT(decide("misc", "/devices/virtual/misc/pmem_adsp", ""),
                "/dev/pmem_adsp 660 1000 1003");
    ASSERT_TEXT(decide("graphics", "/devices/a/fb0", ""), "/dev/graphics/fb0 660 0 1003");
    ASSERT_TEXT(decide("drm", "/devices/a/card0", ""), "/dev/dri/card0 600 0 0");
    ASSERT_TEXT(decide("sound", "/devices/a/pcmC0D0p", ""), "/dev/snd/pcmC0D0p 600 0 0");
    ASSERT_TEXT(decide("oncrpc", "/devices/a/00000000:0", ""), "/dev/oncrpc/00000000:0 600 0 0");
    ASSERT_TEXT(decide("usb", "/devices/a/1-1", "MINOR=130"), "/dev/bus/usb/002/003 600 0 0");
    ASSERT_TEXT(decide("usb", "/devices/a/1-1", "DEVNAME=usb/lp0"), "/dev/usb/lp0 600 0 0");
    ASSERT_TEXT(decide("usb_endpoint", "/devices/a/ep", ""), "none");
    ASSERT_TEXT(decide("net", "/devices/a/eth0", "MAJOR="), "none");
}

static void block_links(void)
{
    load_rules("/dev/block/* 0640 root root\n/dev/block/platform/*/by-name/misc 0660 root radio\n");
    ASSERT_TEXT(
        decide("block", MMC, "PARTN=7|PARTNAME=misc"),
        "/dev/block/mmcblk0p7 660 0 1001 /dev/block/platform/msm_sdcc.1/mmcblk0p7 "
        "/dev/block/platform/msm_sdcc.1/by-num/p7 /dev/block/platform/msm_sdcc.1/by-name/misc");
    ASSERT_TEXT(decide("block", "/devices/soc.0/bus/f9824900.sdhci/block/mmcblk0", ""),
                "/dev/block/mmcblk0 640 0 0 /dev/block/platform/soc.0/mmcblk0 "
                "/dev/block/platform/soc.0/bus/f9824900.sdhci/mmcblk0");
    ASSERT_TEXT(decide("block", "/devices/pci0000:00/0000:00:1f.2/ata1/block/sda", ""),
                "/dev/block/sda 640 0 0 /dev/block/pci/pci0000:00/0000:00:1f.2/sda");
    ASSERT_TEXT(decide("block", "/devices/virtual/block/loop0", ""), "/dev/block/loop0 640 0 0");
}

static void hostile_names(void)
{
    int round;

    load_rules("subsystem named\n devname uevent_devname\n");
    ASSERT_MATCH(decide("block", MMC, "PARTNAME=../../a b\n"), "/by-name/\\.\\._\\.\\._a_b_$");
    ASSERT_NO_MATCH(decide("block", MMC, "PARTNAME=.."), "by-name");
    ASSERT_NO_MATCH(decide("block", MMC, formatted("PARTNAME=%s", repeated("a", 2000))), "by-name");
    ASSERT_MATCH(take_log(), "gets no link '..'");
    ASSERT_TEXT(decide("usb", "/devices/a", "DEVNAME=../init"), "refused");
    ASSERT_TEXT(decide("misc", "/devices/log_..", ""), "refused");
    ASSERT_TEXT(decide("tty", "/devices/../../etc", ""), "refused");
    ASSERT_TEXT(decide("tty", formatted("/%s", repeated("a", 2000)), ""), "refused");
    for (round = 0; round < 3000; round++) {
        const char *pieces = "/\0.\0..\0a\0log_\0";
        const char *outcome = decide(
            random_word("usb\0misc\0named\0block\0"),
            formatted("/devices/soc.0/%s", random_text(pieces, 3)),
            formatted("DEVNAME=%s|PARTNAME=%s", random_text(pieces, 4), random_text(pieces, 2)));

        CU_ASSERT(!strstr(outcome, "/../") && !strstr(outcome, "/.. ") &&
                  !glob_match("*/..", outcome, 0));
    }
}

static void the_last_good_rule_wins(void)
{
    put_file("/proc/mtd",
             "dev: size erasesize name\nmtd0: 0 0 \"miscellany\"\nmtd3: 0 0 \"misc\"\n");
    put_file("/vendor/ueventd.rc", "/dev/tty1 0620 root root\n/dev/tty1 0666 nosuch root\n");
    load_rules(
        "/dev/tty* 0660 root system\nmtd@misc 0460 radio diag\n/dev/*0 0644 root root\n"
        "/dev/*9 0604 root root no_fnm_pathname\nsubsystem adf\n devname uevent_devname\n dirname /dev/gpu\n");
    ASSERT_TEXT(take_log(), "/vendor/ueventd.rc:2: unknown user 'nosuch'\n");
    ASSERT_TEXT(decide("tty", "/a/tty1", ""), "/dev/tty1 620 0 0");
    ASSERT_TEXT(decide("tty", "/a/tty2", ""), "/dev/tty2 660 0 1000");
    ASSERT_TEXT(decide("mtd", "/a/mtd3", ""), "/dev/mtd/mtd3 460 1001 2002");
    ASSERT_TEXT(decide("mtd", "/a/mtd0", ""), "/dev/mtd/mtd0 644 0 0"); /* by its name /dev/mtd0 */
    ASSERT_TEXT(decide("input", "/a/event9", ""), "/dev/input/event9 604 0 0");
    ASSERT_TEXT(decide("adf", "/a/b", "DEVNAME=x/adf1"), "/dev/gpu/x/adf1 600 0 0");
    ASSERT_TEXT(decide("mem", "/a/null", ""), "/dev/null 600 0 0");
}

static void note_attribute(const char *path, const struct access *access)
{
    text_printf(&attributes, "%s %o;", path, access->mode);
}

static void attributes_by_path_or_class(void)
{
    struct uevent event;

    load_rules(
        "/sys/devices/a/* enable 0660 root root\n/sys/class/leds/red brightness 0664 root root\n"
        "/sys/devices/b/* other 0600 root root\n");
    CU_ASSERT(parse(&event, "leds", "/devices/a/leds/red", "") == 0);
    plan_attributes(&event, note_attribute);
    ASSERT_TEXT(attributes.bytes,
                "/sys/devices/a/leds/red/enable 660;/sys/devices/a/leds/red/brightness 664;");
}

static void rule_imports_are_read_once_and_not_too_deep(void)
{
    int i;

    for (i = 1; i <= RULES_IMPORT_DEPTH_MAX; i++)
        put_file(formatted("/%d.rc", i), formatted("import /%d.rc\n", i + 1));
    load_rules("import /ueventd.rc\nimport /missing.rc\nimport /1.rc\n");
    ASSERT_MATCH(
        take_log(),
        "^/ueventd.rc:2: cannot import /missing.rc.*\n/4.rc:1: imports are more than 4 deep\n$");
}

static void load_rules_of(const char *version)
{
    power_on(formatted("androidboot.release=%s androidboot.hardware=given android.ril=ttyS1 "
                       "androidboot.bootdevice=f9824900.sdhci",
                       version));
    property_derive();
    rules_load();
}

static void add_device_command(const char *path, const char *mode)
{
    char *words[WORDS_PADDING] = {NULL};

    words[0] = formatted("%s", path);
    words[1] = formatted("%s", mode);
    words[2] = words[3] = formatted("root");
    CU_ASSERT(rules_add_device(words) == 0);
}

static void to_2_2_the_first_rule_wins(void)
{
    put_file("/ueventd.given.rc", "/dev/other 0666 root root\n");
    load_rules_of("1.6");
    add_device_command("/dev/null", "0600");
    add_device_command("/dev/new", "0640");
    add_device_command("/dev/new", "0666");
    ASSERT_TEXT(decide("mem", "/a/null", ""), "/dev/null 666 0 0");
    ASSERT_TEXT(decide("misc", "/a/new", ""), "/dev/new 640 0 0");
    ASSERT_TEXT(decide("tty", "/a/ttyS1", ""), "/dev/ttyS1 660 1001 0");
    ASSERT_TEXT(decide("misc", "/a/uinput", ""), "/dev/uinput 600 1002 1002");
    ASSERT_TEXT(decide("misc", "/a/kgsl", ""), "/dev/kgsl 600 0 0");
    ASSERT_TEXT(decide("misc", "/a/other", ""), "/dev/other 600 0 0");
    ASSERT_TEXT(decide("sound", "/a/dsp", ""), "/dev/snd/dsp 600 0 0 /dev/dsp");
    ASSERT_TEXT(decide("usb_device", "/a/usbdev1.1", ""), "/dev/usbdev1.1 600 0 0");
}

static void the_rules_of_2_3(void)
{
    put_file("/proc/cpuinfo", "Hardware\t: Acme board\n");
    put_file("/ueventd.rc", "/dev/a 0660 nosuch radio\n");
    put_file("/ueventd.acme.rc", "/dev/b 0640 root root\n");
    put_file("/ueventd.given.rc", "/dev/b 0666 root root\n");
    put_file("/ueventd.target.rc", "/dev/c 0644 root root\n");
    put_file("/vendor/ueventd.rc", "/dev/null 0666 root root\n");
    put_file("/proc/partitions", "179 7 1 mmcblk0p7 my_data\n");
    load_rules_of("2.3");
    ASSERT_TEXT(take_log(), "/ueventd.rc:1: unknown user 'nosuch': root stands for it\n");
    ASSERT_TEXT(decide("misc", "/a/a", ""), "/dev/a 660 0 1001");
    ASSERT_TEXT(decide("misc", "/a/b", ""), "/dev/b 640 0 0");
    ASSERT_TEXT(decide("misc", "/a/c", ""), "/dev/c 644 0 0");
    ASSERT_TEXT(decide("mem", "/a/null", ""), "/dev/null 600 0 0");
    ASSERT_TEXT(decide("drm", "/a/card0", ""), "/dev/card0 600 0 0");
    ASSERT_TEXT(decide("input_x", "/a/e", ""), "/dev/input/e 600 0 0");
    ASSERT_TEXT(decide("usb", "/a/1-1", "DEVNAME=usb/lp0"), "/dev/bus/usb/001/003 600 0 0");
    ASSERT_MATCH(decide("block", MMC, "PARTN=7|PARTNAME=my_data"),
                 "/by-name/my_data .*/by-name/my /dev/block/my_data$");
    ASSERT_TEXT(take_log(), "");
}

static void the_links_of_5_1(void)
{
    static struct node_plan plan;
    struct uevent event;

    put_file("/ueventd.rc", "/dev/a 0660 nosuch radio\n");
    load_rules_of("5.1");
    ASSERT_TEXT(decide("misc", "/a/a", ""), "/dev/a 600 0 0");
    ASSERT_TEXT(decide("tty", "/devices/platform/ehci/usb1/1-1/1-1:1.0/ttyUSB0", ""),
                "/dev/ttyUSB0 600 0 0 /dev/usb/tty1-1:1.0");
    ASSERT_TEXT(decide("tty", "/devices/pci0/usb1/1-1/1-1:1.0/ttyUSB0", ""),
                "/dev/ttyUSB0 600 0 0");
    ASSERT_NO_MATCH(decide("block", MMC, "PARTN=7|PARTNAME=my_data"), "/my( |$)|block/my_data");
    parse(&event, "block", "/devices/soc.0/bus/f9824900.sdhci/block/mmcblk0", "");
    CU_ASSERT(plan_node(&plan, &event, is_platform) > 0);
    ASSERT_TEXT(plan.boot_device, "/dev/block/platform/soc.0/bus/f9824900.sdhci");
}

static void fstab_lines(void)
{
    const struct fstab_entry *entry;

    put_file(
        "/vendor/etc/fstab.board",
        "/dev/a /data ext4 barrier=1,noatime,,ro,data=ordered wait,encryptable=/dev/b,slotselect,new\n");
    put_file("/fstab.board", "not this one\n");
    power_on("androidboot.hardware=board androidboot.slot_suffix=_b");
    property_derive();
    REQUIRE(fstab_read(NULL) == 0 && !list_empty(&fstab));
    entry = fstab_entry_of(list_head(&fstab));
    ASSERT_TEXT(entry->mount.source, "/dev/a_b");
    ASSERT_TEXT(entry->mount.options, "barrier=1,data=ordered");
    CU_ASSERT(entry->mount.flags == (MS_NOATIME | MS_RDONLY) &&
              entry->mount.wait_ms == FSTAB_WAIT_MS);
    CU_ASSERT(entry->manager_flags & FS_ENCRYPTABLE);
    ASSERT_TEXT(take_log(), "");
}

static void the_logo_keeps_to_stride_depth_and_bounds(void)
{
    static const unsigned char runs[] = {3,    0,    0x00, 0xf8, 1,    0,
                                         0xff, 0x07, 0xff, 0xff, 0xff, 0xff};
    struct screen deep = {NULL, 2, 2, 8, 3, {{16, 8}, {8, 8}, {0, 8}, {0, 0}}};
    struct screen shallow = {NULL, 2, 2, 4, 2, {{11, 5}, {5, 6}, {0, 5}, {0, 0}}};

    deep.pixels = allocate(16);
    shallow.pixels = allocate(8);
    CU_ASSERT(logo_draw(&deep, runs, 8) == 0);
    CU_ASSERT(!memcmp(deep.pixels, "\0\0\xff\0\0\xff\0\0\0\0\xff\xff\xff\0\0", 16));
    CU_ASSERT(logo_draw(&shallow, runs, sizeof(runs)) < 0 && logo_draw(&shallow, runs, 7) < 0);
    CU_ASSERT(!memcmp(shallow.pixels, "\0\xf8\0\xf8\0\xf8\xff\x07", 8));
}

static void the_coldboot_goes_where_it_is_needed(void)
{
    static const struct {
        const char *device;
        int is_announced;
    } devices[] = {{"dev/char/1:3", 1},
                   {"dev/block/8:0", 1},
                   {"class/firmware/request", 1},
                   {"class/leds/red", 1},
                   {"class/net/lo", 0},
                   {"class/iio/iio:device0", 1},
                   {"bus/iio/devices/iio:device1", 1},
                   {"bus/iio/drivers/sensor", 0},
                   {"bus/usb/devices/usb1", 0},
                   {"devices/system/cpu/cpu0", 1},
                   {"devices/system/cpu/cpu0/cache", 1},
                   {"devices/system/cpu/cpu0/request", 0},
                   {"devices/system/cpu/other", 0},
                   {"devices/soc/i2c-1/1-0068", 1},
                   {"devices/virtual/light", 1},
                   {"devices/virtual/light/below", 0},
                   {"devices/virtual/lightning", 0},
                   {"devices/pci0", 0}};
    size_t i;

    put_file("/ueventd.rc", "/sys/class/leds/* brightness 0664 root root\n"
                            "/sys/bus/iio/devices/iio:device* enable 0664 root root\n"
                            "/sys/devices/system/cpu/cpu* online 0664 root root\n"
                            "/sys/devices/soc/*/1-0068 enable 0664 root root\n"
                            "/sys/devices/virtual/light enable 0664 root root\n");
    put_file("/sys/devices/system/cpu/cpu0/request/loading", "");
    for (i = 0; i < COUNT_OF(devices); i++)
        put_file(formatted("/sys/%s/uevent", devices[i].device), "");
    rules_load();
    for (coldboot_begin(0); coldboot_step();)
        continue;
    for (i = 0; i < COUNT_OF(devices); i++) {
        const char *path = formatted("%s/sys/%s/uevent", scratch_directory(), devices[i].device);

        ASSERT_TEXT(formatted("%s %s", devices[i].device, read_text(path)),
                    formatted("%s %s", devices[i].device, devices[i].is_announced ? "add\n" : ""));
    }
    ASSERT_TEXT(take_log(), "");
}

static void drivers_are_wanted_on_a_bus_or_by_an_alias(void)
{
    const char *device;

    put_file("/sys/dev/char/1:3/uevent", "");
    words_for_each (device,
                    "bus/mdio/devices/phy\0class/input/input0\0class/net/lo\0bus/mdio/drivers/a\0")
        put_file(formatted("/sys/%s/uevent", device), "");
    for (coldboot_begin(1); coldboot_step();)
        continue;
    ASSERT_TEXT(
        shell("cd %s/sys && grep -rl add . | sort", scratch_directory()),
        "./bus/mdio/devices/phy/uevent\n./class/input/input0/uevent\n./dev/char/1:3/uevent\n");
}

void add_device_tests(void)
{
    ADD_TEST("devices", names_without_devname);
    ADD_TEST("devices", block_links);
    ADD_TEST("devices", hostile_names);
    ADD_TEST("devices", the_last_good_rule_wins);
    ADD_TEST("devices", attributes_by_path_or_class);
    ADD_TEST("devices", the_coldboot_goes_where_it_is_needed);
    ADD_TEST("devices", drivers_are_wanted_on_a_bus_or_by_an_alias);
    ADD_TEST("devices", rule_imports_are_read_once_and_not_too_deep);
    ADD_TEST("devices", to_2_2_the_first_rule_wins);
    ADD_TEST("devices", the_rules_of_2_3);
    ADD_TEST("devices", the_links_of_5_1);
    ADD_TEST("devices", fstab_lines);
    ADD_TEST("devices", the_logo_keeps_to_stride_depth_and_bounds);
}

/* Boots under QEMU, on Debian's kernels. test/qemu has the guests' files. */
#include "lib/sys/kernel.h"
#include "lib/sys/string.h"
#include "support/files.h"
#include "support/harness.h"
#include "system/suites.h"

#define PC "qemu-system-x86_64 -kernel out/kernel/amd64/vmlinuz"
#define ARM_BOARD "qemu-system-arm -M virt -kernel out/kernel/armhf/vmlinuz"
#define PHONE "XDG_CACHE_HOME=$PWD/out/cache out/initrc phone"
#define TOOLS "PATH=$PATH:/usr/sbin:/sbin; "

static const char *pack(const char *scenario, const char *init)
{
    const char *work = scratch_directory();
    const char *output = shell("sh test/qemu/pack.sh %s %s %s", scenario, init, work);

    if (shell_status)
        fail_test("%s", output);
    return work;
}

static const char *qemu_command(const char *machine, const char *work, const char *arguments)
{
    const char *disk = formatted("%s/disk.img", work);

    return formatted(
        "%s -accel tcg -m 256 -nodefaults -display none -nic none -serial stdio -no-reboot "
        "-initrd %s/ramdisk.cpio %s -append 'console=%s panic=-1 cryptomgr.notests loglevel=6 %s'",
        machine, work,
        access(disk, F_OK) ? "" : formatted("-drive file=%s,format=raw,if=virtio", disk),
        after_prefix(machine, PC) ? "ttyS0" : "ttyAMA0", arguments);
}

/* QEMU exits with 0 even after a panic, so only the console tells. Under emulation any command may
 * be logged as slow, so those lines are left out. */
static const char *boot(const char *machine, const char *work, const char *arguments)
{
    const char *console =
        shell("timeout %d %s | tr -d '\\r' | grep -av 'init: .*: took [0-9]* ms$'",
              getenv("FAULT_STRIDE") ? 3000 : 200, qemu_command(machine, work, arguments));

    ASSERT_NO_MATCH(console, "Kernel panic");
    return console;
}

static const char *boot_and_check(const char *work, const char *arguments)
{
    const char *console = boot(PC, work, arguments);

    if (!count_matches(console, "all checked") || count_matches(console, "not ok "))
        fail_test("%s", strstr(console, "init: ") ? strstr(console, "init: ") : console);
    printf("%d checks, %d skipped", count_matches(console, "^ok "),
           count_matches(console, "^skipped "));
    return console;
}

static void ueventd_inside_init(void)
{
    ASSERT_MATCH(boot_and_check(pack("devices", "out/init"), "androidboot.ueventd=inside"),
                 "fatal signal 11(.*\n)*.*Restarting system with command 'recovery'");
}

static void ueventd_as_a_service(void)
{
    ASSERT_MATCH(boot_and_check(pack("devices", "out/init"), "androidboot.ueventd=apart"),
                 "all checked(.*\n)*.*softdog: Initiating system reboot");
}

static void assert_clean_with(const char *image, const char *file)
{
    ASSERT_NO_MATCH(shell(TOOLS "dumpe2fs -h '%s'", image), "needs_recovery|not clean");
    shell(TOOLS "e2fsck -fn '%s'", image);
    CU_ASSERT(shell_status == 0);
    ASSERT_MATCH(shell(TOOLS "debugfs -R 'cat %s' '%s'", file, image), "^kept$");
}

static void disks(void)
{
    const char *work = pack("disks", "out/init"),
               *data = formatted("%s/disk.img?offset=1048576", work);
    const char *console = boot_and_check(work, "");

    ASSERT_MATCH(console, "Power down");
    ASSERT_NO_MATCH(console, "cannot unmount");
    assert_clean_with(data, "/written");
    shell(TOOLS "debugfs -R 'dump /image %s/image' '%s'", work, data);
    assert_clean_with(formatted("%s/image", work), "/written");
}

static void a_slow_shutdown_of_disks_that_are_held(void)
{
    const char *work = pack("held", "out/init"), *disk = formatted("%s/disk.img", work);
    const char *console = boot(PC, work, "");

    ASSERT_MATCH(console, "service 'db' .* exited(.*\n)*.*Power down");
    ASSERT_NO_MATCH(console, "init: .*(cannot|without waiting)");
    assert_clean_with(disk, "/written");
    shell(TOOLS "debugfs -R 'dump /root.img %s/image' '%s'", work, disk);
    ASSERT_NO_MATCH(shell(TOOLS "dumpe2fs -h %s/image", work), "needs_recovery");
}

static void a_repaired_root_is_not_written_to(void)
{
    const char *work = pack("repair", "out/init");
    const char *console = boot(PC, work, "");

    ASSERT_MATCH(console, "^@ +1 .*/init$");
    ASSERT_NO_MATCH(console, "^@ +([2-9]|[0-9]{2,}) .*(/init|sleep 20)$"); /* of the first init */
    ASSERT_MATCH(console, "rebooting, as /dev/vda was repaired(.*\n)*.*Restarting system");
    assert_clean_with(formatted("%s/disk.img", work), "/one");
}

static void selinux(void)
{
    setenv("VARIANT", test_data, 1);
    ASSERT_MATCH(boot_and_check(pack("selinux", "out/init"), "security=selinux"), "Power down");
}

static void a_broken_policy_reboots_to_recovery(void)
{
    const char *console;

    setenv("VARIANT", "broken", 1);
    console = boot(PC, pack("selinux", "out/init"), "security=selinux");
    ASSERT_MATCH(console,
                 "cannot load /sepolicy(.*\n)*.*Restarting system with command 'recovery'");
    ASSERT_NO_MATCH(console, "started service");
}

static void a_strict_policy_denies_nothing(void)
{
    const char *console;

    setenv("VARIANT", test_data, 1);
    console = boot_and_check(pack("strict", "out/init"),
                             "security=selinux audit=1 rdinit=/before.sh androidboot.stdio=kmsg");
    ASSERT_MATCH(console, "Restarting system with command ''");
    ASSERT_NO_MATCH(console, "avc: +denied");
    ASSERT_MATCH(console, "cannot mount .* on /cache: Invalid argument"); /* it was blank */
    CU_ASSERT_EQUAL(count_matches(console, "(init|ueventd): .*(cannot|fail)"), 1);
}

static void the_vendors_commands_run_apart(void)
{
    boot_and_check(pack("subcontext", "out/init"), "security=selinux");
}

static void a_system_behind_the_stock_first_stage(void)
{
    ASSERT_MATCH(
        boot_and_check(pack("treble", "out/init"), "security=selinux rdinit=/first-stage.sh"),
        "Power down");
}

static void storage(void)
{
    boot_and_check(
        pack("storage", "out/init"),
        formatted("androidboot.hardware=t androidboot.checks=%s", (const char *)test_data));
}

/* `make test-faults` leaves none out. */
static void faults_harm_no_disk_and_no_label(void)
{
    const char *stride = getenv("FAULT_STRIDE");

    setenv("VARIANT", "faults", 1);
    boot_and_check(
        pack("storage", "out/init"),
        formatted("security=selinux androidboot.selinux=permissive androidboot.hardware=t "
                  "androidboot.checks=faults androidboot.stride=%s",
                  stride ? stride : "47"));
}

/* The data are an architecture, and a kernel for test/floor/launcher.c to simulate. */
static void a_32_bit_kernel(void)
{
    const char *const *row = test_data;
    const char *work = pack("boards", formatted("out/%s/init", row[0]));
    const char *console;

    shell("(cd out/%s && echo launcher | cpio --quiet -o -H newc) >>%s/ramdisk.cpio", row[0], work);
    console = boot(same(row[0], "i386") ? PC : ARM_BOARD, work,
                   formatted("rdinit=/launcher kernel=%s", row[1]));
    ASSERT_MATCH(console, "^.debug.turns.: .xx?.$"); /* from watchprops, so futexes work */
    ASSERT_MATCH(console, "^.debug.by.shell.: .1.$");
    ASSERT_MATCH(console, "^.persist.kept.: .yes.$");
    ASSERT_MATCH(console, "^brief +stopped +- +- +[3-9] ");
    ASSERT_MATCH(console, "Restarting system with command 'bootloader'");
    ASSERT_NO_MATCH(console, "init: .*(cannot|init.rc|timed out|status [1-9])");
}

static void ubi_on_simulated_flash(void)
{
    ASSERT_MATCH(boot_and_check(pack("flash", "out/init"), "androidboot.release=2.3"),
                 "Power down");
}

static void a_vendors_dialect(void)
{
    const char *const *row = test_data;
    const char *report = shell(PHONE " test/phone/%s --cmdline "
                                     "'androidboot.emmc=true androidboot.bootdevice=msm_sdcc.1'",
                               row[0]);

    ASSERT_MATCH(report, formatted("^log init: release %s: ", row[1]));
    ASSERT_MATCH(report, "^mount /dev/block/mmcblk0p1 /system ext[34] ro");
    ASSERT_MATCH(report, "^mount /dev/block/mmcblk0p2 /data ext[34] rw,nosuid");
    ASSERT_MATCH(report,
                 formatted("^ran /system/bin/modem . 1001:1001 groups 3003 umask %s", row[2]));
    ASSERT_MATCH(report, "^socket /system/bin/modem . /dev/socket/modem 660 0:1001");
    ASSERT_NO_MATCH(report, "^log .*(cannot|timed out|unknown)");
    CU_ASSERT(shell_status == 0);
}

/* The image's own init is retroinit too, so all that differs is what the port adds. */
static void a_system_is_compared_under_two_inits(void)
{
    const char *work = scratch_directory();
    const char *report = shell("sh test/phone/whole/make.sh %s && " PHONE " "
                               "%s/ramdisk --system %s/system --blank /cache",
                               work, work, work);

    CU_ASSERT(shell_status == 0);
    ASSERT_MATCH(report, "^ +soc.0/1000.sdhci is .*pcie, in .*fstab.acme");
    ASSERT_MATCH(report, "^ +stand-ins for /system/bin/app_process /system/bin/false$");
    ASSERT_MATCH(
        report, "mounting of /system +[0-9]+ M +[0-9]+ M +[01].[0-9]+\n.*main +[0-9]+ M +[0-9]+ M");
    ASSERT_MATCH(report, "^Processes: 5 alike, 0 not\n.*, 0 not\nMounts: [0-9]+ alike, 0 not$");
    ASSERT_MATCH(report,
                 "^Properties: [0-9]+ alike, 1 not\n +only retroinit: ro.boot.release .7.1.$");
    ASSERT_MATCH(report, "^/data: [1-9] alike, 0 not\nDenials: [1-9] alike, 0 not$");
    ASSERT_MATCH(report, "reaches class_start main, enforcing, with 0 denials");
}

static void the_device_tree_names_the_early_mounts(void)
{
    const char *work = scratch_directory();
    const char *report =
        shell("sh test/phone/whole/make-9.sh %s && " PHONE " %s/ramdisk --system %s/system "
              "--vendor %s/vendor --keep %s/kept && cat %s/kept/retroinit.report",
              work, work, work, work, work, work);

    ASSERT_MATCH(report, "reaches class_start main, enforcing, with 0 denials");
    ASSERT_MATCH(
        report,
        "^/dev/block/mmcblk0p[0-9] /system ext4 ro.*\n/dev/block/mmcblk0p[0-9] /vendor ext4 ro");
    ASSERT_MATCH(
        report,
        "without makers_own, in fstab.acme\n.*without journal_async_commit.*\n.*without other=1");
    ASSERT_MATCH(report, "^/dev/block/mmcblk0p[0-9] /data ext4 .*data=ordered");
    ASSERT_MATCH(report, "^/dev/block/by-name/userdata.*/dev/block/mmcblk0p");
}

static void without_ueventd_the_kernel_fills_dev(void)
{
    ASSERT_MATCH(boot_and_check(pack("bare", "out/bare/init"), ""), "Power down");
}

/* The old init is BusyBox, and the ramdisk is two archives end to end. */
static void a_ported_ramdisk_boots(void)
{
    const char *work = scratch_directory();

    write_text(formatted("%s/tree/init.rc", work),
               "on boot\n write /dev/console ported\\n\n exec /init initctl poweroff\n");
    ASSERT_MATCH(
        shell(
            "initrc=$PWD/out/initrc; cd %s/tree && cp /bin/busybox init && mkdir dev proc sys && "
            "{ ls -d init dev proc sys | cpio --quiet -o -H newc; ls init.rc | cpio --quiet -o -H newc; } | %s >../old && "
            "$initrc port ../old -o ../ramdisk.cpio --init ${initrc%%rc} && cmp -n 3 ../old ../ramdisk.cpio && echo alike",
            work, (const char *)test_data),
        "^alike");
    ASSERT_MATCH(boot(PC, work, ""), "ported\n(.*\n)*.*Power down");
}

static void the_example_takes_its_tour(void)
{
    const char *output = shell("sh init/make/run.sh qemu");

    ASSERT_MATCH(output, "The tour worked");
    CU_ASSERT(shell_status == 0);
}

/* Returns the console's text, after killing QEMU a little while after so many acknowledgements. */
static const char *boot_and_cut_power(const char *work, int acknowledgements, int delay_us)
{
    FILE *stream =
        popen(formatted("echo $$; exec %s </dev/null", qemu_command(PC, work, test_data)), "r");
    struct text console = {NULL, 0, 0};
    char line[512];
    pid_t qemu;

    REQUIRE(stream && fgets(line, sizeof(line), stream));
    qemu = (pid_t)strtol(line, NULL, 10);
    while (fgets(line, sizeof(line), stream)) {
        text_printf(&console, "%s", line);
        if (after_prefix(line, "acknowledged") && --acknowledgements == 0) {
            usleep((useconds_t)delay_us);
            kill(qemu, SIGKILL);
        }
    }
    pclose(stream);
    REQUIRE(acknowledgements <= 0);
    return console.bytes;
}

/* Reads the console until it has shown the text. */
static void await_on_console(FILE *stream, struct text *console, const char *text)
{
    size_t start = console->length;
    int byte;

    while (!strstr(console->bytes + start, text)) {
        if ((byte = getc(stream)) == EOF)
            fail_test("no '%s' in:\n%s", text, console->bytes);
        if (byte != '\r')
            text_printf(console, "%c", byte ? byte : ' ');
    }
}

static void a_boards_whole_life(void)
{
    static const char *const dialogue[][2] = {
        {"login: ", "bob"},
        {"Password: ", "secret"},
        {"$ ",
         "id; /sbin/stop logger; /sbin/initctl poweroff; /sbin/getprop init.svc.logger; cat /data/memory; /sbin/setprop bob.done 1"}};
    const char *work = pack("life", "out/init"), *keys = formatted("%s/keys", work);
    struct text console = {NULL, 0, 0};
    FILE *stream;
    size_t i;
    int keyboard = (int)must(mkfifo(keys, 0600) < 0 ? -1 : open(keys, O_RDWR), "%s", keys);

    text_add(&console, "", 0);
    stream = popen(formatted("timeout 100 %s <%s", qemu_command(PC, work, ""), keys), "r");
    REQUIRE(stream != NULL);
    for (i = 0; i < COUNT_OF(dialogue); i++) {
        await_on_console(stream, &console, dialogue[i][0]);
        sleep_ms(500); /* a prompt comes before its terminal is set up */
        dprintf(keyboard, "%s\n", dialogue[i][1]);
    }
    await_on_console(stream, &console, "Power down");
    pclose(stream);
    ASSERT_MATCH(console.bytes, "loaded the module virtio_blk(.*\n)*.*switching to /init in /disk");
    ASSERT_MATCH(console.bytes, "^uid=1000.bob. gid=100");
    ASSERT_MATCH(console.bytes,
                 "stop: logger: permission denied(.*\n)*.*permission denied(.*\n)*running$");
    ASSERT_MATCH(console.bytes, "service 'logger' is now pid");
    ASSERT_MATCH(console.bytes, "^Shmem: +[0-9]{1,4} kB"); /* the ramdisk had 40 MiB */
    ASSERT_NO_MATCH(console.bytes, "init: .*(cannot [^s]|timed out|without waiting)");
    assert_clean_with(formatted("%s/disk.img", work), "/written");
}

static void a_board_with_linuxs_habits(void)
{
    ASSERT_MATCH(boot_and_check(pack("linux", "out/init"), "loop.max_loop=3"), "Power down");
}

/* Runs the shell commands in those sections of a page of the manual. */
#define RECIPE(page, sections) \
    "awk '/^## /{ is_wanted = $2 ~ /^[" sections \
    "]/ } /^```$/{ is_shell = 0 } is_wanted && is_shell; /^```sh$/{ is_shell = 1 }' " \
    "$project/docs/" page ".md | sh -e"

/* Runs in the scratch directory, which has a BusyBox root and a disk. */
static const char *with_a_busybox_root(const char *script)
{
    const char *work = scratch_directory();
    const char *output =
        shell("set -e; " TOOLS
              "project=$PWD; PATH=$PWD/out:$PATH; sh test/qemu/busybox-root.sh %s/rootfs; "
              "cd %s; mke2fs -q -t ext4 -d rootfs/var/www disk.img 4M; %s",
              work, work, script);

    if (shell_status)
        fail_test("%s", output);
    return work;
}

static const char *what_it_has(const char *work)
{
    const char *console = boot(PC, work, "quiet");

    ASSERT_MATCH(console, "^@ stopped(.*\n)*.*Power down");
    CU_ASSERT(count_matches(console, "init: ") ==
              count_matches(console, "init: .*umount -a")); /* / is a ramdisk */
    write_text(formatted("%s/console", work), console);
    return shell("grep -a '^@' %s/console", work);
}

static void a_converted_root_is_as_under_busybox(void)
{
    const char *work = with_a_busybox_root(
        "printf '#!/bin/sh\\nmount -t devtmpfs devtmpfs /dev\\nexec /sbin/init </dev/console >/dev/console 2>&1\\n' >rootfs/init; "
        "chmod 755 rootfs/init; initrc pack rootfs -o ramdisk.cpio");
    const char *before = what_it_has(work);

    ASSERT_MATCH(before,
                 "^@ /dev/vda 640 0:6 (.*\n)*@ /tmp/resolv.conf 644 (.*\n)*@ 1 a  b\n@ vda$");
    ASSERT_MATCH(shell("project=$PWD; PATH=$PWD/out:$PATH; cd %s; " RECIPE(
                           "boards", "1") "; "
                                          "mv rootfs.cpio.gz ramdisk.cpio",
                       work),
                 "^will boot");
    ASSERT_TEXT(what_it_has(work), before);
}

#define DATABASE \
    "#!/bin/sh\necho opening\nuntil [ -e /tmp/asked ]; do sleep 0.1; done\nsetprop db.ready 1\n" \
    "trap exit TERM\nwhile :; do sleep 0.2; done\n"
#define VISIT \
    "#!/bin/sh\ninitctl status web\ntouch /tmp/asked\n" \
    "until wget -qO /tmp/page http://127.0.0.1:8080/ 2>/dev/null; do sleep 0.2; done\n" \
    "until grep -q response /var/log/web.log; do sleep 0.2; done\n" \
    "echo page: $(cat /tmp/page)\n" \
    "echo log: $(grep response /var/log/web.log); echo log: $(cat /var/log/db.log)\n" \
    "echo fed: $(ls -l /proc/[0-9]*/fd 2>/dev/null | grep -c /dev/watchdog)\n"

/* The commands are the manual's own. The test adds a database, and looks. */
static void the_recipe_for_a_board_works(void)
{
    const char *work = scratch_directory(), *console;

    write_bytes(formatted("%s/rootfs/usr/bin/database", work), DATABASE, strlen(DATABASE), 0755);
    write_bytes(formatted("%s/rootfs/etc/init.d/more", work), VISIT, strlen(VISIT), 0755);
    with_a_busybox_root("initrc convert rootfs --keep-mdev; " RECIPE(
        "boards", "2") "; mv rootfs.cpio.gz ramdisk.cpio");
    console = boot(PC, work, "");
    ASSERT_MATCH(
        console,
        "waits for db.ready=1\n(.*\n)*page: hello\n(.*\n)*log: .*response:200\n(.*\n)*log: 2[^ ]*Z opening\n(.*\n)*fed: 1$");
    ASSERT_MATCH(
        console,
        "service 'web' .* (exited|killed)(.*\n)*.*service 'db' .* exited(.*\n)*.*Power down");
    ASSERT_NO_MATCH(console, "init: .*(cannot|without waiting)");
}

/* One boot goes through three versions. test/qemu/product.sh has the steps. */
static void the_recipe_for_a_product_works(void)
{
    const char *work = with_a_busybox_root(
        "ln -s $project retroinit; sh $project/test/qemu/product.sh before; " RECIPE(
            "recipe-product", "1-4") "; sh $project/test/qemu/product.sh after");
    const char *console = boot(
        formatted(
            PC
            " -drive file=%s/a.img,format=raw,if=virtio -drive file=%s/b.img,format=raw,if=virtio",
            work, work),
        work, "");

    ASSERT_MATCH(console, "formatting it as ext4(.*\n)*@ version 1 on /dev/vda, data: lost.found$");
    ASSERT_MATCH(console, "^@ version 2 on /dev/vdb, data: kept lost.found$");
    ASSERT_MATCH(console, "^@ version 3 on /dev/vda, data: lost.found\n(.*\n)*.*Power down");
    ASSERT_NO_MATCH(console, "init: .*without waiting");
    ASSERT_NO_MATCH(shell(TOOLS "dumpe2fs -h %s/disk.img", work), "needs_recovery");
}

static void a_slow_disk_holds_nothing_up(void)
{
    ASSERT_MATCH(boot_and_check(pack("slow", "out/init"), ""), "Power down");
}

static const char *value_of(long count)
{
    return count > 0 ? formatted("%s%d", repeated(formatted("%d,", (int)count), 7), (int)count)
                     : "";
}

/* A file holds its last acknowledged value, or the very next one, which was on its way. The console
 * may be one line behind the guest, so that may have been acknowledged too. */
static void assert_nothing_lost(const char *console, long acknowledged)
{
    int key;

    for (key = 0; key < 4; key++) {
        long last = acknowledged - (acknowledged + 4 - key) % 4;

        ASSERT_MATCH(console, formatted("found %d <(%s|%s)> <\\1>", key, value_of(last),
                                        value_of(last + 4 <= acknowledged + 2 ? last + 4 : last)));
    }
}

static long last_acknowledged(const char *console)
{
    long count = 0;
    char *end;

    while ((console = strstr(console + 1, "acknowledged "))) {
        long number = strtol(console + strlen("acknowledged "), &end, 10);

        count = *end == '.' ? number : count;
    }
    return count;
}

static void power_cuts_lose_nothing(void)
{
    const char *work = pack("power", "out/init"), *wanted = getenv("POWER_CUTS");
    long cuts = wanted ? strtol(wanted, NULL, 10) : 3, acknowledged = 0, cut;

    for (cut = 0; cut <= cuts; cut++) {
        const char *console =
            boot_and_cut_power(work, 1 + (int)random_below(12), (int)random_below(30000));

        assert_nothing_lost(console, acknowledged);
        acknowledged = last_acknowledged(console);
    }
    printf("%ld cuts, %ld acknowledged writes", cuts, acknowledged);
}

void add_kernel_tests(void)
{
    static const char *const dialects[][3] = {{"motorola", "2.3", "0000"},
                                              {"htc", "4.0", "0000"},
                                              {"mediatek", "4.2", "0000"},
                                              {"qualcomm", "5.1", "0077"}};
    static const char *const floors[][2] = {
        {"i386", "2.6.27"}, {"i386", "time64"}, {"armel", "2.6.27"}, {"armhf", "time64"}};
    static const char *const compressors[] = {"gzip", "lzma", "xz", "lz4 -l", "bzip2", "lzop"};
    size_t i;

    for (i = 0; i < COUNT_OF(compressors); i++)
        add_test_with("kernel", formatted("ported, %s", compressors[i]), a_ported_ramdisk_boots,
                      compressors[i]);
    for (i = 0; i < COUNT_OF(dialects); i++)
        add_test_with("kernel", formatted("dialect of %s", dialects[i][0]), a_vendors_dialect,
                      dialects[i]);
    ADD_TEST("kernel", a_system_is_compared_under_two_inits);
    ADD_TEST("kernel", the_device_tree_names_the_early_mounts);
    ADD_TEST("kernel", a_system_behind_the_stock_first_stage);
    ADD_TEST("kernel", faults_harm_no_disk_and_no_label);
    add_test_with("kernel", "storage, outcomes", storage, "outcomes");
    add_test_with("kernel", "storage, verity", storage, "verity");
    add_test_with("kernel", "strict policy of 5.1", a_strict_policy_denies_nothing, "5.1");
    add_test_with("kernel", "strict policy of 6.0", a_strict_policy_denies_nothing, "6.0");
    add_test_with("kernel", "strict policy of 7.1", a_strict_policy_denies_nothing, "7.1");
    ADD_TEST("kernel", the_vendors_commands_run_apart);
    ADD_TEST("kernel", ubi_on_simulated_flash);
    ADD_TEST("kernel", ueventd_inside_init);
    ADD_TEST("kernel", ueventd_as_a_service);
    ADD_TEST("kernel", disks);
    ADD_TEST("kernel", a_repaired_root_is_not_written_to);
    ADD_TEST("kernel", a_slow_shutdown_of_disks_that_are_held);
    ADD_TEST("kernel", a_boards_whole_life);
    ADD_TEST("kernel", a_board_with_linuxs_habits);
    ADD_TEST("kernel", a_converted_root_is_as_under_busybox);
    ADD_TEST("kernel", the_recipe_for_a_board_works);
    ADD_TEST("kernel", the_recipe_for_a_product_works);
    ADD_TEST("kernel", a_slow_disk_holds_nothing_up);
    ADD_TEST("kernel", without_ueventd_the_kernel_fills_dev);
    add_test_with("kernel", "power_cuts, format 1", power_cuts_lose_nothing, "quiet");
    add_test_with("kernel", "power_cuts, format 2", power_cuts_lose_nothing,
                  "quiet androidboot.release=9");
    add_test_with("kernel", "selinux, classic", selinux, "classic");
    add_test_with("kernel", "selinux, staged", selinux, "staged");
    ADD_TEST("kernel", a_broken_policy_reboots_to_recovery);
    for (i = 0; i < COUNT_OF(floors); i++)
        add_test_with("kernel", formatted("floor of %s, %s", floors[i][0], floors[i][1]),
                      a_32_bit_kernel, floors[i]);
    ADD_TEST("kernel", the_example_takes_its_tour);
}

/* initrc port, unpack and pack --like, against other people's tools for the same formats. */
#include "support/files.h"
#include "support/harness.h"
#include "system/suites.h"

/* Runs in the scratch directory, where $initrc is the tool and $project the checkout. */
static const char *run(const char *script)
{
    return shell("project=$PWD; initrc=$PWD/out/initrc; cd %s; set -e; " WITHOUT_A_COMPILER "%s",
                 scratch_directory(), script);
}

static const char *must_run(const char *script)
{
    const char *output = run(script);

    if (shell_status)
        fail_test("%s:\n%s", script, output);
    return output;
}

#define ARCHIVE "(cd tree; find . | sort | cpio --quiet -o -H newc -R 1000:2000)"
#define BOOT_IMAGE \
    "mkbootimg --kernel kernel --ramdisk ramdisk --second second --cmdline androidboot.hardware=acme"

static void make_phone(void)
{
    write_text(
        formatted("%s/tree/init.rc", scratch_directory()),
        "on init\n export BOOTCLASSPATH /a.jar\n exec /system/bin/old\n ffu\n"
        "on acme-stage\n start zygote\n"
        "on boot\n class_start default\n"
        "service netd /system/bin/netd\nservice zygote /system/bin/app_process\n user acme_diag\n");
    must_run(
        "cd tree; mkdir sbin; ln -s ../init sbin/ueventd; printf ro.secure=1 >default.prop; echo on boot >init.secret.rc; "
        "printf 'on init\\n mount ext4 /dev/a /system\\n' >init.acme.rc; "
        "echo x >sbin/su; chmod 4755 sbin/su; ln sbin/su sbin/su2; chmod 750 *.rc; cd ..; "
        "python3 $project/test/system/vendor_init.py tree/init; seq 3000 >kernel; seq 100 >second; " ARCHIVE
        " | gzip >ramdisk");
}

static void a_port_lifts_the_tables_and_says_what_differs(void)
{
    const char *report;

    make_phone();
    report = must_run(BOOT_IMAGE
                      " -o boot.img; $initrc port boot.img -o new.img; $initrc unpack new.img new");
    ASSERT_MATCH(report, "^Release: +2.2: /init.rc:9 has 'service netd'");
    ASSERT_MATCH(
        report,
        "^Differs: .*words.*: ffu\nUnsure: .*files.*: /init.secret.rc\n.*events.*: acme-stage$");
    ASSERT_MATCH(report, "^Verdict: +will boot");
    ASSERT_TEXT(
        must_run(
            "grep -hv '^#' new/ids new/property_perms new/ueventd.rc new/default.prop | tr '\\n' ,"),
        "root 0,system 1000,radio 1001,log 1007,shell 2000,acme_diag 3009,nobody 9999,acme_fm 3010,"
        "ril. radio,net. system,sys. system,acme. acme_diag 4000,ctl.dumpstate shell log,ctl.ril-daemon radio radio,"
        "/dev/diag* 0660 acme_diag radio,/dev/diag1 0600 root root,/dev/null 0666 root root,ro.secure=1,ro.boot.release=2.2,");
    must_run(
        "cmp new/init $project/out/armel/android-4.0/init; abootimg -x new.img config k r s; cmp k kernel");
    ASSERT_TEXT(
        must_run(
            "list() { zcat $1 | cpio --quiet -tvn | grep -vE ' (init|default.prop)$'; }; list ramdisk >a; list r | head -n $(wc -l <a) | diff a -"),
        "");
    ASSERT_MATCH(must_run("$initrc port new.img -o again.img; cmp new.img again.img"),
                 "^Kept: +/ids");
    ASSERT_MATCH(must_run("$initrc check new.img || true"),
                 "^new.img/init.rc:4: error: unknown keyword 'ffu'(.*\n)*will boot");
    ASSERT_MATCH(must_run("$initrc plan boot.img; $initrc tailor --root boot.img"),
                 "/init.acme.rc:2(.*\n)*Tailored to boot.img");
}

/* The result is what mkbootimg makes of the new ramdisk, id and all. Debian's divides as Python 2
 * did. */
static void every_other_byte_is_kept(void)
{
    make_phone();
    ASSERT_MATCH(
        must_run(formatted(
            "sed 's| / | // |' $(command -v mkbootimg) >fixed.py; mkbootimg() { python3 fixed.py \"$@\"; }; "
            "make() { " BOOT_IMAGE
            " --os_version 4.4.2 %s -o $1; }; make boot.img; $initrc port boot.img -o new.img --force; "
            "unpack_bootimg --boot_img new.img --out parts >/dev/null; cp parts/ramdisk .; make same.img; cmp new.img same.img",
            (const char *)test_data)),
        "^Release: +4.4: the image's header");
}

static void a_port_compiles_an_init_for_the_image(void)
{
    make_phone();
    ASSERT_MATCH(must_run("$initrc port ramdisk -o era.img"),
                 "android-4.0/init\n +It is not tailored, as no compiler");
    ASSERT_MATCH(
        must_run("rm fake/make; $initrc port ramdisk -o new.img; $initrc unpack new.img new; "
                 "test $(wc -c <new/init) -lt $(wc -c <$project/out/armel/android-4.0/init); "
                 "qemu-arm-static new/init --help"),
        "init is compiled for it(.*\n)*This build has: for:2.2 flat core:on,service,");
    ASSERT_MATCH(
        run("echo ' symlink /a /b' >>new/init.acme.rc; $initrc check --root new --prop ro.hardware=acme"),
        "^new/init.acme.rc:3: warning: /init lacks 'symlink'(.*\n)*will boot: ");
    ASSERT_MATCH(run("$initrc port ramdisk -o no.img --init new/init --android 2.3"),
                 "is tailored to the release '2.2', and the tree's is '2.3'");
    CU_ASSERT(shell_status == 1 && !*must_run("find . -name 'no.img*'"));
    ASSERT_MATCH(run("echo ' ifup lo' >>tree/init.acme.rc; " ARCHIVE
                     " >more; $initrc port more -o no.img --init new/init"),
                 "new/init lacks 'ifup': /init.acme.rc:3 uses 'ifup'");
    CU_ASSERT(shell_status == 0);
}

static void without_a_compiler_the_smallest_build_that_covers_goes_in(void)
{
    static const char *const cases[][2] = {{"chmod 0600 /a", "android-4.0/"},
                                           {"restorecon /a", "android-4.3/"},
                                           {"switch_root /a", ""}};
    size_t i;

    make_phone();
    for (i = 0; i < COUNT_OF(cases); i++)
        ASSERT_MATCH(must_run(formatted("echo ' %s' >>tree/init.acme.rc; " ARCHIVE
                                        " >r; $initrc port r -o new --android 2.3 --force",
                                        cases[i][0])),
                     formatted("so init is .*/armel/%sinit$", cases[i][1]));
}

static void a_lost_link_to_ueventd_is_mended(void)
{
    make_phone();
    ASSERT_MATCH(
        must_run(
            "rm tree/sbin/ueventd; echo ../init >tree/sbin/ueventd; echo service ueventd /sbin/ueventd >>tree/init.rc; " ARCHIVE
            " >r; $initrc port r -o new --force; $initrc unpack new dir; readlink dir/sbin/ueventd"),
        "^Mended: +/sbin/ueventd was no program(.*\n)*../init$");
}

static void a_dump_keeps_its_length_and_its_mark(void)
{
    make_phone();
    must_run(
        BOOT_IMAGE
        " -o boot.img; printf 'SEANDROIDENFORCE\\060\\202\\0\\2ab' >>boot.img; cp boot.img tight.img; truncate -s 1M boot.img; truncate -s +8K tight.img");
    ASSERT_MATCH(must_run("$initrc port boot.img -o new.img"), "signature is now void");
    ASSERT_TEXT(
        must_run(
            "stat -c %s new.img; echo $(($(grep -abo SEANDROID new.img | cut -d: -f1) % 2048))"),
        "1048576\n0\n");
    ASSERT_MATCH(run("$initrc port tight.img -o no.img"),
                 "the partition that the input was dumped from has");
    CU_ASSERT(shell_status == 1 && !*must_run("find . -name 'no.img*'"));
    ASSERT_MATCH(
        must_run(
            "abootimg --create other.img -k kernel -r ramdisk >/dev/null; $initrc port other.img -o new.img --force"),
        "id was not the usual");
}

static void wrappers_are_written_anew(void)
{
    make_phone();
    ASSERT_MATCH(
        must_run(
            "mkimage -A arm -T ramdisk -C gzip -n r -d ramdisk u.img >/dev/null; $initrc port u.img -o new.img --prop ro.hardware=acme; "
            "mkimage -l new.img; tail -c +65 new.img | zcat | cpio -t"),
        "ARM Linux RAMDisk Image(.*\n)*ids$");
    must_run(
        "header() { python3 -c \"import os, sys; sys.stdout.buffer.write(b'\\x88\\x16\\x88\\x58' + os.path.getsize('$1').to_bytes(4, 'little') + b'ROOTFS'.ljust(32, bytes(1)) + b'\\xff' * 472)\"; }; "
        "{ header ramdisk; cat ramdisk; } >r; mv r ramdisk; " BOOT_IMAGE
        " -o boot.img; $initrc port boot.img -o new.img; "
        "abootimg -x new.img config k r s; tail -c +513 r >inner; gzip -t inner; header inner | cmp -n 512 - r");
}

static void a_script_is_followed_to_the_real_init(void)
{
    make_phone();
    ASSERT_MATCH(
        must_run(
            "python3 $project/test/system/vendor_init.py tree/sbin/init.real 64; printf '#!/sbin/sh\\nexec /sbin/init.real\\n' >tree/init; " ARCHIVE
            " >r; $initrc port r -o new --android 4.1 --force"),
        "/sbin/init.real, behind a script(.*\n)*Lifted: +6 property(.*\n)*Processor: +arm64");
    ASSERT_MATCH(run("rm tree/sbin/init.real; " ARCHIVE " >r; $initrc port r -o new2"),
                 "no program in the ramdisk tells its architecture");
}

static void what_cannot_boot_is_not_written(void)
{
    make_phone();
    ASSERT_MATCH(
        run("sed -i 's/on init/on never/' tree/init.acme.rc; " ARCHIVE " >ramdisk; " BOOT_IMAGE
            " -o boot.img; $initrc port boot.img -o new.img"),
        "will not boot: /system is never mounted: nothing fires 'never'\n.*nothing is written");
    must_run(
        "test ! -e new.img; $initrc port boot.img -o new.img --force; cp boot.img before; ln -s boot.img link");
    ASSERT_MATCH(run("$initrc port boot.img -o link --force"), "never overwritten");
    must_run("cmp boot.img before");
}

static void editing_by_hand_keeps_modes_and_owners(void)
{
    const char *listing;

    make_phone();
    must_run(
        BOOT_IMAGE
        " -o boot.img; $initrc unpack boot.img dir; $initrc pack dir --like boot.img -o same.img; cmp boot.img same.img");
    listing = must_run(
        "rm dir/init.secret.rc dir/sbin/su2; echo 'on fs' >dir/new.rc; echo ' wirte' >>dir/init.rc; chmod 666 dir/*.rc; "
        "$initrc pack dir --like boot.img -o new.img; abootimg -x new.img config k r s; zcat r | cpio -tvn");
    ASSERT_MATCH(listing, "init.rc:12: error: unknown keyword 'wirte'");
    ASSERT_MATCH(
        listing,
        "^-rwxr-x--- +1 1000 +2000 .* init.rc\n(.*\n)*-rwsr-xr-x +1 1000 +2000 +2 .* sbin/su\n(.*\n)*-rw-r--r-- +1 0 +0 .* new.rc$");
    ASSERT_NO_MATCH(listing, "secret|su2");
}

static void bad_input_gets_one_message(void)
{
    static const char *const cases[][2] = {
        {"head -c 17000 boot.img", "cut short: its ramdisk has"},
        {"head -c 300 ramdisk", "cut short"},
        {"head -c -8 ramdisk; printf 12345678", "damaged"},
        {"zcat ramdisk | head -c 700", "cut short"},
        {"cat tree/init", "an ELF file.*not supported"},
        {"head -c 256 /dev/zero; cat boot.img", "behind a vendor's header of 256 bytes"},
        {"head -c 40 boot.img; printf '\\4'; tail -c +42 boot.img", "version 4"},
        {"zcat ramdisk | lz4 -c", "lz4's frame format"},
        {"head -c 200M /dev/zero | gzip -1", "more than the limit of 128 MiB"},
        {"cd tree; echo ../kernel | cpio --quiet -o -H newc",
         "'../kernel' leads out of the folder"},
        {"ln -s $PWD up; printf 'up\\nup/kernel\\n' | cpio --quiet -o -H newc",
         "lies behind a link"},
        {"echo hello", "no boot image and no ramdisk"}};
    size_t i;

    make_phone();
    must_run(BOOT_IMAGE " -o boot.img");
    for (i = 0; i < COUNT_OF(cases); i++) {
        const char *output =
            run(formatted("(%s) >bad; ulimit -v 300000; $initrc unpack bad out", cases[i][0]));

        ASSERT_MATCH(output, formatted("^initrc: .*%s", cases[i][1]));
        CU_ASSERT(shell_status == 1 && count_matches(output, ".") == 1);
        must_run("test ! -e out");
    }
}

static void rules_without_groups_are_lifted(void)
{
    make_phone();
    ASSERT_TEXT(
        must_run(
            "python3 $project/test/system/vendor_init.py tree/init 1.6; " ARCHIVE " >old.cpio; "
            "$initrc port old.cpio -o new.cpio --no-run >/dev/null; $initrc unpack new.cpio new; "
            "grep -v '^#' new/property_perms | tr '\\n' ,"),
        "ril. radio,net. system,sys. system,acme. acme_diag,ctl.dumpstate shell log,ctl.ril-daemon radio radio,");
}

/* The footer has the image's size, and its block's place and size, in 64 bits each. */
static void an_avb_footer_follows_its_block(void)
{
    make_phone();
    write_text(
        formatted("%s/avb.py", scratch_directory()),
        "import struct\nimage = open('boot.img', 'rb').read()\n"
        "footer = struct.pack('>4sIIQQQ28x', b'AVBf', 1, 0, len(image), len(image), 256)\n"
        "open('boot.img', 'wb').write((image + b'AVB0' * 64).ljust(2**20 - 64, b'\\0') + footer)\n");
    write_text(
        formatted("%s/verify.py", scratch_directory()),
        "import os, struct\nimage = open('new.img', 'rb').read()\n"
        "size, at, length = struct.unpack('>12xQQQ28x', image[-64:])\n"
        "print(len(image), size == at == os.path.getsize('plain.img'), image[at:at + length] == b'AVB0' * 64)\n");
    ASSERT_MATCH(
        must_run(
            BOOT_IMAGE
            " -o boot.img; $initrc port boot.img -o plain.img --no-run >/dev/null; "
            "python3 avb.py; $initrc port boot.img -o new.img --no-run >/dev/null; python3 verify.py"),
        "signature is now void.*\n1048576 True True$");
}

static void a_new_kernel_gets_mediateks_header(void)
{
    make_phone();
    ASSERT_TEXT(
        must_run(
            "printf '\\210\\026\\210\\130\\001\\0\\0\\0KERNEL' >kernel; truncate -s 513 kernel; seq 200 >newer; " BOOT_IMAGE
            " -o boot.img; $initrc port boot.img -o new.img --no-run --kernel newer >/dev/null; "
            "unpack_bootimg --boot_img new.img --out parts >/dev/null; tail -c +513 parts/kernel | cmp - newer; "
            "od -An -tx4 -N12 parts/kernel"),
        " 58881688 000002b4 4e52454b\n");
}

void add_port_tests(void)
{
    ADD_TEST("port", a_port_lifts_the_tables_and_says_what_differs);
    add_test_with("port", "version 0", every_other_byte_is_kept, "--pagesize 4096");
    add_test_with("port", "version 1", every_other_byte_is_kept,
                  "--header_version 1 --recovery_dtbo second");
    add_test_with("port", "version 2", every_other_byte_is_kept,
                  "--header_version 2 --recovery_dtbo second --dtb kernel");
    ADD_TEST("port", rules_without_groups_are_lifted);
    ADD_TEST("port", an_avb_footer_follows_its_block);
    ADD_TEST("port", a_new_kernel_gets_mediateks_header);
    ADD_TEST("port", a_port_compiles_an_init_for_the_image);
    ADD_TEST("port", without_a_compiler_the_smallest_build_that_covers_goes_in);
    ADD_TEST("port", a_lost_link_to_ueventd_is_mended);
    ADD_TEST("port", a_dump_keeps_its_length_and_its_mark);
    ADD_TEST("port", wrappers_are_written_anew);
    ADD_TEST("port", a_script_is_followed_to_the_real_init);
    ADD_TEST("port", what_cannot_boot_is_not_written);
    ADD_TEST("port", editing_by_hand_keeps_modes_and_owners);
    ADD_TEST("port", bad_input_gets_one_message);
}

/* initrc compare, and what port learns from it. The "vendor's init" is retroinit with other strings
 * in it, so that it reads /acme.mount.rc unasked and knows no /rc_files. */
#include "support/files.h"
#include "support/harness.h"
#include "system/suites.h"

static const char *run(const char *script)
{
    return shell(
        "project=$PWD; initrc=$PWD/out/initrc; cd %s; set -e; " WITHOUT_A_COMPILER
        "pack() { chmod -R go-w tree; (cd tree; find . | sort | cpio --quiet -o -H newc) | gzip >ramdisk; "
        "mkbootimg --kernel tree/init.rc --ramdisk ramdisk --cmdline quiet -o boot.img; }; %s",
        scratch_directory(), script);
}

static void make_phone(void)
{
    write_text(
        formatted("%s/tree/init.rc", scratch_directory()),
        "import /init.environ.rc\non fs\n mount yaffs2 mtd@system /system\n"
        "on boot\n mkdir /data/x 0770 system log\n setprop a.b c\n class_start default\n"
        "service ueventd /sbin/ueventd\non early-init\n start ueventd\n"
        "service servicemanager /system/bin/servicemanager\n user system\n group radio log\n"
        " socket manager stream 0660 system radio\nservice zygote /system/bin/app_process\n");
    write_text(formatted("%s/tree/acme.mount.rc", scratch_directory()),
               "on fs\n mount ext4 /dev/block/platform/acme.0/by-name/system /system wait ro\n"
               " mount ext4 /dev/block/mmcblk0p3 /data nosuid\n");
    ASSERT_TEXT(
        run("cd tree; mkdir sbin system data; ln -s ../init sbin/ueventd; : >init.environ.rc; "
            "LC_ALL=C sed 's/retroinit /otherinit /g; s/lgdms.fota.rc/acme.mount.rc/g; s/rc_files/no_files/g' "
            "$project/out/armel/init >init; chmod 750 init; cd ..; pack"),
        "");
}

static void a_port_learns_which_files_are_read(void)
{
    make_phone();
    ASSERT_MATCH(
        run("$initrc port boot.img -o guessed.img --no-run"),
        "^Unsure: .*/acme.mount.rc(.*\n)*Verdict: +cannot tell: /acme.mount.rc would mount /system");
    ASSERT_MATCH(run("$initrc port boot.img -o new.img"),
                 "^Compared: +both inits have the same(.*\n)*Verdict: +will boot");
    ASSERT_TEXT(run("$initrc unpack new.img new; grep -v '^#' new/rc_files"),
                "/init.rc\n/acme.mount.rc\n");
    ASSERT_MATCH(run("$initrc compare boot.img"),
                 "^Mounts: 2 alike, 0 not\nServices: 3 alike, 0 not\nRc files: 3 alike, 0 not\n.*\n"
                 "Sockets: 2 alike, 0 not\nNodes: [1-9]");
    CU_ASSERT(shell_status == 0);
}

static void an_import_by_a_property_hides_no_other_file(void)
{
    make_phone();
    ASSERT_TEXT(
        run("echo ro.part=one >tree/default.prop; : >tree/acme.one.rc; sed -i '1i import /acme.${ro.part}.rc' tree/init.rc; pack; "
            "$initrc port boot.img -o new.img >/dev/null; $initrc unpack new.img new; grep -v '^#' new/rc_files"),
        "/init.rc\n/acme.mount.rc\n");
}

/* The "vendor's init" has another name for a property that it sets by itself. */
static void a_property_that_an_action_waits_for_is_lifted(void)
{
    make_phone();
    ASSERT_MATCH(
        run("LC_ALL=C sed -i 's/ro[.]bootloader/acme.bootstep/' tree/init; "
            "printf 'on property:acme.bootstep=unknown\\n start x\\nservice x /system/bin/x\\n disabled\\n' >>tree/init.rc; pack; "
            "$initrc port boot.img -o new.img; $initrc unpack new.img new; cat new/default.prop"),
        "both inits have the same(.*\n)*acme.bootstep=unknown$");
}

static void what_stops_the_boot_comes_first(void)
{
    make_phone();
    run("cd tree; echo /init.rc >rc_files; echo /other.rc >>rc_files; "
        "printf 'on boot\\n setprop a.b d\\nservice extra /system/bin/extra\\n user radio\\n group log shell\\n' >other.rc; cd ..; pack");
    ASSERT_MATCH(
        run("$initrc compare boot.img"),
        "\nMounts: 0 alike, 2 not\n +only its own init: /data .disk /dev/block/mmcblk0p3 as ext4 nosuid.\n"
        ".*/system .*\nServices: 3 alike, 1 not\n"
        " +only retroinit: /system/bin/extra .1001:1007 and the groups 2000, umask 077.(.*\n)*"
        " +a.b\n +its own init: c\n +retroinit: +d$");
    CU_ASSERT(shell_status == 1);
    ASSERT_MATCH(run("$initrc port boot.img -o new.img"),
                 "will not boot: its own init mounts /data");
    CU_ASSERT(shell_status == 1 && !*run("find . -name 'new.img*'"));
}

/* It tries to write where the user could, and then runs for ever. */
static void a_stranger_is_kept_in_and_ended(void)
{
    make_phone();
    write_text(
        formatted("%s/stranger.c", scratch_directory()),
        formatted(
            "struct { const char *name; int id; } ids[] = {{\"root\", 0}, {\"system\", 1000}};\n"
            "void _start(void) { register long a asm(\"r0\") = (long)\"%s/escaped\", b asm(\"r1\") = 0666, "
            "n asm(\"r7\") = 8; asm volatile(\"svc 0\" : \"+r\"(a) : \"r\"(b), \"r\"(n)); for (;;); }\n",
            scratch_directory()));
    ASSERT_MATCH(
        run("chmod 777 .; arm-linux-gnueabi-gcc -static -nostdlib stranger.c -o tree/init; pack; $initrc compare boot.img"),
        "^initrc: nothing was compared: the image's own init could not be run: it had not come to rest after 12 s$");
    ASSERT_TEXT(run("find . -name escaped"), "");
    ASSERT_MATCH(run("PATH=/nowhere $initrc port boot.img -o new.img"),
                 "^Not run: .*install qemu-user-static");
}

static void an_unknown_user_is_not_taken_for_root(void)
{
    make_phone();
    write_text(
        formatted("%s/old.c", scratch_directory()),
        "struct { const char *name; int id; } ids[] = {{\"root\", 0}, {\"system\", 1000}};\n"
        "static const char *argv[] = {\"/system/bin/app_process\", 0};\n"
        "static long call(long number, long x, long y, long z) { register long a asm(\"r0\") = x, b asm(\"r1\") = y, "
        "c asm(\"r2\") = z, n asm(\"r7\") = number; "
        "asm volatile(\"svc 0\" : \"+r\"(a) : \"r\"(b), \"r\"(c), \"r\"(n) : \"memory\"); return a; }\n"
        "enum { FORK = 2, EXECVE = 11, POLL = 168, SETUID = 213, SETGID = 214 };\n"
        "void _start(void) { if (!call(FORK, 0, 0, 0)) { call(SETGID, -1, 0, 0); call(SETUID, -1, 0, 0); "
        "call(EXECVE, (long)*argv, (long)argv, 0); } for (;;) call(POLL, 0, 0, -1); }\n");
    ASSERT_MATCH(
        run("arm-linux-gnueabi-gcc -static -nostdlib old.c -o tree/init; pack; $initrc compare boot.img"),
        "app_process\n +its own init: 4294967295:4294967295");
}

static void waits_in_vain_are_cut_short(void)
{
    make_phone();
    ASSERT_MATCH(
        run("printf ' wait /dev/.%s 60\\n' a b c >>tree/acme.mount.rc; pack; $initrc compare boot.img"),
        "^Mounts: 2 alike, 0 not\nServices: 3 alike");
}

static void a_disk_on_the_pci_bus_is_simulated(void)
{
    make_phone();
    ASSERT_MATCH(
        run("echo ' mount ext4 /dev/block/pci/pci0000:00/0000:00:01.0/by-name/cache /sbin wait' >>tree/acme.mount.rc; pack; $initrc compare boot.img"),
        "^Mounts: 3 alike, 0 not");
}

static void a_wrapper_stays(void)
{
    make_phone();
    ASSERT_MATCH(
        run("mv tree/init tree/init.real; printf '#!/sbin/sh\\nexec /init.real\\n' >tree/init; chmod 750 tree/init; "
            "pack; $initrc port boot.img -o new.img"),
        "^Old init: +/init.real, behind a script");
    ASSERT_TEXT(
        run("$initrc unpack new.img new; cmp new/init tree/init; cmp new/init.real $project/out/armel/android-7.1/init; "
            "readlink new/sbin/initctl"),
        "../init.real\n");
}

static void the_command_line_and_the_kernel_change(void)
{
    make_phone();
    ASSERT_TEXT(
        run("seq 2000 >kernel; $initrc port boot.img -o new.img --no-run --append 'a=1 b' --kernel kernel >/dev/null; "
            "unpack_bootimg --boot_img new.img --out parts | grep '^command line'; cmp parts/kernel kernel; "
            "$initrc unpack new.img new; $initrc pack new --like new.img --append c -o more.img; "
            "unpack_bootimg --boot_img more.img --out parts | grep '^command line'"),
        "command line args: quiet a=1 b\ncommand line args: quiet a=1 b c\n");
    ASSERT_MATCH(run("$initrc port boot.img -o no.img --no-run --max-size 9000"),
                 "--max-size is 9000");
    ASSERT_MATCH(run("$initrc port boot.img -o no.img --append $(seq -s, 300)"),
                 "more than the 511 bytes");
    ASSERT_MATCH(run("$initrc port ramdisk -o no.img --append a"), "--append needs a boot image");
    ASSERT_TEXT(run("find . -name 'no.img*'"), "");
}

static void what_the_kernel_would_refuse_is_found(void)
{
    static const char *const faults[][2] = {
        {"zcat ramdisk | xz >boot.img", "xz only with the check CRC32"},
        {"(cd tree; find . ! -name sbin | cpio --quiet -o -H newc) >boot.img",
         "drops /sbin/ueventd"},
        {"cp $project/out/init tree/sbin/adbd; pack", "another processor than /sbin/adbd"},
        {"chmod 640 tree/init; pack", "/init is not executable"}};
    size_t i;

    make_phone();
    for (i = 0; i < COUNT_OF(faults); i++)
        ASSERT_MATCH(run(formatted("%s; $initrc check boot.img", faults[i][0])),
                     formatted("^will not boot: .*%s", faults[i][1]));
}

static void trailers_move_with_the_end(void)
{
    make_phone();
    ASSERT_TEXT(
        run("printf SEANDROIDENFORCESignerVer02 >>boot.img; truncate -s 1M boot.img; "
            "$initrc port boot.img -o new.img --no-run >/dev/null 2>&1; grep -ac ENFORCESignerVer02 new.img"),
        "1\n");
    ASSERT_TEXT(
        run("zcat ramdisk >plain; lz4 -ql plain lg.img; "
            "size() { python3 -c 'import os, sys; os.write(1, os.path.getsize(sys.argv[1]).to_bytes(4, \"little\"))' $1; }; "
            "size plain >>lg.img; $initrc port lg.img -o new.img --no-run >/dev/null; "
            "head -c -4 new.img | lz4 -d >plain; size plain >wanted; tail -c 4 new.img | cmp - wanted"),
        "");
}

static void links_survive_packing(void)
{
    make_phone();
    ASSERT_TEXT(
        run("cd tree; mkdir usr; mv sbin usr; ln -s usr/sbin sbin; seq 99999 >a; ln a b; ln a usr/c; cd ..; "
            "$initrc pack tree --add-init -o r.cpio 2>/dev/null; mkdir back; cd back; cpio --quiet -i <../r.cpio; "
            "stat -c %h b; cmp usr/c ../tree/a; readlink usr/sbin/getprop"),
        "3\n/init\n");
}

static void tailoring_keeps_what_a_mount_may_bring(void)
{
    ASSERT_MATCH(
        run("mkdir -p tree/opt; : >tree/opt/app.rc; printf 'on boot\\n mount ext4 /dev/a /opt\\n import /opt/app.rc\\n' >tree/init.rc; "
            ": >tree/rules; ln -s rules tree/ueventd.rc; $initrc tailor --root tree"),
        "ueventd +the tree has /ueventd.rc(.*\n)*Also kept .*/opt/app.rc, which a mount may bring");
}

static void what_a_swap_cannot_boot_is_refused(void)
{
    make_phone();
    ASSERT_MATCH(run("$initrc port boot.img -o no.img --android 8.0"),
                 "Android 8.0 and later need");
    ASSERT_MATCH(
        run("cp boot.img aml.img; printf 'AMLSECU!' | dd of=aml.img bs=1024 seek=1 conv=notrunc status=none; "
            "$initrc port aml.img -o no.img"),
        "it is encrypted");
    ASSERT_MATCH(
        run("echo '#!/sbin/sh' >tree/init; : >tree/sbin/ramdisk.cpio; pack; $initrc port boot.img -o no.img"),
        "packed into /sbin/ramdisk.cpio");
    ASSERT_TEXT(run("find . -name 'no.img*'"), "");
}

static void scripts_and_values_are_checked(void)
{
    ASSERT_MATCH(
        run("mkdir tree; printf 'on boot\\n setprop a K\\366ln\\n setprop b K\\303\\266ln\\n exec /go\\n' >tree/init.rc; "
            "echo 'echo hello' >tree/go; chmod 755 tree/go; $initrc check --root tree | grep -a warning:"),
        "^tree/init.rc:2: .*not UTF-8.*\ntree/init.rc:4: .*without a #! line");
}

void add_compare_tests(void)
{
    ADD_TEST("compare", what_a_swap_cannot_boot_is_refused);
    ADD_TEST("compare", scripts_and_values_are_checked);
    ADD_TEST("compare", a_port_learns_which_files_are_read);
    ADD_TEST("compare", an_import_by_a_property_hides_no_other_file);
    ADD_TEST("compare", a_property_that_an_action_waits_for_is_lifted);
    ADD_TEST("compare", what_stops_the_boot_comes_first);
    ADD_TEST("compare", a_stranger_is_kept_in_and_ended);
    ADD_TEST("compare", an_unknown_user_is_not_taken_for_root);
    ADD_TEST("compare", waits_in_vain_are_cut_short);
    ADD_TEST("compare", a_disk_on_the_pci_bus_is_simulated);
    ADD_TEST("compare", a_wrapper_stays);
    ADD_TEST("compare", the_command_line_and_the_kernel_change);
    ADD_TEST("compare", what_the_kernel_would_refuse_is_found);
    ADD_TEST("compare", trailers_move_with_the_end);
    ADD_TEST("compare", links_survive_packing);
    ADD_TEST("compare", tailoring_keeps_what_a_mount_may_bring);
}

/* The ways that retroinit reaches a user: pack, boot, install, the tarball, the package, a clone.
 */
#include "lib/text/decode.h"
#include "support/files.h"
#include "support/harness.h"
#include "system/suites.h"

#define FILES_OF "cd %s && find . ! -type d | sort"

static const char *must_run(const char *command)
{
    const char *output = shell("%s", command);

    if (shell_status)
        fail_test("%s:\n%s", command, output);
    return output;
}

static void assert_example_boots(const char *prefix)
{
    ASSERT_MATCH(must_run(formatted("cd / && '%s/bin/initrc' boot --example "
                                    "--cmdline androidboot.tour=1 </dev/null",
                                    prefix)),
                 "The tour worked(.*\n)*.*the machine powered off");
}

static void init_by_hand_only_explains(void)
{
    ASSERT_TEXT(shell("out/init --version"), "retroinit " RETROINIT_VERSION "\n");
    ASSERT_MATCH(shell("out/init"), "^usage: init boots the machine when it is PID 1");
    CU_ASSERT(shell_status == 2);
}

static const char *make_tree(const char *name, mode_t mode)
{
    const char *tree = formatted("%s/%s", scratch_directory(), name);

    write_bytes(formatted("%s/init.rc", tree), "on boot\n", 8, mode);
    write_bytes(formatted("%s/sbin/su", tree), "x", 1, 04755);
    REQUIRE(symlink("/system/etc", formatted("%s/etc", tree)) == 0);
    return tree;
}

static void pack_is_reproducible_and_safe(void)
{
    const char *one = make_tree("one", 0644), *other = make_tree("other", 0666), *listing;

    must_run(formatted("touch -h -d 2001-01-01 %s/* && chmod 777 %s/sbin", other, other));
    ASSERT_MATCH(must_run(formatted("out/initrc pack %s --add-init -o %s.cpio.gz", one, one)),
                 "sbin/su loses its set-id bits");
    must_run(formatted("out/initrc pack %s --add-init -o %s.cpio.gz", other, other));
    must_run(formatted("cmp %s.cpio.gz %s.cpio.gz", one, other));
    listing = must_run(formatted("zcat %s.cpio.gz | cpio --quiet -tvn", other));
    CU_ASSERT(count_matches(listing, ".") == count_matches(listing, "^[^ ]+ +1 0 +0 "));
    ASSERT_MATCH(listing, "^-rw-r--r-- .* init.rc$");
    ASSERT_MATCH(listing, "^-rwxr-xr-x .* sbin/su$");
    ASSERT_MATCH(listing, " etc -> /system/etc$");
    ASSERT_MATCH(listing, " sbin/ueventd -> /init$");
    must_run(formatted("zcat %s.cpio.gz | cpio -i --to-stdout init | cmp - out/init", one));
}

static void pack_adds_only_what_is_asked(void)
{
    const char *tree = make_tree("tree", 0644);

    ASSERT_MATCH(must_run(formatted("out/initrc pack %s -o %s/self.cpio", tree, tree)),
                 "has no init");
    ASSERT_TEXT(must_run(formatted("cpio --quiet -t <%s/self.cpio", tree)),
                "etc\ninit.rc\nsbin\nsbin/su\n");
    must_run(formatted("out/initrc pack %s --init out/armel/init --links /usr/bin -o %s.cpio", tree,
                       tree));
    ASSERT_MATCH(must_run(formatted("cpio --quiet -t <%s.cpio", tree)),
                 "^usr\nusr/bin\nusr/bin/getprop$");
    ASSERT_MATCH(shell("out/initrc pack %s -o /dev/full", tree), "No space left");
    CU_ASSERT(shell_status == 1);
}

static void boot_leaves_the_directory_alone(void)
{
    const char *tree = formatted("%s/tree", scratch_directory()), *before;
    const char *describe = formatted("ls -lanR --full-time %s", tree);

    write_text(formatted("%s/init.rc", tree),
               "on boot\n mkdir /made\n chmod 0600 /init.rc\n rm /init.rc\n"
               " copy /proc/self/uid_map /dev/console\n powerctl ${ro.boot.then}\n");
    before = must_run(describe);
    ASSERT_MATCH(must_run(formatted(
                     "out/initrc boot %s --cmdline androidboot.then=reboot </dev/null", tree)),
                 "^ +0 +[1-9][0-9]* (.*\n)*.*the machine rebooted");
    ASSERT_TEXT(must_run(describe), before);
}

static void the_tarball_installs_and_uninstalls(void)
{
    const char *work = scratch_directory(), *root = formatted("%s/a root", work);
    const char *make = formatted(
        "make -C %s/retroinit-" RETROINIT_VERSION " DESTDIR='%s' PREFIX=/opt PHONES=", work, root);
    const char *files = formatted(FILES_OF, formatted("'%s'", root));

    write_text(formatted("%s/opt/sbin/init", root), "the host's");
    must_run(formatted("tar -C %s -xf out/retroinit-" RETROINIT_VERSION ".tar.gz", work));
    must_run(formatted("%s install", make));
    CU_ASSERT(count_matches(must_run(files), "^./opt/share/man/man./.") == 5);
    ASSERT_TEXT(must_run(formatted("%s | grep '/init$'", files)),
                "./opt/lib/retroinit/init\n./opt/sbin/init\n");
    assert_example_boots(formatted("%s/opt", root));
    must_run(formatted("%s uninstall", make));
    ASSERT_TEXT(must_run(files), "./opt/sbin/init\n");
    ASSERT_TEXT(read_text(formatted("%s/opt/sbin/init", root)), "the host's");
}

static void the_package_boots(void)
{
    const char *work = scratch_directory(), *package = "out/retroinit_" RETROINIT_VERSION "_*.deb";

    ASSERT_MATCH(must_run(formatted("dpkg-deb -f %s Depends", package)), "busybox-static");
    ASSERT_NO_MATCH(must_run(formatted("dpkg-deb -c %s | grep -v root/root; true", package)), ".");
    must_run(formatted("dpkg-deb -x %s %s", package, work));
    ASSERT_NO_MATCH(must_run(formatted(FILES_OF, work)), "bin/init$");
    assert_example_boots(formatted("%s/usr", work));
    write_text(formatted("%s/home/tree/init.rc", work), "on boot\n exec /init initctl status\n");
    ASSERT_MATCH(
        must_run(formatted(
            "python3 test/system/vendor_init.py %s/home/tree/init && cd %s && chmod -R a+rX . && chmod 777 home && cd home && "
            "(cd tree; ls | cpio --quiet -o -H newc) >old && $([ $(id -u) != 0 ] || echo setpriv --reuid 4711 --regid 4711 --clear-groups) ../usr/bin/initrc port old -o new --android 2.2",
            work, work)),
        "armel, so init is compiled for it");
}

static void a_clone_runs(void)
{
    const char *clone = formatted("%s/clone", scratch_directory());

    if (access(".git", F_OK) < 0)
        skip_test("this is no git checkout");
    must_run(formatted("git clone -q \"file://$PWD\" %s", clone));
    ASSERT_MATCH(must_run(formatted("make -C %s run </dev/null", clone)), "The tour worked");
    ASSERT_TEXT(must_run(formatted("git -C %s status --short", clone)), "");
}

static void manual_pages_are_sound(void)
{
    const char *page;

    words_for_each (page, "man1/initrc.1\0man5/init.rc.5\0man5/ueventd.rc.5\0"
                          "man8/init.8retroinit\0man8/initctl.8retroinit\0") {
        const char *text = must_run(formatted("groff -man -ww -Tascii -P-cbou out/man/%s", page));

        ASSERT_MATCH(text, "^NAME\n +[a-z.]+ - [a-zA-Z]");
        ASSERT_MATCH(text, "^SYNOPSIS\n +[/a-z].*\n(.*\n)*DESCRIPTION\n +[a-zA-Z]");
        ASSERT_NO_MATCH(text, "^troff:|`|\\.md\\)|\\*\\*|^ *\\| ");
    }
    ASSERT_MATCH(must_run("groff -man -Tascii -P-cbou out/man/man5/init.rc.5"),
                 "^ +ioprio rt\\|be\\|idle .*\n +Android: 2.2 to 14.0$");
}

/* init/lib/sys/thumb.c says why. The map names the members of the library that were linked in. */
static void every_call_can_return_to_thumb(void)
{
    char *rest = formatted(
        "%s",
        must_run(
            "arm-linux-gnueabi-objdump -d out/klibc/armel/usr/lib/klibc/lib/libc.a | "
            "awk '/file format/ { member = $1 } /mov[a-z]*\\tpc, lr/ { print member }' | sort -u | cut -d. -f1"));
    const char *map = read_text("out/armel/init.map"),
               *wrappers = read_text("init/lib/sys/thumb.c"), *name;

    while ((name = text_cut(&rest, '\n')) && *name)
        if (strstr(map, formatted("libc.a(%s.o)", name)))
            ASSERT_MATCH(wrappers, formatted("^WRAP.*\\(%s\\)", name));
}

void add_shipping_tests(void)
{
    ADD_TEST("shipping", the_tarball_installs_and_uninstalls);
    ADD_TEST("shipping", a_clone_runs);
    ADD_TEST("shipping", the_package_boots);
    ADD_TEST("shipping", init_by_hand_only_explains);
    ADD_TEST("shipping", pack_is_reproducible_and_safe);
    ADD_TEST("shipping", pack_adds_only_what_is_asked);
    ADD_TEST("shipping", boot_leaves_the_directory_alone);
    ADD_TEST("shipping", manual_pages_are_sound);
    ADD_TEST("shipping", every_call_can_return_to_thumb);
}

/* initrc convert. test/system/kernel.c boots its result beside BusyBox's init. */
#include "support/files.h"
#include "support/harness.h"
#include "system/machine.h"
#include "system/suites.h"

static const char *in_root(const char *path)
{
    return formatted("%s/root/%s", scratch_directory(), path);
}

static const char *convert(const char *arguments)
{
    write_bytes(in_root("bin/sh"), "\177ELF", 4, 0755);
    return shell("initrc=$PWD/out/initrc; cd %s && $initrc convert root %s", scratch_directory(),
                 arguments);
}

static int has_text(const char *path, const char *text)
{
    return access(path, R_OK) == 0 && same(read_text(path), text);
}

/* Each command prints a random text that stands between single quotes. */
static void text_stays_text(void)
{
    static const char *const pieces[] = {"$",  "${",       "}",  "$$",          "\"",
                                         "\\", " ",        ":-", "ro.hardware", "--",
                                         "n",  "\303\266", "\t", "`",           "${a:-b}"};
    const char *inittab = "", *rc, *texts[40];
    size_t i, length;

    for (i = 0; i < COUNT_OF(texts); i++) {
        for (texts[i] = "x", length = random_below(9); length--;)
            texts[i] = formatted("%s%s", texts[i], pieces[random_below(COUNT_OF(pieces))]);
        inittab = formatted("%s::%s:/bin/busybox printf %%s. '%s' >/out/%d\n", inittab,
                            i % 2 ? "once" : "sysinit", texts[i], (int)i);
    }
    write_text(in_root("etc/inittab"), inittab);
    convert("");
    rc = read_text(in_root("init.rc"));
    machine_create("out/init", NULL);
    machine_write("/init.rc", rc);
    machine_write("/default.prop", "ro.boot.release=linux\nro.hardware=set\n");
    machine_boot();
    for (i = 0; i < COUNT_OF(texts); i++)
        ASSERT_SOON(
            has_text(machine_path(formatted("/out/%d", (int)i)), formatted("%s.", texts[i])));
}

/* Appends to a file of its own what it was given, and to /out/order its name. The first run of a
 * respawned one exits, and the second stays. */
#define WITNESS \
    "#!/bin/sh\n" \
    "seen=$(exec 2>&1; printf '[%s]' \"$@\"; env | grep -v '^_=' | busybox sort; umask; pwd\n" \
    "    for fd in 0 1 2 3 4 5 6 7 8 9; do readlink /proc/$$/fd/$fd | grep -v pipe; done\n" \
    "    [ $(cut -d ' ' -f 6 /proc/$$/stat) = $$ ] && echo leads a session\n" \
    "    grep -E 'Sig(Blk|Ign)' /proc/self/status)\n" \
    "[ -e /out/$1 ] && again=yes\n" \
    "echo \"$seen\" >>/out/$1; echo $1 >>/out/order\n" \
    "case $again$1 in yesrespawn*) touch /tmp/$1; exec sleep 100 ;; once*) touch /tmp/$1 ;; esac\n"

#define PICK(array) ((array)[random_below(COUNT_OF(array))])
#define LINES 16

/* `awaited` gets a shell's test for each line that is not waited for. */
static const char *random_inittab(const char **awaited)
{
    static const char *const actions[] = {"sysinit", "wait",     "once",
                                          "respawn", "shutdown", "ctrlaltdel"};
    static const char *const terminals[] = {"", "", "null", "console", "/dev/null"};
    static const char *const programs[] = {"/bin/witness", "witness", "bin/witness", "/bin/bare"};
    static const char *const arguments[] = {
        "",          " a  b",  " 'a  b'",      " $slot", " \"${slot}x\" ''",
        " a; false", " a # b", " 2>/dev/null", " %s\\n", " ${none:-d}"};
    const char *inittab = "";
    const char *line = "";
    int i;

    for (i = 0; i < LINES; i++) {
        const char *action = PICK(actions);
        const char *terminal = PICK(terminals);
        const char *program = PICK(programs);

        if (random_below(8) == 0)
            inittab = formatted("%s%s", inittab, line); /* the last one again */
        line =
            formatted("%s::%s:%s %s%d%s\n", terminal, action, program, action, i, PICK(arguments));
        inittab = formatted("%s%s", inittab, line);
        if (same(action, "once") || same(action, "respawn"))
            *awaited = formatted("%s && [ -e /tmp/%s%d ]", *awaited, action, i);
    }
    return formatted("%s::ctrlaltdel:/bin/touch /tmp/keys\n", inittab);
}

/* Returns what each program saw, and the order of those that have one. */
static const char *boot_under(const char *init, const char *awaited)
{
    machine_run("busybox rm -rf /out/* /tmp; mkdir /tmp", 0);
    machine_write(
        "/init",
        formatted(
            "#!/bin/sh\numask 022\nexec env -i HOME=/ TERM=linux slot='b c' %s </dev/console >/dev/console 2>&1\n",
            init));
    machine_boot();
    AWAIT(same(machine_run(formatted("[ -e /out/order ]%s && echo all", awaited), 0), "all\n"));
    if (!machine.has_held)
        fail_test("under %s, only these ran: %s%s", init,
                  machine_run("cat /out/order /etc/inittab", 0), machine.console.bytes);
    kill(machine.pid, SIGINT);
    ASSERT_SOON(access(machine_path("/tmp/keys"), F_OK) == 0);
    kill(machine.pid, SIGUSR2);
    AWAIT(0);
    CU_ASSERT(machine.has_ended);
    return machine_run("cd /out; grep -v -e once -e respawn order; busybox rm order; grep '' *", 0);
}

static void random_inittabs_run_as_under_busybox(void)
{
    const char *awaited[200], *inittabs[COUNT_OF(awaited)], *rcs[COUNT_OF(awaited)];
    size_t count = strtoul(variable_or("INITTABS", "1"), NULL, 10);
    const char *settings, *expected;
    size_t i;

    CU_ASSERT_FATAL(count <= COUNT_OF(awaited));
    write_bytes(in_root("bin/witness"), WITNESS, strlen(WITNESS), 0755);
    write_bytes(in_root("bin/bare"), strchr(WITNESS, '\n'), strlen(strchr(WITNESS, '\n')), 0755);
    for (i = 0; i < count; i++) {
        awaited[i] = "";
        inittabs[i] = formatted("::sysinit:witness first\n%s", random_inittab(&awaited[i]));
        write_text(in_root("etc/inittab"), inittabs[i]);
        convert("--force");
        rcs[i] = read_text(in_root("init.rc"));
    }
    settings = read_text(in_root("default.prop"));
    machine_create("out/init", NULL);
    machine_run(
        "mkdir /old /etc; busybox mv /init /sbin/init; busybox ln -s /bin/busybox /old/init", 0);
    machine_write("/default.prop", settings);
    machine_write("/bin/witness", WITNESS);
    machine_write("/bin/bare", strchr(WITNESS, '\n'));
    must(chmod(machine_path("/bin/bare"), 0755), "/bin/bare");
    for (i = 0; i < count; i++) {
        machine_write("/etc/inittab", inittabs[i]);
        machine_write("/init.rc", rcs[i]);
        expected = boot_under("/old/init", awaited[i]);
        ASSERT_MATCH(expected, "^first:slot=b c$");
        ASSERT_TEXT(formatted("%s%s", inittabs[i], boot_under("/sbin/init", awaited[i])),
                    formatted("%s%s", inittabs[i], expected));
    }
}

void add_convert_tests(void)
{
    ADD_TEST("convert", text_stays_text);
    ADD_TEST("convert", random_inittabs_run_as_under_busybox);
}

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

void add_convert_tests(void)
{
    ADD_TEST("convert", text_stays_text);
}

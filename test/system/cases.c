/* Boots each file under test/cases, on each build that it applies to. */
#include "lib/text/decode.h"
#include "support/harness.h"
#include "system/machine.h"
#include "system/steps.h"
#include "system/suites.h"

#include <glob.h>
#include <iconv.h>

/* One way to boot. It takes the cases that have its tag in their `-- builds` line. */
struct variant {
    const char *suite, *tag, *init, *emulator;
    void (*before_exec)(void);
};

struct run {
    const struct variant *variant;
    const char *path;
};

static void replace_all(struct text *text, const char *from, const char *to)
{
    struct text result = {NULL, 0, 0};
    const char *at = text->bytes, *found;

    for (; (found = strstr(at, from)); at = found + strlen(from))
        text_printf(&result, "%.*s%s", (int)(found - at), at, to);
    text_printf(&result, "%s", at);
    *text = result;
}

static void convert(struct text *text, const char *encoding)
{
    iconv_t converter = iconv_open(encoding, "UTF-8");
    size_t room = 4 * text->length + 4;
    char *result = allocate(room), *end = result;

    must((long)iconv(converter, &text->bytes, &text->length, &end, &room), "%s", encoding);
    text->bytes = result;
    text->length = (size_t)(end - result);
}

static void save_as(struct text *text, const char *how)
{
    if (same(how, "crlf") || same(how, "cr"))
        replace_all(text, "\n", same(how, "cr") ? "\r" : "\r\n");
    else if (same(how, "nbsp"))
        replace_all(text, "    ", "\xc2\xa0\xc2\xa0");
    else if (same(how, "utf16") || same(how, "latin1"))
        convert(text, same(how, "utf16") ? "UTF-16" : "LATIN1");
    else if (same(how, "bom"))
        text->length = strlen(text->bytes = formatted("\xef\xbb\xbf%s", text->bytes));
    else if (same(how, "noeol"))
        text->length -= text->length > 0;
    else
        fail_test("unknown way to save: %s", how);
}

static void lay_out_file(const char *root, char *header, const char *body)
{
    const char *path = text_cut(&header, ' '), *option;
    mode_t mode = after_prefix(body, "#!") ? 0755 : 0644;
    struct text text = {NULL, 0, 0};

    text_printf(&text, "%s", body);
    while ((option = text_cut(&header, ' '))) {
        if (is_digit(*option))
            mode = (mode_t)strtol(option, NULL, 8);
        else
            save_as(&text, option);
    }
    write_bytes(formatted("%s%s", root, path), text.bytes, text.length, mode);
}

static void install_program(int fd, const char *path)
{
    struct text program = {NULL, 0, 0};

    text_drain(&program, (int)must(fd, "no program for %s", path));
    write_bytes(machine_path(path), program.bytes, program.length, 0755);
}

struct section {
    char *header;
    char *body;
};

/* Takes the next section off the text. Returns false at the end. */
static int next_section(const char **text, struct section *section)
{
    const char *header = strstr(*text, "\n-- ");
    const char *header_end;
    const char *end;

    if (!header)
        return 0;
    header += strlen("\n-- ");
    header_end = strchr(header, '\n');
    end = strstr(header_end, "\n-- ");
    section->header = formatted("%.*s", (int)(header_end - header), header);
    section->body = formatted("%.*s", end ? (int)(end - header_end) : INT32_MAX, header_end + 1);
    *text = header_end;
    return 1;
}

static void run_on(const struct variant *variant, const char *text)
{
    struct section section;
    char *steps = NULL;
    int actor = open("out/test/actor", O_RDONLY | O_CLOEXEC); /* it is out of sight afterwards */

    machine_create(variant->init, variant->emulator);
    machine.sandbox.before_exec = variant->before_exec;
    while (next_section(&text, &section)) {
        if (same(section.header, "needs ids"))
            machine_needs_ids();
        else if (same(section.header, "needs actor"))
            install_program(actor, "/bin/actor");
        else if (same(section.header, "cmdline"))
            machine.sandbox.cmdline = text_cut(&section.body, '\n');
        else if (same(section.header, "steps"))
            steps = section.body;
        else if (!after_prefix(section.header, "smallest ") &&
                 !after_prefix(section.header, "builds "))
            lay_out_file(SANDBOX_ROOT, section.header, section.body);
    }
    machine_boot();
    run_steps(steps);
    machine_cut_power();
}

static void run_case(void)
{
    const struct run *run = test_data;

    skip_if_not_built(run->variant->suite);
    run_on(run->variant, read_text(run->path));
}

void run_case_text(char *text, const char *init)
{
    struct variant variant = {NULL, NULL, NULL, NULL, NULL};

    variant.init = init;
    run_on(&variant, text);
}

/* Builds an init with the named features and with what the case's files need, and nothing else. */
static void run_on_smallest_build(void)
{
    const char *text = read_text(test_data);
    const char *rest = text;
    const char *work = scratch_directory();
    const char *features = "";
    const char *cmdline = "";
    const char *output;
    struct section section;

    while (next_section(&rest, &section)) {
        if (*section.header == '/')
            lay_out_file(formatted("%s/root", work), section.header, section.body);
        if (same(section.header, "cmdline"))
            cmdline = text_cut(&section.body, '\n');
        if (after_prefix(section.header, "smallest "))
            features = section.header + strlen("smallest ");
    }
    output = shell("sh test/system/smallest.sh %s '%s' '%s'", work, features, cmdline);
    if (shell_status)
        fail_test("%s", output);
    printf("%s", output);
    run_case_text(formatted("%s", text), formatted("%s/init", work));
}

static void fail_for_want_of_a_case(void)
{
    fail_test("no case has the section '-- smallest %s'", (const char *)test_data);
}

void add_smallest_build_tests(void)
{
    static const char *const features[] = {
#define FEATURE(name, needs, about) #name,
#include "features/features.h"
    };
    size_t i;

    for (i = 0; i < COUNT_OF(features); i++) {
        char *paths = formatted(
            "%s", shell("grep -lE -e '^-- smallest %s( |$)' test/cases/*/*.case", features[i]));

        if (*paths)
            add_test_with("smallest", features[i], run_on_smallest_build, text_cut(&paths, '\n'));
        else
            add_test_with("smallest", features[i], fail_for_want_of_a_case, features[i]);
    }
}

#define TAGS \
    "full|small|core|musl|clang|old-kernel|faulty|course|foreign|arm64-old-kernel|other-libcs|without-streams"

/* A case without a `-- builds` line runs on the full build. */
static int applies(const struct variant *variant, const char *path)
{
    const char *text = read_text(path);

    if (!count_matches(text, "^-- builds "))
        return same(variant->tag, "full");
    if (!count_matches(text, "^-- builds( (" TAGS "))+$"))
        die(EXIT_PROBLEM, "%s names a build that there is not", path);
    return count_matches(text, formatted("^-- builds.* %s( |$)", variant->tag));
}

static void add_variant(const struct variant *variant)
{
    glob_t found;
    size_t i;

    if (glob("test/cases/*/*.case", 0, NULL, &found) != 0)
        die(EXIT_PROBLEM, "there are no cases");
    for (i = 0; i < found.gl_pathc; i++) {
        struct run *run = allocate(sizeof(*run));

        run->variant = variant;
        run->path = found.gl_pathv[i];
        if (applies(variant, run->path))
            add_test_with(variant->suite, run->path + strlen("test/cases/"), run_case, run);
    }
}

void add_case_tests(void)
{
    static const struct variant variants[] = {
        {"full", "full", "out/init", NULL, NULL},
        {"small", "small", "out/small/init", NULL, NULL},
        {"core alone", "core", "out/core/init", NULL, NULL},
        {"old kernel", "old-kernel", "out/init", NULL, simulate_old_kernel},
        {"course", "course", "out/course/init", NULL, NULL},
        {"musl", "musl", "out/musl/init", NULL, NULL},
        {"clang and glibc", "clang", "out/clang/init", NULL, NULL},
        {"crash", "faulty", "out/test/faulty-init", NULL, NULL},
    };
    size_t i;

    for (i = 0; i < COUNT_OF(variants); i++)
        add_variant(&variants[i]);
}

/* As the second stage of Android 6 is started. */
static void close_standard_streams(void)
{
    close(STDIN_FILENO);
    close(STDOUT_FILENO);
    close(STDERR_FILENO);
}

void add_foreign_case_tests(void)
{
    static const struct variant variants[] = {
        {"armel, on an ARMv5", "foreign", "out/armel/init", "/usr/bin/qemu-arm-static -cpu arm926",
         NULL},
        {"armhf", "foreign", "out/armhf/init", "/usr/bin/qemu-arm-static", NULL},
        {"arm64", "foreign", "out/arm64/init", "/usr/bin/qemu-aarch64-static", NULL},
        {"arm64, old kernel", "arm64-old-kernel", "out/arm64/init", "/usr/bin/qemu-aarch64-static",
         simulate_old_kernel_under_emulator},
        {"arm64, without streams", "without-streams", "out/arm64/init",
         "/usr/bin/qemu-aarch64-static", close_standard_streams},
        {"mipsel", "foreign", "out/mipsel/init", "/usr/bin/qemu-mipsel-static", NULL},
        {"riscv64", "other-libcs", "out/riscv64/init", "/usr/bin/qemu-riscv64-static", NULL},
        {"powerpc, big-endian", "other-libcs", "out/powerpc/init", "/usr/bin/qemu-ppc-static",
         NULL},
    };
    size_t i;

    for (i = 0; i < COUNT_OF(variants); i++)
        add_variant(&variants[i]);
}

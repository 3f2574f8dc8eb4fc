/* From two boots on a simulated phone to a list of files, and to a verdict. */
#include "initrc/port/lessons.h"
#include "core/lexer.h"
#include "features/android/vendor/vendor.h"
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "lib/sys/string.h"

#include <stdio.h>

#define NAMED_MAX 3

/* An import as a pattern. A property stands for its value in that boot, or failing that for any. */
static const char *pattern_of(const char *name, const struct facts *theirs, const char *hardware)
{
    const char *start = strstr(name, "${");
    const char *end;
    const char *property, *value;

    if (!start)
        return name;
    end = strchr(start, '}');
    if (!end)
        return name;
    property = formatted("%.*s", (int)(end - start - 2), start + 2);
    if (strstr(property, "hardware"))
        value = hardware;
    else
        value = fact_value(theirs, FACT_PROPERTY, property);
    return formatted("%.*s%s%s", (int)(start - name), name, value ? value : "*",
                     pattern_of(end + 1, theirs, hardware));
}

static void note_imports(const struct member *file, const struct facts *theirs,
                         const char *hardware, struct strings *imports)
{
    static struct lexer line;
    struct contents contents = {0};

    contents.text = member_text(file);
    contents.length = strlen(contents.text);
    for (lexer_open(&line, file->name, &contents); lexer_next(&line);)
        if (same(line.words[0], "import") && line.count > 1)
            strings_add(imports,
                        formatted("/%s", pattern_of(line.words[1] + strspn(line.words[1], "./"),
                                                    theirs, hardware)));
}

static int is_imported(const struct strings *imports, const char *path)
{
    size_t i;

    for (i = 0; i < imports->count; i++)
        if (glob_match(imports->items[i], path, 0))
            return 1;
    return 0;
}

/* A file that is imported is left to its import, and the hardware's goes by the property. So the
 * list holds for a phone that is not quite the simulated one. But a name with a gap in it shows
 * that the old init asks the boot loader for something that is not known here. */
void lessons_list_files(const struct phone *phone, const struct listnode *members,
                        const struct facts *theirs, struct lifted *list)
{
    static const char title[] =
        "# The rc files that the vendor's init read unasked, in its order.\n";
    const char *hardware = fact_value(theirs, FACT_PROPERTY, "ro.hardware");
    const char *line;
    struct strings imports = {NULL, 0};
    const struct member *file;
    const struct fact *fact;

    memset(list, 0, sizeof(*list));
    if (phone->hardware)
        hardware = phone->hardware;
    else if (!hardware)
        hardware = "unknown";
    bytes_add(&list->text, title, strlen(title));
    for (fact = theirs->first; fact; fact = fact->next) {
        int is_hardwares = same(fact->subject, formatted("/init.%s.rc", hardware));

        if (fact->kind == FACT_MISSED_FILE && strstr(fact->subject, "..") && phone->hardware) {
            list->rows = 0;
            return;
        }
        if ((fact->kind != FACT_RC_FILE && !(fact->kind == FACT_MISSED_FILE && is_hardwares)) ||
            !is_name(fact->subject, "/._-+"))
            continue;
        if (!is_imported(&imports, fact->subject)) {
            line = formatted("%s\n", is_hardwares ? HARDWARE_FILE : fact->subject);
            bytes_add(&list->text, line, strlen(line));
            list->rows++;
        }
        file = member_follow(members, fact->subject);
        if (file)
            note_imports(file, theirs, hardware, &imports);
    }
}

static int is_awaited(const struct listnode *members, const struct facts *theirs,
                      const char *assignment)
{
    const struct member *file;
    const struct fact *fact;

    for (fact = theirs->first; fact; fact = fact->next) {
        if (fact->kind != FACT_RC_FILE)
            continue;
        file = member_follow(members, fact->subject);
        if (file && strstr(member_text(file), formatted("\non property:%s\n", assignment)))
            return 1;
    }
    return 0;
}

/* Some names tell of the boot loader, the disks or the services, and so of the simulated phone. */
void lessons_list_properties(const struct listnode *members, const struct facts *theirs,
                             const struct facts *ours, struct lifted *list)
{
    static const char *const of_this_boot[] = {"ro.*",  "init.*",    "vold.*",
                                               "sys.*", "persist.*", "selinux.*"};
    const struct fact *fact;
    const char *line;
    size_t i;

    memset(list, 0, sizeof(*list));
    for (fact = theirs->first; fact; fact = fact->next) {
        int is_lesson = fact->kind == FACT_PROPERTY &&
                        !fact_value(ours, FACT_PROPERTY, fact->subject) &&
                        is_name(fact->subject, "._-") && is_name(fact->value, "._-");

        for (i = 0; is_lesson && i < COUNT_OF(of_this_boot); i++)
            is_lesson = !glob_match(of_this_boot[i], fact->subject, 0);
        if (!is_lesson)
            continue;
        line = formatted("%s=%s", fact->subject, fact->value);
        if (!is_awaited(members, theirs, line))
            continue;
        bytes_add(&list->text, formatted("%s\n", line), strlen(line) + 1);
        list->rows++;
    }
}

static void print_some(const char *what, const struct strings *subjects)
{
    size_t i;

    if (!subjects->count)
        return;
    printf("Differs:    %s:", what);
    for (i = 0; i < subjects->count && i < NAMED_MAX; i++)
        printf("%s %s", i ? "," : "", escaped(subjects->items[i]));
    if (i < subjects->count)
        printf(" and %d more", (int)(subjects->count - i));
    printf("\n");
}

void lessons_print(const struct facts *theirs, const struct facts *ours)
{
    struct strings mounts = report_differences(theirs, ours, FACT_MOUNT);
    struct strings services = report_differences(theirs, ours, FACT_SERVICE);
    struct strings programs = report_differences(theirs, ours, FACT_PROGRAM);
    struct strings new_programs = {NULL, 0};
    size_t i;

    for (i = 0; i < programs.count; i++)
        if (!fact_value(theirs, FACT_PROGRAM, programs.items[i]))
            strings_add(&new_programs, programs.items[i]);
    printf("Compared:   %s; initrc compare has the details\n",
           mounts.count || services.count ? "the two inits differ"
                                          : "both inits have the same mounts and services");
    print_some("mounts", &mounts);
    print_some("services", &services);
    print_some("retroinit runs these, and the old init did not", &new_programs);
}

static int is_disk(const char *mount)
{
    return mount && strstr(mount, "disk ");
}

static const char *lost_daemon(const struct phone *phone, const struct facts *theirs,
                               const struct facts *ours)
{
    const struct fact *fact;

    for (fact = theirs->first; fact; fact = fact->next)
        if (fact->kind == FACT_SERVICE && !fact_value(ours, FACT_SERVICE, fact->subject) &&
            command_among(&phone->daemons, fact->subject))
            return fact->subject;
    return NULL;
}

enum verdict lessons_judge(const struct phone *phone, const struct facts *theirs,
                           const struct facts *ours, enum verdict verdict, const char **line)
{
    struct strings mounts = report_differences(theirs, ours, FACT_MOUNT);
    const char *doubt = NULL;
    size_t i;

    for (i = 0; i < mounts.count; i++) {
        const char *directory = mounts.items[i];
        const char *mounted = fact_value(ours, FACT_MOUNT, directory);

        if (!is_disk(fact_value(theirs, FACT_MOUNT, directory)))
            continue;
        doubt = formatted("%s is not mounted as its own init mounts it", escaped(directory));
        if (!is_disk(mounted) && (same(directory, "/system") || same(directory, "/data"))) {
            *line = formatted("will not boot: its own init mounts %s, and retroinit does not",
                              directory);
            return WILL_NOT_BOOT;
        }
    }
    if (!doubt && lost_daemon(phone, theirs, ours))
        doubt = formatted("its own init starts %s, and retroinit does not",
                          escaped(lost_daemon(phone, theirs, ours)));
    if (options.fault || (verdict == WILL_NOT_BOOT && doubt))
        return verdict;
    if (doubt) {
        *line = formatted("cannot tell: %s", doubt);
        return CANNOT_TELL;
    }
    if (verdict == WILL_BOOT || is_disk(fact_value(theirs, FACT_MOUNT, "/system"))) {
        *line = "will boot: it mounts and starts what its own init does";
        return WILL_BOOT;
    }
    *line = formatted("cannot tell: it does what its own init does here, but%s",
                      strchr(*line, ':') + 1);
    return CANNOT_TELL;
}

/* From the rc files that the old init has read to the list in /rc_files. */
#include "core/lexer.h"
#include "features/android/vendor/vendor.h"
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "initrc/port/boots.h"
#include "lib/sys/string.h"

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

    for (member_open_lexer(file, &line); lexer_next(&line);)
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

static const char *hardware_of(const struct phone *phone, const struct facts *theirs)
{
    const char *reported = fact_value(theirs, FACT_PROPERTY, "ro.hardware");

    if (phone->hardware)
        return phone->hardware;
    return reported ? reported : "unknown";
}

/* A guessed hardware may be the name of a file that the old init reads on any phone. */
static int is_named_after_hardware(const struct boots *boots, const struct phone *phone,
                                   const char *hardware, const char *path)
{
    if (!same(path, formatted("/init.%s.rc", hardware)))
        return 0;
    return !phone->is_hardware_a_guess || !fact_value(&boots->elsewhere, FACT_RC_FILE, path);
}

/* A file that is imported is left to its import, and the hardware's goes by the property. So the
 * list holds for a phone that is not quite the simulated one. But a name with a gap in it shows
 * that the old init asks the boot loader for something that is not known here. */
struct strings rc_files_of(const struct boots *boots, const struct phone *phone,
                           const struct facts *theirs)
{
    const struct strings none = {NULL, 0};
    const char *hardware = hardware_of(phone, theirs);
    struct strings files = none;
    struct strings imports = none;
    const struct member *file;
    const struct fact *fact;

    for (fact = theirs->first; fact; fact = fact->next) {
        const char *path = fact->subject;
        int is_hardwares;

        if (fact->kind != FACT_RC_FILE && fact->kind != FACT_MISSED_FILE)
            continue;
        is_hardwares = is_named_after_hardware(boots, phone, hardware, path);
        if (fact->kind == FACT_MISSED_FILE && strstr(path, "..") && phone->hardware)
            return none;
        if ((fact->kind == FACT_MISSED_FILE && !is_hardwares) || !is_name(path, "/._-+"))
            continue;
        if (!is_imported(&imports, path))
            strings_add(&files, is_hardwares ? HARDWARE_FILE : path);
        file = member_follow(boots->members, path);
        if (file)
            note_imports(file, theirs, hardware, &imports);
    }
    /* The guessed name may have hidden that the old init asks for the hardware's file as well. */
    if (fact_value(&boots->elsewhere, FACT_MISSED_FILE, "/init." OTHER_HARDWARE ".rc") &&
        strings_have(&files, formatted("/init.%s.rc", hardware)))
        strings_add(&files, HARDWARE_FILE);
    return files;
}

static void add_mode(struct bytes *text, const struct boot *mode)
{
    size_t i, file;

    for (i = 0; i < mode->switches.count; i++) {
        bytes_add_text(text, formatted("when %s", mode->switches.items[i]));
        if (mode->ported)
            bytes_add_text(text, formatted(" %s", mode->ported));
        for (file = 0; file < mode->files.count; file++)
            bytes_add_text(text, formatted(" %s", mode->files.items[file]));
        bytes_add_text(text, "\n");
    }
}

struct bytes rc_files_text(const struct boots *boots)
{
    const struct strings *usual = &boots->all[0].files;
    struct bytes text = {NULL, 0, 0};
    size_t i;

    bytes_add_text(&text, "# The rc files that the vendor's init read unasked, in its order.\n");
    if (boots->all[1].primary)
        bytes_add_text(
            &text, "# The first 'when' line that holds replaces the list. Each is a boot mode.\n");
    for (i = 0; i < boots->count; i++)
        add_mode(&text, &boots->all[i]);
    if (boots->all[0].ported)
        bytes_add_text(&text, formatted("%s\n", boots->all[0].ported));
    for (i = 0; i < usual->count; i++)
        bytes_add_text(&text, formatted("%s\n", usual->items[i]));
    return text;
}

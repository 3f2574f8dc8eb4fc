/* A ROM's update script, in the language amend (up to 2.3) or edify (later).
 *
 * A zip file has no links, owners or modes, so recovery sets them as the script says. The script is
 * only read here, and never run. What depends on a condition is not followed. */
#include "initrc/common/host.h"
#include "initrc/model/root.h"
#include "initrc/phone/pattern.h"
#include "initrc/phone/rom.h"
#include "lib/sys/string.h"

#define WORD_CHARACTERS "_:/.-"
#define BLANKS " \t\r"

static struct reading {
    const char *name, *at;
    int is_edify;
    int line, conditions;
    int links, modes;
    struct strings ignored; /* the names of the commands that were not followed */
} script;

/* These have no effect on the files of /system, or one that is taken for granted. */
static const char *const harmless[] = {
    "ui_print", "show_progress", "set_progress", "mount",           "unmount",
    "format",   "assert",        "sleep",        "write_raw_image", NULL};

static void ignore(const char *command)
{
    if (!strings_have(&script.ignored, command))
        strings_add(&script.ignored, command);
}

/* Returns the entry's name for a path on /system, or NULL. */
static const char *name_for(const char *path)
{
    const char *name;

    if (after_prefix(path, "SYSTEM:"))
        path = formatted("/system/%s", path + strlen("SYSTEM:"));
    name = member_plain_name(path + strspn(path, "/"));
    if (!name || !path_is_within(name, "system"))
        return NULL;
    return name;
}

static void make_link(const char *target, const char *path)
{
    const char *name = name_for(path);
    struct member *old = name ? member_find(&rom.files, name) : NULL;

    if (!name || !*target || (old && S_ISDIR(old->mode))) {
        ignore(formatted("the link %s", path));
        return;
    }
    if (old)
        member_change(&rom.files, old, S_IFLNK | 0777, bytes_of_text(target));
    else
        member_add(&rom.files, name, S_IFLNK | 0777, bytes_of_text(target));
    script.links++;
}

/* Each is -1 if the command leaves it alone. */
struct permissions {
    long uid, gid, directory_mode, file_mode;
};

static long number_in(const char *word)
{
    char *end;
    long number = strtol(word, &end, 0);

    if (*word && !*end && number >= 0)
        return number;
    die(EXIT_PROBLEM, "%s:%d: '%s' is not a number", script.name, script.line, escaped(word));
}

static void apply(struct member *file, const struct permissions *wanted)
{
    long mode = S_ISDIR(file->mode) ? wanted->directory_mode : wanted->file_mode;

    if (S_ISLNK(file->mode))
        return;
    if (wanted->uid >= 0)
        file->uid = (uint32_t)wanted->uid;
    if (wanted->gid >= 0)
        file->gid = (uint32_t)wanted->gid;
    if (mode >= 0)
        file->mode = (file->mode & S_IFMT) | ((mode_t)mode & 07777);
}

static void set_permissions(const char *path, const struct permissions *wanted, int is_recursive)
{
    const char *name = name_for(path);
    struct listnode *node;

    if (!name)
        return;
    list_for_each (node, &rom.files)
        if (same(member_of(node)->name, name) ||
            (is_recursive && path_is_within(member_of(node)->name, name)))
            apply(member_of(node), wanted);
    script.modes++;
}

/* set_perm uid gid mode path...; the recursive one has a mode for directories first. */
static void follow_set_perm(const char **words, int is_recursive)
{
    struct permissions wanted;

    wanted.uid = number_in(*words++);
    wanted.gid = number_in(*words++);
    wanted.directory_mode = number_in(*words);
    if (is_recursive)
        words++;
    wanted.file_mode = number_in(*words++);
    for (; *words; words++)
        set_permissions(*words, &wanted, is_recursive);
}

/* set_metadata path [key value]... Labels come from file_contexts instead. */
static void follow_set_metadata(const char **words, int is_recursive)
{
    struct permissions wanted = {-1, -1, -1, -1};
    const char **pair;

    for (pair = words + 1; pair[0] && pair[1]; pair += 2) {
        if (same(pair[0], "uid"))
            wanted.uid = number_in(pair[1]);
        if (same(pair[0], "gid"))
            wanted.gid = number_in(pair[1]);
        if (same(pair[0], "mode") || same(pair[0], "dmode"))
            wanted.directory_mode = number_in(pair[1]);
        if (same(pair[0], "mode") || same(pair[0], "fmode"))
            wanted.file_mode = number_in(pair[1]);
        if (same(pair[0], "capabilities") && !same(pair[1], "0x0"))
            ignore("capabilities");
    }
    set_permissions(words[0], &wanted, is_recursive);
}

static int unpacks_system(const struct strings *words)
{
    return words->count == 3 && pattern_find("^(package_extract_dir|copy_dir)$", words->items[0]) &&
           pattern_find("^(PACKAGE:)?system/?$", words->items[1]);
}

static void follow(const struct strings *words)
{
    const char *command = words->items[0];
    int is_recursive = strstr(command, "_recursive") != NULL;
    size_t i;

    if (is_one_of(command, harmless) || unpacks_system(words))
        return;
    if (script.conditions)
        ignore("what stands between if and endif");
    else if (same(command, "symlink"))
        for (i = 2; i < words->count; i++)
            make_link(words->items[1], words->items[i]);
    else if (after_prefix(command, "set_perm") && words->count > 4U + (unsigned)is_recursive)
        follow_set_perm(words->items + 1, is_recursive);
    else if (after_prefix(command, "set_metadata") && words->count > 1)
        follow_set_metadata(words->items + 1, is_recursive);
    else
        ignore(command);
}

static const char *read_quoted(void)
{
    struct bytes text = {NULL, 0, 0};

    for (script.at++; *script.at != '"'; script.at++) {
        if (*script.at == '\\')
            script.at++;
        if (!*script.at)
            die(EXIT_PROBLEM, "%s:%d: a quote is never closed", script.name, script.line);
        bytes_add(&text, script.at, 1);
    }
    script.at++;
    bytes_fill(&text, 0, 1);
    return (const char *)text.at;
}

static int is_in_word(char character)
{
    if (script.is_edify)
        return is_name_character(character, WORD_CHARACTERS);
    return character && !strchr(BLANKS "\n", character);
}

static const char *read_word(void)
{
    const char *start = script.at;

    while (is_in_word(*script.at))
        script.at++;
    return formatted("%.*s", (int)(script.at - start), start);
}

static void end_statement(struct strings *words)
{
    if (words->count)
        follow(words);
    memset(words, 0, sizeof(*words));
}

static void take_word(const char *word, struct strings *words)
{
    static const char *const keywords[] = {"if", "then", "else", "endif", NULL};

    if (!script.is_edify || !is_one_of(word, keywords)) {
        strings_add(words, word);
        return;
    }
    end_statement(words);
    if (same(word, "if"))
        script.conditions++;
    if (same(word, "endif") && script.conditions)
        script.conditions--;
}

/* A statement ends with its line in amend, and at a semicolon in edify. Brackets and commas only
 * separate words. */
static void read_statements(void)
{
    struct strings words = {NULL, 0};

    while (*script.at) {
        char next = *script.at;

        if (next == '#')
            script.at += strcspn(script.at, "\n");
        else if (next == '"')
            strings_add(&words, read_quoted());
        else if (is_in_word(next))
            take_word(read_word(), &words);
        else
            script.at++;
        if (next == (script.is_edify ? ';' : '\n'))
            end_statement(&words);
        if (next == '\n')
            script.line++;
    }
    end_statement(&words);
}

void update_script_follow(const struct member *file)
{
    script.name = last_path_part(file->name);
    script.is_edify = same(script.name, "updater-script");
    script.at = member_decoded_text(file);
    script.line = 1;
    read_statements();
    strings_add(&rom.changes,
                formatted("/system has the %d links and %d settings of modes that %s gives it",
                          script.links, script.modes, script.name));
    if (script.ignored.count)
        strings_add(&rom.changes, formatted("the rest of that script is not followed: %s",
                                            strings_joined(&script.ignored, ", ")));
}

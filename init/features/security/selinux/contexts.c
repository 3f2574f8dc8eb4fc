/* Reading file_contexts, as text or compiled, and looking paths up in it. */
#include "features/common/common.h"
#include "features/security/selinux/selinux.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/hook.h"
#include "lib/sys/limits.h"
#include "lib/sys/log.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"
#include "lib/text/choice.h"
#include "lib/text/decode.h"
#include "lib/text/fields.h"

#define COMPILED_MAGIC 0xf97cff8aU
#define COMPILED_VERSION 4
#define ENTRY_BYTES_LEAST 4 /* in either form: "a b\n" */

struct file_contexts file_contexts;
int contexts_need_no_digest;

static const char *keep_text(struct file_contexts *contexts, const char *text)
{
    size_t size = strlen(text) + 1;

    contexts->unused -= size;
    return memcpy(contexts->unused, text, size);
}

/* Notes what every matching path has, so that most entries need not be tried at all. A length that
 * does not fit its field becomes a shorter one, which is still true. */
static void index_entry(struct context_entry *entry)
{
    size_t fixed = regex_fixed_length(entry->pattern);
    const char *after_choice = NULL;
    size_t needed;

    if (release->has_split_policy && fixed < PATH_BYTES_MAX)
        after_choice = regex_after_choice(entry->pattern + fixed);
    if (after_choice) {
        entry->has_choice = 1;
        entry->needed = after_choice;
        needed = regex_fixed_length(after_choice);
    } else {
        entry->needed = regex_needed_text(entry->pattern + fixed, &needed);
    }
    entry->fixed_length = (unsigned short)fixed;
    entry->needed_length = (unsigned short)needed;
    entry->is_plain = (char)regex_is_literal(entry->pattern + fixed);
}

static int add_entry(struct file_contexts *contexts, const char *pattern, mode_t type,
                     const char *label)
{
    struct context_entry *entry = &contexts->entries[contexts->count];

    if (regex_match(pattern, "") < 0)
        return -1;
    if (strlen(label) >= CONTEXT_BYTES_MAX)
        return fail("the context is longer than %d bytes", CONTEXT_BYTES_MAX - 1);
    entry->pattern = keep_text(contexts, pattern);
    if (contexts->count && entry[-1].label && same(entry[-1].label, label))
        entry->label = entry[-1].label;
    else if (!same(label, "<<none>>"))
        entry->label = keep_text(contexts, label);
    entry->type = (unsigned short)type;
    index_entry(entry);
    contexts->count++;
    return 0;
}

static int parse_line(char **words, int count, void *contexts)
{
    static const struct choice types[] = {{"--", S_IFREG}, {"-d", S_IFDIR}, {"-c", S_IFCHR},
                                          {"-b", S_IFBLK}, {"-l", S_IFLNK}, {"-s", S_IFSOCK},
                                          {"-p", S_IFIFO}, {NULL, 0}};
    int type = 0;

    if (count == 3)
        type = parse_choice(words[1], types);
    if (count < 2 || count > 3)
        return fail("expected <regex> [<type>] <context>");
    if (type < 0)
        return -1;
    return add_entry(contexts, words[0], (mode_t)type, words[count - 1]);
}

/* Once something is missing, `at` is NULL and all that is taken is empty. */
struct cursor {
    const char *at, *end;
};

static const char *take_bytes(struct cursor *cursor, uint32_t count)
{
    const char *bytes = cursor->at;

    if (bytes && count <= (size_t)(cursor->end - bytes))
        cursor->at = bytes + count;
    else
        cursor->at = NULL;
    if (!cursor->at)
        return NULL;
    return bytes;
}

static uint32_t take_word(struct cursor *cursor)
{
    const char *bytes = take_bytes(cursor, 4);

    if (!bytes)
        return 0;
    return little_endian_at(bytes);
}

static const char *take_text(struct cursor *cursor)
{
    uint32_t size = take_word(cursor);
    const char *text = take_bytes(cursor, size);

    if (!text || !size || strnlen(text, size) != size - 1)
        cursor->at = NULL;
    return cursor->at ? text : "";
}

static void skip_blob(struct cursor *cursor)
{
    take_bytes(cursor, take_word(cursor));
}

/* The file also has each pattern compiled by PCRE, and an index by stems. Neither is needed. */
static int parse_compiled(const char *path, const struct contents *file,
                          struct file_contexts *contexts)
{
    struct cursor cursor;
    uint32_t version, count;

    cursor.at = file->text + 4;
    cursor.end = file->text + file->length;
    version = take_word(&cursor);
    if (version > COMPILED_VERSION)
        return fail("its version is %u, and %d is the latest known", version, COMPILED_VERSION);
    if (version >= 2)
        skip_blob(&cursor);
    for (count = take_word(&cursor); count && cursor.at; count--) {
        skip_blob(&cursor);
        take_bytes(&cursor, 1); /* a stem's length leaves its NUL out */
    }
    for (count = take_word(&cursor); count && cursor.at; count--) {
        const char *label = take_text(&cursor);
        const char *pattern = take_text(&cursor);
        mode_t type = (mode_t)(take_word(&cursor) & S_IFMT);

        take_bytes(&cursor, version >= 4 ? 12 : 8); /* the stem, and what the pattern tells too */
        skip_blob(&cursor);
        skip_blob(&cursor);
        if (cursor.at && add_entry(contexts, pattern, type, label) < 0)
            log_failure("%s: %s", path, pattern);
    }
    if (!cursor.at)
        return fail("it is cut short, or damaged");
    return 0;
}

/* There is room for the most that such a file could hold. Only the pages in use take memory. */
int contexts_reserve(struct file_contexts *contexts, size_t text_bytes)
{
    contexts->size =
        (text_bytes / ENTRY_BYTES_LEAST + 2) * sizeof(struct context_entry) + text_bytes + 1;
    contexts->entries = memory_borrow(contexts->size);
    if (!contexts->entries)
        return -1;
    contexts->unused = (char *)contexts->entries + contexts->size;
    return 0;
}

void contexts_parse_text(const char *path, char *text, struct file_contexts *contexts)
{
    fields_for_each(path, text, parse_line, contexts);
}

static int parse_file(const char *path, struct contents *file, struct file_contexts *contexts)
{
    int is_compiled = file->length >= 4 && little_endian_at(file->text) == COMPILED_MAGIC;

    if (!contexts_need_no_digest)
        sha1(file->text, file->length, contexts->digest);
    if (!is_compiled && text_decode(file) < 0)
        return -1;
    if (contexts_reserve(contexts, file->length) < 0)
        return -1;
    if (is_compiled)
        return parse_compiled(path, file, contexts);
    contexts_parse_text(path, file->text, contexts);
    return 0;
}

int contexts_read(const char *path, struct file_contexts *contexts)
{
    struct contents file;
    int result;

    memset(contexts, 0, sizeof(*contexts));
    result = config_read_bytes(path, &file);
    if (result >= 0)
        result = parse_file(path, &file, contexts);
    file_release(&file);
    if (result < 0) {
        contexts_release(contexts);
        return fail_while("cannot read %s", path);
    }
    return 0;
}

void contexts_release(struct file_contexts *contexts)
{
    memory_return(contexts->entries, contexts->size);
    memset(contexts, 0, sizeof(*contexts));
}

const char *contexts_path(const char *directory, char *path)
{
    char compiled[PATH_BYTES_MAX];

    path_format(path, "%s/file_contexts", directory);
    path_format(compiled, "%s.bin", path);
    if ((release->prefers_compiled_contexts || !file_exists(path)) && file_exists(compiled))
        path_format(path, "%s", compiled);
    return path;
}

int labels_parse_file(const char *path)
{
    struct file_contexts fresh;

    if (contexts_read(path, &fresh) < 0) {
        log_failure_at(NULL);
        return -1;
    }
    contexts_release(&file_contexts);
    file_contexts = fresh;
    return 0;
}

void labels_load(void)
{
    char path[PATH_BYTES_MAX];

    if (!hook_LABELS_WANTED() && file_exists(contexts_path("", path)))
        labels_parse_file(path);
}

/* True if the path agrees with the pattern's fixed start, as far as both go. */
static int starts_alike(const struct context_entry *entry, const char *path, size_t length)
{
    size_t fixed = entry->fixed_length;

    if (fixed >= length)
        return memcmp(entry->pattern, path, length) == 0;
    if (memcmp(entry->pattern, path, fixed) != 0)
        return 0;
    if (release->has_split_policy && entry->has_choice)
        return regex_choice_fits(entry->pattern + fixed, path + fixed, length - fixed);
    return 1;
}

/* The entries that could be for a path, going by its first few bytes; from the last to the first.
 * Lookups come in runs, such as a walk of /sys, so the list is kept for the next. */
static const struct context_entry *candidates_for(const char *path)
{
    struct file_contexts *all = &file_contexts;
    struct context_entry *entry;
    size_t length = strnlen(path, sizeof(all->start));

    if (length == sizeof(all->start) && memcmp(all->start, path, length) == 0)
        return all->candidates;
    memset(all->start, 0, sizeof(all->start));
    memcpy(all->start, path, length);
    all->candidates = NULL;
    for (entry = all->entries; entry < all->entries + all->count; entry++) {
        if (starts_alike(entry, path, length)) {
            entry->earlier = all->candidates;
            all->candidates = entry;
        }
    }
    return all->candidates;
}

/* These tests cost far less than a match. Of the fixed letters, the last tells most. */
static int may_match(const struct context_entry *entry, const char *path, size_t length,
                     mode_t type)
{
    size_t fixed = entry->fixed_length;

    if (fixed > length)
        return 0;
    if (fixed && entry->pattern[fixed - 1] != path[fixed - 1])
        return 0;
    if (entry->type && entry->type != type)
        return 0;
    if (memcmp(entry->pattern, path, fixed) != 0)
        return 0;
    if (!entry->needed_length)
        return 1;
    return memmem(path + fixed, length - fixed, entry->needed, entry->needed_length) != NULL;
}

/* The fixed letters are known to be alike. After them, a '^' would seem to be at the start. */
static size_t known_length(const struct context_entry *entry)
{
    if (strchr(entry->pattern + entry->fixed_length, '^'))
        return 0;
    return entry->fixed_length;
}

/* A plain entry beats any other, and otherwise the last match wins. */
static int find_entry(const char *written, mode_t type, const struct context_entry **found)
{
    const struct context_entry *entry;
    char path[PATH_BYTES_MAX];
    size_t length = 0;

    for (; *written && length < sizeof(path) - 1; written++)
        if (*written != '/' || written[1] != '/')
            path[length++] = *written;
    path[length] = '\0';
    *found = NULL;
    if (*written)
        return fail("the path is longer than %d bytes", PATH_BYTES_MAX - 1);
    for (entry = candidates_for(path); entry && !(*found && (*found)->is_plain);
         entry = entry->earlier) {
        int matches = 0;

        if ((!*found || entry->is_plain) && may_match(entry, path, length, type))
            matches = regex_match(entry->pattern + known_length(entry), path + known_length(entry));
        if (matches < 0)
            return fail_while("cannot try %s", entry->pattern);
        if (matches)
            *found = entry;
    }
    return 0;
}

/* Among a device's names the first plain match wins, or else the one that spells most of it out. */
int label_find(const char *path, mode_t type, char (*links)[PATH_BYTES_MAX], int link_count,
               const char **label)
{
    const struct context_entry *best = NULL;
    const struct context_entry *entry;
    int i;

    for (i = 0; i <= link_count && !(best && best->is_plain); i++) {
        const char *name = path;

        if (i > 0 && links)
            name = links[i - 1];
        if (find_entry(name, type, &entry) < 0)
            return -1;
        if (entry && entry->label &&
            (!best || entry->is_plain ||
             regex_stem_length(entry->pattern) > regex_stem_length(best->pattern)))
            best = entry;
    }
    *label = best ? best->label : NULL;
    return 0;
}

const char *label_for(const char *path, mode_t type)
{
    const char *label = NULL;

    if (label_find(path, type, NULL, 0, &label) < 0)
        log_failure("%s gets no label", path);
    return label;
}

int label_may_be_below(const char *directory)
{
    char path[PATH_BYTES_MAX];
    int length = path_format(path, "%s/", directory);
    const struct context_entry *entry;

    if (length < 0)
        return 1;
    for (entry = candidates_for(path); entry; entry = entry->earlier) {
        size_t fixed = entry->fixed_length;

        if (!starts_alike(entry, path, (size_t)length))
            continue;
        if (fixed > (size_t)length || after_prefix(entry->pattern + fixed, ".*"))
            return 1;
        if (regex_may_match_more(entry->pattern + known_length(entry), path + known_length(entry)))
            return 1;
    }
    return 0;
}

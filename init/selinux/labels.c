#include "selinux/regex.h"
#include "selinux/selinux.h"
#include "sys/directory.h"
#include "sys/fail.h"
#include "sys/kernel.h"
#include "sys/log.h"
#include "sys/string.h"
#include "text/fields.h"
#include "text/number.h"
#include "text/statement.h"

#define ATTRIBUTE "security.selinux"
#define TYPE_SHIFT 12

/* Statements of "regex [type] context", with the file type, or 0 for any, as their keyword. */
static list_declare(literal_entries);
static list_declare(pattern_entries);

static int parse_entry(char **words, int count, int line)
{
    static const mode_t types[] = {S_IFREG, S_IFDIR, S_IFCHR, S_IFBLK, S_IFLNK, S_IFSOCK, S_IFIFO};
    struct statement *entry;
    int type = count == 3 ? parse_choice(words[1], "--\0-d\0-c\0-b\0-l\0-s\0-p\0") : 0;

    if (count < 2 || count > 3)
        return fail("expected <regex> [<type>] <context>");
    if (type < 0 || regex_match(words[0], "") < 0)
        return -1;
    entry = statement_keep(regex_is_literal(words[0]) ? &literal_entries : &pattern_entries, line,
                           words);
    if (entry && count == 3)
        entry->keyword = (unsigned char)(types[type] >> TYPE_SHIFT);
    return entry ? 0 : -1;
}

int labels_parse_file(const char *path)
{
    return fields_read_file(path, parse_entry);
}

void labels_load(void)
{
    labels_parse_file("/file_contexts");
}

static const char *last_match(const struct listnode *entries, const char *path, mode_t type)
{
    const struct listnode *node;

    for (node = entries->prev; node != entries; node = node->prev) {
        const struct statement *entry = statement_of(node);
        int result = 0;

        if (!entry->keyword || entry->keyword == type >> TYPE_SHIFT)
            result = regex_match(entry->words, path);
        if (result < 0)
            log_failure("/file_contexts:%d: cannot match %s", entry->line, path);
        if (result > 0)
            return statement_word(entry, entry->count - 1);
    }
    return NULL;
}

const char *label_for(const char *path, mode_t type)
{
    const char *label = last_match(&literal_entries, path, type);

    if (!label)
        label = last_match(&pattern_entries, path, type);
    return label && !same(label, "<<none>>") ? label : NULL;
}

/* Relabelling takes a permission of its own, so a label that is right is left alone. */
static int relabel(const char *path, mode_t type, void *context)
{
    char present[CONTEXT_BYTES_MAX];
    const char *label = label_for(path, type);

    (void)context;
    memset(present, 0, sizeof(present));
    sys_lgetxattr(path, ATTRIBUTE, present, sizeof(present) - 1);
    if (!label || same(present, label) || sys_lsetxattr(path, ATTRIBUTE, label) == 0)
        return 0;
    return errno == EOPNOTSUPP ? 0 : fail_while("cannot label it %s", label); /* as on /proc */
}

int selinux_restorecon(const char *path, int recursive)
{
    struct stat info;

    if (lstat(path, &info) < 0)
        return -1;
    return recursive ? tree_for_each(path, ONE_FILE_SYSTEM, relabel, NULL)
                     : relabel(path, info.st_mode & S_IFMT, NULL);
}

void label_next_file(const char *path, mode_t type)
{
    int saved_errno = errno;
    const char *label = path ? label_for(path, type) : "";

    if (label && selinux_set_own("fscreate", label) < 0)
        log_failure("%s", path ? path : "SELinux");
    errno = saved_errno;
}

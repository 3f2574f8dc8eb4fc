#include "selinux/regex.h"
#include "selinux/selinux.h"
#include "service/launch.h"
#include "sys/create.h"
#include "sys/directory.h"
#include "sys/fail.h"
#include "sys/kernel.h"
#include "sys/log.h"
#include "sys/string.h"
#include "text/choice.h"
#include "text/fields.h"
#include "text/statement.h"

#define ATTRIBUTE "security.selinux"
#define TYPE_SHIFT 12

/* Statements of "regex [type] context", with the file type, or 0 for any, as their keyword. */
static list_declare(literal_entries);
static list_declare(pattern_entries);

static int parse_entry(char **words, int count, int line)
{
    static const struct choice types[] = {{"--", S_IFREG}, {"-d", S_IFDIR}, {"-c", S_IFCHR},
                                          {"-b", S_IFBLK}, {"-l", S_IFLNK}, {"-s", S_IFSOCK},
                                          {"-p", S_IFIFO}, {NULL, 0}};
    struct statement *entry;
    int type = count == 3 ? parse_choice(words[1], types) : 0;

    if (count < 2 || count > 3)
        return fail("expected <regex> [<type>] <context>");
    if (type < 0 || regex_match(words[0], "") < 0)
        return -1;
    entry = statement_keep(regex_is_literal(words[0]) ? &literal_entries : &pattern_entries, line,
                           words);
    if (entry && count == 3)
        entry->keyword = (unsigned char)(type >> TYPE_SHIFT);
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

/* A socket has a label apart from its file's: its own, or else its service's. */
static int label_next_socket(const char *label)
{
    char computed[CONTEXT_BYTES_MAX];

    if (!label)
        label = launch.label;
    if (!label && selinux_context_for_program(launch.program, computed) < 0)
        return -1;
    return selinux_set_own("sockcreate", label ? label : computed);
}

static int is_a_services_socket(const struct creation *creation)
{
    return S_ISSOCK(creation->type) && launch.program;
}

int selinux_label_next(void *subject)
{
    const struct creation *creation = subject;
    const char *label = selinux_is_on() ? label_for(creation->path, creation->type) : NULL;

    if (label && selinux_set_own("fscreate", label) < 0)
        log_failure("%s", creation->path);
    return selinux_is_on() && is_a_services_socket(creation) ? label_next_socket(creation->label)
                                                             : 0;
}

int selinux_label_no_more(void *subject)
{
    if (selinux_is_on() &&
        (selinux_set_own("fscreate", "") < 0 ||
         (is_a_services_socket(subject) && selinux_set_own("sockcreate", "") < 0)))
        log_failure("SELinux");
    return 0;
}

int selinux_relabel_device(void *path)
{
    return selinux_is_on() ? selinux_restorecon(path, 0) : 0;
}

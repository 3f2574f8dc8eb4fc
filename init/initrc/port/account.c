/* Printing what a port has lost, and finding what depends on it. */
#include "initrc/port/account.h"
#include "core/lexer.h"
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "initrc/model/root.h"
#include "lib/sys/string.h"

#include <stdio.h>

#define NAMED_MAX 3

int account_is_lost(const struct boot *boot, const struct fact *fact)
{
    const char *ours = fact_value(&boot->ours, fact->kind, fact->subject);

    if (report_is_harmless(&boot->theirs, &boot->ours, fact->kind, fact->subject))
        return 0;
    if (fact->kind == FACT_PROPERTY || after_prefix(fact->value, A_LINK))
        return !same(fact->value, ours ? ours : "");
    return !ours;
}

static int word_uses(const struct boot *boot, const char *word, const struct fact *lost)
{
    const char *awaited = after_prefix(word, formatted("property:%s=", lost->subject));

    if (lost->kind != FACT_PROPERTY)
        return *word == '/' && path_is_within(word, lost->subject) &&
               !report_leads_to_the_same(&boot->theirs, &boot->ours, word);
    if (awaited)
        return same(awaited, "*") || same(awaited, lost->value);
    return strstr(word, formatted("${%s}", lost->subject)) != NULL;
}

/* A line that only makes a file or sets its permissions does not depend on it. */
static int line_uses(const struct boot *boot, char *const *words, const struct fact *lost)
{
    static const char *const makers[] = {"chown", "chmod", "restorecon", "mkdir", "symlink", NULL};

    if (lost->kind != FACT_PROPERTY && is_one_of(words[0], makers))
        return 0;
    for (; *words; words++)
        if (word_uses(boot, *words, lost))
            return 1;
    return 0;
}

static const char *use_in(const struct boot *boot, const struct member *file,
                          const struct fact *lost)
{
    static struct lexer line;

    if (!bytes_hold_text(file->data, lost->subject))
        return NULL;
    for (member_open_lexer(file, &line); lexer_next(&line);)
        if (line_uses(boot, line.words, lost))
            return formatted("/%s:%d", file->name, line.place.line);
    return NULL;
}

static int is_read_in(const struct boot *boot, const struct member *file)
{
    if (!file->name || !S_ISREG(file->mode))
        return 0;
    return strstr(file->name, "fstab") ||
           fact_value(&boot->theirs, FACT_RC_FILE, formatted("/%s", file->name));
}

const char *account_find_use(const struct boots *boots, const struct boot *boot,
                             const struct fact *lost)
{
    const struct listnode *node;
    const char *place;

    if (lost->kind != FACT_NODE && lost->kind != FACT_PROPERTY &&
        !(lost->kind == FACT_FILE && after_prefix(lost->value, A_LINK)))
        return NULL;
    list_for_each (node, boots->members) {
        if (!is_read_in(boot, member_of(node)))
            continue;
        place = use_in(boot, member_of(node), lost);
        if (place)
            return place;
    }
    return NULL;
}

static void print_some(const char *title, const char *what, const struct strings *subjects)
{
    size_t i;

    if (!subjects->count)
        return;
    printf("%-12s%s:", title, what);
    for (i = 0; i < subjects->count && i < NAMED_MAX; i++)
        printf("%s %s", i ? "," : "", escaped(subjects->items[i]));
    if (i < subjects->count)
        printf(" and %d more", (int)(subjects->count - i));
    printf("\n");
}

/* A loss that an earlier boot has shown is not repeated. */
static void print_losses(const struct boots *boots, const struct boot *boot, enum fact_kind kind,
                         const char *what)
{
    static struct facts printed;
    struct strings unused = {NULL, 0};
    const struct fact *fact;
    const char *name, *place;

    for (fact = boot->theirs.first; fact; fact = fact->next) {
        if (fact->kind != kind || !account_is_lost(boot, fact))
            continue;
        name = formatted("%.*s", (int)strcspn(fact->subject, "\t"), fact->subject);
        if (fact_value(&printed, kind, name))
            continue;
        fact_note(&printed, kind, name, "");
        place = account_find_use(boots, boot, fact);
        if (place)
            printf("Lost:       %s, which %s uses\n", escaped(name), escaped(place));
        else
            strings_add(&unused, name);
    }
    strings_sort(&unused);
    print_some("Lost:", what, &unused);
}

/* What both inits have made, but with other permissions or contents. */
static void print_changes(const struct boot *boot, enum fact_kind kind, const char *what)
{
    static struct facts printed;
    struct strings all = report_differences(&boot->theirs, &boot->ours, kind);
    struct strings changed = {NULL, 0};
    const char *name, *theirs;
    size_t i;

    for (i = 0; i < all.count; i++) {
        name = formatted("%.*s", (int)strcspn(all.items[i], "\t"), all.items[i]);
        theirs = fact_value(&boot->theirs, kind, all.items[i]);
        if (!theirs || after_prefix(theirs, A_LINK) || !fact_value(&boot->ours, kind, all.items[i]))
            continue;
        if (!fact_value(&printed, kind, name))
            strings_add(&changed, name);
        fact_note(&printed, kind, name, "");
    }
    print_some("Differs:", what, &changed);
}

static const char *title_of(const struct boots *boots, const struct boot *boot)
{
    if (boot->primary)
        return formatted("Boot mode:  %s, with %s%s: ", boot->primary, boot->switches.items[0],
                         boot->switches.count > 1 ? " or another switch in /rc_files" : "");
    if (boot->variant)
        return formatted("Compared:   %s, ", escaped(boot->variant));
    if (boots->has_several_hardwares)
        return formatted("Compared:   as the hardware %s, ", escaped(boot->phone.hardware));
    return "Compared:   ";
}

static void print_comparison(const struct boots *boots, const struct boot *boot)
{
    struct strings mounts = report_differences(&boot->theirs, &boot->ours, FACT_MOUNT);
    struct strings services = report_differences(&boot->theirs, &boot->ours, FACT_SERVICE);
    struct strings programs = report_differences(&boot->theirs, &boot->ours, FACT_PROGRAM);
    struct strings new_programs = {NULL, 0};
    size_t i;

    for (i = 0; i < programs.count; i++)
        if (!fact_value(&boot->theirs, FACT_PROGRAM, programs.items[i]))
            strings_add(&new_programs, programs.items[i]);
    printf("%s%s%s\n", title_of(boots, boot),
           mounts.count || services.count ? "the two inits differ"
                                          : "both inits have the same mounts and services",
           boot == boots->all ? "; initrc compare has the details" : "");
    print_some("Differs:", "mounts", &mounts);
    print_some("Differs:", "services", &services);
    print_some("Differs:", "retroinit runs these, and the old init did not", &new_programs);
}

static void print_boot(const struct boots *boots, const struct boot *boot)
{
    const char *failure = trial_failure(&boot->theirs);

    if (!failure)
        failure = trial_failure(&boot->ours);
    if (failure) {
        printf("%snothing was compared: %s\n", title_of(boots, boot), escaped(failure));
        return;
    }
    print_comparison(boots, boot);
    print_changes(boot, FACT_PROGRAM, "the users of programs");
    print_changes(boot, FACT_SOCKET, "the permissions of sockets");
    print_changes(boot, FACT_NODE, "the permissions of device nodes");
    print_changes(boot, FACT_VARIABLE, "the values of environment variables");
    print_changes(boot, FACT_FILE, "the permissions or contents of files");
    print_changes(boot, FACT_REMOUNT, "the flags of remounts");
    print_losses(boots, boot, FACT_RC_FILE, "rc files");
    print_losses(boots, boot, FACT_PROGRAM, "programs that it ran");
    print_losses(boots, boot, FACT_SOCKET, "sockets");
    print_losses(boots, boot, FACT_NODE, "device nodes that no rc file or fstab uses");
    print_losses(boots, boot, FACT_VARIABLE, "environment variables");
    print_losses(boots, boot, FACT_PROPERTY, "properties that no rc file uses");
    print_losses(boots, boot, FACT_FILE, "files, links and directories");
    print_losses(boots, boot, FACT_DRIVER, "drivers");
    print_losses(boots, boot, FACT_REMOUNT, "remounts");
    print_losses(boots, boot, FACT_FIRMWARE, "directories that it searched for firmware");
    print_losses(boots, boot, FACT_PROPERTY_FILE, "property files that it reads if they exist");
}

void account_print(const struct boots *boots)
{
    size_t i;

    for (i = 0; i < boots->count; i++)
        print_boot(boots, &boots->all[i]);
    for (i = 0; i < boots->unread.count; i++)
        printf("Lost:       %s: the old init names it, and no way to make it read it was found\n",
               boots->unread.items[i]);
    if (boots->is_search_cut_short)
        printf("Unsure:     the search for boot modes ran out of time, or found too many\n");
}

/* Printing what differs between the boots of two inits. */
#include "initrc/common/host.h"
#include "initrc/compare/trial.h"
#include "lib/sys/string.h"

#include <stdio.h>

#define SHOWN_MAX 12

static const char *const titles[] = {NULL,
                                     "Mounts",
                                     "Services",
                                     "Rc files",
                                     "Other programs",
                                     "Sockets",
                                     "Nodes",
                                     "Environment",
                                     "Properties",
                                     "Files",
                                     "Drivers",
                                     "Remounts",
                                     "Firmware directories",
                                     "Property files",
                                     "Processes",
                                     "Programs that init started",
                                     "/dev",
                                     "/data",
                                     "Denials"};

static int is_a_directory(const struct facts *facts, const char *path)
{
    const char *value = fact_value(facts, FACT_FILE, path);

    return value && after_prefix(value, A_DIRECTORY);
}

int report_leads_to_the_same(const struct facts *theirs, const struct facts *ours, const char *path)
{
    const char *one = facts_resolve(theirs, path);
    const char *other = facts_resolve(ours, path);

    if (fact_value(theirs, FACT_NODE, one))
        return same(one, other) && fact_value(ours, FACT_NODE, other);
    if (same(one, other) || !after_prefix(path, "/dev/block/"))
        return 0;
    return is_a_directory(theirs, one) && is_a_directory(ours, other);
}

/* The manual has this list, with the reasons. */
int report_is_harmless(const struct facts *theirs, const struct facts *ours, enum fact_kind kind,
                       const char *subject)
{
    const char *command = strchr(subject, '\t');

    if (kind == FACT_VARIABLE && same(last_path_part(command), "ueventd")) /* it is init itself */
        return 1;
    if (kind == FACT_VARIABLE) /* that only one has run it is said elsewhere */
        return !fact_value(theirs, FACT_SERVICE, command + 1) ||
               !fact_value(ours, FACT_SERVICE, command + 1);
    if (kind == FACT_PROGRAM) /* from 4.4 the old init needs a terminal for these, and has none */
        return strstr(subject, "fsck") || strstr(subject, "mkswap");
    if (kind == FACT_FIRMWARE || kind == FACT_PROPERTY_FILE) /* retroinit may look further */
        return !fact_value(theirs, kind, subject);
    if (kind == FACT_RC_FILE) /* the port's own */
        return after_prefix(subject, "/ported.") && !fact_value(theirs, kind, subject);
    if (kind == FACT_FILE)
        return report_leads_to_the_same(theirs, ours, subject);
    if (kind == FACT_PROPERTY)
        return after_prefix(subject, "init.svc") || after_prefix(subject, "ro.boottime.") ||
               (!fact_value(theirs, kind, subject) &&
                (after_prefix(subject, "ro.boot.") || same(subject, "ro.init.release") ||
                 same(subject, "ro.property_service.version")));
    return 0;
}

struct strings report_differences(const struct facts *theirs, const struct facts *ours,
                                  enum fact_kind kind)
{
    struct strings all = facts_differing(theirs, ours, kind);
    struct strings kept = {NULL, 0};
    struct strings variables = {NULL, 0};
    size_t i;

    for (i = 0; i < all.count; i++) {
        const char *subject = all.items[i];
        const char *name = formatted("%.*s", (int)strcspn(subject, "\t"), subject);

        if (report_is_harmless(theirs, ours, kind, subject))
            continue;
        /* An exported environment variable differs for every service, and one is enough to show it.
         */
        if (kind == FACT_VARIABLE && strings_have(&variables, name))
            continue;
        strings_add(&variables, name);
        strings_add(&kept, subject);
    }
    return kept;
}

static void print_difference(const char *subject, const char *theirs, const char *ours)
{
    const char *command = strchr(subject, '\t');

    if (command)
        subject = formatted("%.*s, for %s", (int)(command - subject), subject, command + 1);
    if (theirs && ours)
        printf("    %s\n        its own init: %s\n        retroinit:    %s\n", escaped(subject),
               escaped(theirs), escaped(ours));
    else if (ours)
        printf("    only retroinit: %s (%s)\n", escaped(subject), escaped(ours));
    else
        printf("    only its own init: %s (%s)\n", escaped(subject), escaped(theirs));
}

static int count_alike(const struct facts *theirs, const struct facts *ours, enum fact_kind kind)
{
    const struct fact *fact;
    int alike = 0;

    for (fact = theirs->first; fact; fact = fact->next) {
        const char *value = fact_value(ours, kind, fact->subject);

        if (fact->kind == kind && value && same(value, fact->value))
            alike++;
    }
    return alike;
}

void report_section(const struct facts *theirs, const struct facts *ours, enum fact_kind kind,
                    struct strings subjects)
{
    size_t i;

    printf("%s: %d alike, %d not\n", titles[kind], count_alike(theirs, ours, kind),
           (int)subjects.count);
    for (i = 0; i < subjects.count && (i < SHOWN_MAX || options.all); i++)
        print_difference(subjects.items[i], fact_value(theirs, kind, subjects.items[i]),
                         fact_value(ours, kind, subjects.items[i]));
    if (i < subjects.count)
        printf("    and %d more, which --all shows\n", (int)(subjects.count - i));
}

void report_comparison(const struct facts *theirs, const struct facts *ours)
{
    enum fact_kind kind;

    for (kind = FACT_MOUNT; kind <= FACT_PROPERTY_FILE; kind++)
        report_section(theirs, ours, kind, report_differences(theirs, ours, kind));
}

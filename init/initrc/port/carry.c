/* From facts of the old init's boot to lines for rc files. The old init is a stranger's program, so
 * a name is written only if it is plain. Any other is left to be reported as lost. */
#include "initrc/port/carry.h"
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "lib/sys/string.h"

#include <stdio.h>

#define PATH_CHARACTERS "/._-+@:,"

/* Returns the commands that make what the fact describes, or NULL if there are none. */
static const char *commands_for(const char *path, const char *value)
{
    const char *target = after_prefix(value, "a link to ");
    char type[2], major[11], minor[11], mode[5], user[11], group[11];
    const char *node;

    if (!is_name(path, PATH_CHARACTERS) || (target && !is_name(target, PATH_CHARACTERS)))
        return NULL;
    if (target)
        return formatted("    symlink %s %s\n", target, path);
    if (sscanf(value, "a directory, %4[0-7] %10[0-9]:%10[0-9]", mode, user, group) == 3)
        return formatted("    mkdir %s %s %s %s\n", path, mode, user, group);
    if (sscanf(value, "%1[bc] %10[0-9]:%10[0-9] %4[0-7] %10[0-9]:%10[0-9]", type, major, minor,
               mode, user, group) != 6)
        return NULL;
    node = formatted("    mknod %s %s %s %s %s\n", path, type, mode, major, minor);
    if (same(user, "0") && same(group, "0"))
        return node;
    return formatted("%s    chown %s %s %s\n", node, user, group, path);
}

/* Modes and owners may differ, since the hardware's own rc file may change them. */
static int is_same_thing(const char *one, const char *other)
{
    const char *mode = strstr(one, " 0");

    if (after_prefix(one, "a link to ") || !mode)
        return same(one, other);
    return strncmp(one, other, (size_t)(mode - one) + 1) == 0;
}

/* Anywhere else, the file would have to wait for a mount. */
static int is_in_dev_or_root(const char *path)
{
    return after_prefix(path, "/dev/") || last_path_part(path) == path + 1;
}

/* The old init must have made it on the other phone too, or it depends on a simulated device. */
static int is_own_doing(const struct boots *boots, const struct fact *fact)
{
    const char *elsewhere = fact_value(&boots->elsewhere, fact->kind, fact->subject);
    const struct facts *ours = &boots->all[0].ours;

    if (fact->kind != FACT_NODE && fact->kind != FACT_FILE)
        return 0;
    if (fact_value(ours, FACT_NODE, fact->subject) || fact_value(ours, FACT_FILE, fact->subject))
        return 0;
    if (member_find(boots->members, fact->subject + 1))
        return 0;
    return elsewhere && is_same_thing(fact->value, elsewhere) && is_in_dev_or_root(fact->subject);
}

/* ueventd makes /dev/block and its like only after early-init. */
static void add_directories_above(const char *path, struct strings *made, struct lifted *rc)
{
    const char *slash = strchr(path + 1, '/');

    while (slash && (slash = strchr(slash + 1, '/'))) {
        const char *directory = formatted("%.*s", (int)(slash - path), path);

        if (!strings_have(made, directory)) {
            bytes_add_text(&rc->text, formatted("    mkdir %s\n", directory));
            strings_add(made, directory);
        }
    }
}

void carry_files(const struct boots *boots, struct lifted *rc)
{
    const struct facts *theirs = &boots->all[0].theirs;
    struct strings paths = {NULL, 0};
    struct strings made = {NULL, 0};
    const struct fact *fact;
    size_t i;

    memset(rc, 0, sizeof(*rc));
    for (fact = theirs->first; fact; fact = fact->next)
        if (is_own_doing(boots, fact) && commands_for(fact->subject, fact->value))
            strings_add(&paths, fact->subject);
    strings_sort(&paths); /* so a directory comes before what it holds */
    bytes_add_text(
        &rc->text,
        "# Written by initrc port: what the vendor's init made although no file asked for it.\n"
        "# /rc_files has this file read first. It may be edited.\n"
        "on early-init\n");
    for (i = 0; i < paths.count; i++) {
        const char *path = paths.items[i];
        const char *value = fact_value(theirs, FACT_NODE, path);

        if (!value)
            value = fact_value(theirs, FACT_FILE, path);
        add_directories_above(path, &made, rc);
        bytes_add_text(&rc->text, commands_for(path, value));
        strings_add(&made, path);
        rc->rows++;
    }
}

static int is_awaited(const struct boots *boots, const char *assignment)
{
    const struct member *file;
    const struct fact *fact;

    for (fact = boots->all[0].theirs.first; fact; fact = fact->next) {
        if (fact->kind != FACT_RC_FILE)
            continue;
        file = member_follow(boots->members, fact->subject);
        if (file && strstr(member_text(file), formatted("\non property:%s\n", assignment)))
            return 1;
    }
    return 0;
}

/* Some names tell of the boot loader, the disks or the services, and so of the simulated phone. */
static int is_of_this_boot(const char *name)
{
    static const char *const patterns[] = {"ro.*",  "init.*",    "vold.*",
                                           "sys.*", "persist.*", "selinux.*"};
    size_t i;

    for (i = 0; i < COUNT_OF(patterns); i++)
        if (glob_match(patterns[i], name, 0))
            return 1;
    return 0;
}

void carry_properties(const struct boots *boots, struct lifted *lines)
{
    const struct boot *usual = &boots->all[0];
    const struct fact *fact;
    const char *assignment;

    memset(lines, 0, sizeof(*lines));
    for (fact = usual->theirs.first; fact; fact = fact->next) {
        if (fact->kind != FACT_PROPERTY || fact_value(&usual->ours, FACT_PROPERTY, fact->subject))
            continue;
        if (!is_name(fact->subject, "._-") || !is_name(fact->value, "._-"))
            continue;
        assignment = formatted("%s=%s", fact->subject, fact->value);
        if (is_of_this_boot(fact->subject) || !is_awaited(boots, assignment))
            continue;
        bytes_add_text(&lines->text, formatted("%s\n", assignment));
        lines->rows++;
    }
}

void carry_firmware_directories(const struct boots *boots, struct lifted *lines)
{
    const struct boot *usual = &boots->all[0];
    const struct fact *fact;

    memset(lines, 0, sizeof(*lines));
    bytes_add_text(&lines->text,
                   "# Added by initrc port: the vendor's init looked for firmware here too.\n");
    for (fact = usual->theirs.first; fact; fact = fact->next) {
        if (fact->kind != FACT_FIRMWARE || fact_value(&usual->ours, FACT_FIRMWARE, fact->subject))
            continue;
        if (*fact->subject != '/' || !is_name(fact->subject, PATH_CHARACTERS))
            continue;
        bytes_add_text(&lines->text, formatted("firmware_directories %s\n", fact->subject));
        lines->rows++;
    }
}

static int has_text(struct bytes binary, const char *text)
{
    return memmem(binary.at, binary.length, text, strlen(text)) != NULL;
}

/* The comparison has no modules, so this goes by what such a ueventd has to name. */
void carry_module_loading(struct bytes old_init, struct lifted *lines)
{
    memset(lines, 0, sizeof(*lines));
    if (!has_text(old_init, "MODALIAS=") || !has_text(old_init, "modules.alias"))
        return;
    bytes_add_text(&lines->text,
                   "# Added by initrc port: the vendor's init loaded drivers by their aliases.\n"
                   "modalias_handling enabled\n");
    lines->rows = 1;
}

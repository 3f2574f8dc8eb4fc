/* Finding the vendor's real init. Custom ramdisks often put a script or a small program at /init,
 * which ends by executing it. The real one is the one that has the table of users. */
#include "initrc/port/old_init.h"
#include "initrc/common/host.h"

#define WRAPPERS_MAX 4
#define NAMES_MAX 20000

static int is_the_real_one(const struct member *member, struct old_init *old)
{
    struct old_init found;
    int is_certain;

    memset(&found, 0, sizeof(found));
    if (!program_read(&found.program, member->data))
        return 0;
    found.binary = member;
    found.is_retroinit = bytes_hold_text(member->data, "retroinit ");
    if (!found.is_retroinit)
        tables_lift(&found.program, &found.tables);
    /* From Android 8.0 the table of users is the C library's, and has another form. */
    if (!found.is_retroinit && !found.tables.ids.rows &&
        !bytes_hold_string(member->data, "exec_start"))
        return 0;
    /* A boot manager may have the table of users too, but has no stages. */
    is_certain = found.is_retroinit || bytes_hold_string(member->data, "early-init");
    if (is_certain || !old->binary)
        *old = found;
    return is_certain;
}

static void list_words(const struct member *wrapper, struct strings *words)
{
    char *rest, *word;

    if (!bytes_start_with(wrapper->data, "#!")) {
        program_strings(wrapper->data, words);
        return;
    }
    for (rest = member_text(wrapper); (word = strtok_r(rest, " \t\r\n;&|()\"'`=", &rest));)
        strings_add(words, word);
}

/* The last thing that a wrapper names is the likeliest to be what it executes. */
static int search_from(const struct listnode *members, const struct member *member,
                       struct strings *tried, int depth, struct old_init *old)
{
    struct strings words = {NULL, 0};
    size_t i;

    if (!member || !S_ISREG(member->mode) || strings_have(tried, member->name))
        return 0;
    strings_add(tried, member->name);
    if (is_the_real_one(member, old))
        return 1;
    if (depth == 0 || (depth < WRAPPERS_MAX && bytes_start_with(member->data, "#!")))
        list_words(member, &words);
    i = words.count < NAMES_MAX ? words.count : NAMES_MAX;
    while (i--)
        if ((strstr(words.items[i], "init") || strstr(words.items[i], ".sh")) &&
            search_from(members, member_follow(members, words.items[i]), tried, depth + 1, old))
            return 1;
    return 0;
}

/* If no real init can be found, any program of the ramdisk will do to tell the architecture. */
void old_init_find(const struct listnode *members, const struct member *init, struct old_init *old)
{
    const struct listnode *node;
    struct strings tried = {NULL, 0};

    memset(old, 0, sizeof(*old));
    if (search_from(members, init, &tried, 0, old) || old->binary ||
        program_read(&old->program, init->data))
        return;
    list_for_each (node, members)
        if (S_ISREG(member_of(node)->mode) && member_of(node)->mode & S_IXUSR &&
            program_read(&old->program, member_of(node)->data))
            return;
}

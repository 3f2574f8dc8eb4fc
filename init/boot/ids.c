/* From a name to a number: by the files passwd and group, then /ids, then Android's own list. */
#include "boot/ids.h"
#include "core/lexer.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/confinement.h"
#include "lib/sys/fail.h"
#include "lib/sys/hook.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"
#include "lib/text/number.h"

#define NOT_FOUND (-1)
#define UNREADABLE (-2)
#define HIGHEST_ID 0xfffffffeUL /* one more means "leave as it is" to the kernel */

/* The lines of /ids. */
static struct declared_id {
    struct declared_id *next;
    uint32_t id;
    char name[1];
} * declared_ids;

static int64_t find_declared(const char *name)
{
    const struct declared_id *declared = declared_ids;

    while (declared && !same(declared->name, name))
        declared = declared->next;
    if (!declared)
        return NOT_FOUND;
    return (int64_t)declared->id;
}

static int declare_id(struct lexer *line)
{
    const char *name = line->words[0];
    int64_t id = -1;
    int64_t earlier = find_declared(name);
    struct declared_id *declared;

    if (line->count == 2)
        id = word_to_number(line->words[1], 10);
    if (id < 0 || id > (int64_t)HIGHEST_ID || !*name || word_to_number(name, 10) >= 0)
        return fail("expected <name> <number>");
    if (earlier != NOT_FOUND) {
        if (earlier != id)
            return fail("'%s' is %u already", name, (unsigned)earlier);
        return 0;
    }
    declared = memory_keep(offsetof(struct declared_id, name) + strlen(name) + 1);
    if (!declared)
        return -1;
    memcpy(declared->name, name, strlen(name) + 1);
    declared->id = (uint32_t)id;
    declared->next = declared_ids;
    declared_ids = declared;
    return 0;
}

int ids_read_file(const char *path)
{
    return lexer_read_file(path, declare_id);
}

void ids_load(void)
{
    if (HAS_FEATURE(tables) && ids_read_file("/ids"))
        log_notice("/ids names users and groups");
}

/* What is looked for in passwd or group, and what is found. */
struct account {
    const char *name; /* what is looked for, if the id is negative */
    int64_t id;
    int64_t group;
    int is_androids, has_no_file;
};

/* An account is looked up by its number if that is given, and otherwise by its name. */
static int is_wanted(const struct account *account, const char *name, int64_t id)
{
    if (account->id >= 0)
        return id == account->id;
    return same(name, account->name);
}

/* Lines of both files start "name:password:id", and in passwd the group follows. Returns the id. */
static int64_t find_in_file(const char *path, struct account *account)
{
    struct contents contents;
    int64_t id = NOT_FOUND;
    char *rest, *line;

    account->has_no_file = 0;
    if (text_read(path, &contents, NULL) < 0) {
        /* If /vendor fails to mount, it and /system/vendor may be links to each other. */
        account->has_no_file = file_was_missing() || errno == ELOOP;
        if (account->has_no_file)
            return NOT_FOUND;
        fail_while("cannot read %s", path); /* a later source might give another number */
        return UNREADABLE;
    }
    for (rest = contents.text; id < 0 && (line = text_cut(&rest, '\n'));) {
        const char *name = text_cut(&line, ':');
        int64_t its_id = NOT_FOUND;

        if (text_cut(&line, ':') && line)
            its_id = word_to_number(text_cut(&line, ':'), 10);
        if (its_id < 0 || !is_wanted(account, name, its_id))
            continue;
        id = its_id;
        if (line)
            account->group = word_to_number(text_cut(&line, ':'), 10);
        else
            account->group = NOT_FOUND;
        account->is_androids = find_choice(name, android_ids) == id;
    }
    file_release(&contents);
    return id;
}

static int64_t find_name(const char *path, const char *name, struct account *account)
{
    account->name = name;
    account->id = word_to_number(name, 10);
    return find_in_file(path, account);
}

int decode_primary_group(const char *user, gid_t *gid)
{
    struct account account;
    int64_t id = find_name("/etc/passwd", user, &account);

    if (id >= 0 && account.group >= 0 && account.group <= (int64_t)HIGHEST_ID)
        *gid = (gid_t)account.group;
    if (id == UNREADABLE)
        return -1;
    return 0;
}

/* In doubt it is a person's, who then gets less. */
static int is_androids(const char *path, uint32_t wanted)
{
    struct account account;
    int64_t id;

    if (!release->ids_may_be_peoples)
        return 1;
    account.id = wanted;
    account.is_androids = 0;
    id = find_in_file(path, &account);
    return id == NOT_FOUND || (id >= 0 && account.is_androids);
}

int uid_is_androids(uid_t uid)
{
    return is_androids("/etc/passwd", uid);
}

int gid_is_androids(gid_t gid)
{
    return is_androids("/etc/group", gid);
}

/* Two releases gave a number another use. oem_2901 is simply 2901. */
static int64_t find_built_in(const char *name)
{
    const char *number = after_prefix(name, "oem_");
    struct choice found;

    if (release->nfc_is_1025 && same(name, "nfc"))
        return 1025;
    if (release->has_id_available && same(name, "available"))
        return 1020;

    found.word = name;
    found.value = find_choice(name, android_ids);
    if (found.value < 0)
        hook_NAME_UNKNOWN(&found);
    if (found.value < 0 && number)
        return word_to_number(number, 10);
    return found.value;
}

unsigned ids_files_missed; /* a bit for each, above the one that says that a run is under way */

/* A number stands for itself. For a name, the first source that has it decides. */
static int decode_id(const char *name, const char *file, const char *what, uint32_t *result)
{
    static const char *const directories[] = {"/etc", "/system/etc", "/vendor/etc"};
    int64_t id;
    size_t i;

    if (!name)
        return 0;
    id = word_to_number(name, 10);
    if (id == NOT_FOUND &&
        is_confined_by_treble()) /* as in bionic, and it spares reading the files */
        id = find_built_in(name);
    for (i = 0; i < COUNT_OF(directories); i++) {
        struct account account;
        char path[32];
        unsigned bit = (*file == 'p' ? 2U : 16U) << i;

        if (id != NOT_FOUND || ids_files_missed & bit)
            continue;
        text_format(path, sizeof(path), "%s/%s", directories[i], file);
        id = find_name(path, name, &account);
        if (ids_files_missed && account.has_no_file)
            ids_files_missed |= bit;
    }
    if (id == UNREADABLE)
        return -1;
    if (HAS_FEATURE(tables) && id == NOT_FOUND)
        id = find_declared(name);
    if (id == NOT_FOUND)
        id = find_built_in(name);
    if (id < 0 || id > (int64_t)HIGHEST_ID)
        return fail("unknown %s '%s'", what, name);
    *result = (uint32_t)id;
    return 0;
}

int decode_uid(const char *name, uid_t *uid)
{
    return decode_id(name, "passwd", "user", uid);
}

int decode_gid(const char *name, gid_t *gid)
{
    return decode_id(name, "group", "group", gid);
}

/* A file of names that cannot be read is never forgiven: the name may well be in it. */
static int forgive(int result, int forgives, const char *instead)
{
    if (result == 0 || !forgives || fail_cause())
        return result;
    if (current_place)
        log_at(LOG_WARNING, current_place, "%s: %s", fail_reason(), instead);
    return 0;
}

int decode_owners(const char *user, const char *group, uid_t *uid, gid_t *gid, int forgives,
                  const char *instead)
{
    if (forgive(decode_uid(user, uid), forgives, instead) < 0)
        return -1;
    return forgive(decode_gid(group, gid), forgives, instead);
}

int decode_new_owners(const char *user, const char *group, uid_t *uid, gid_t *gid)
{
    *uid = (uid_t)-1;
    *gid = (gid_t)-1;
    return decode_owners(user, group, uid, gid, release->unknown_owner_stays, "that owner stays");
}

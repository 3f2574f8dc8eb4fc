/* Keeping persist.* in /data/property/persistent_properties, as Android does from 9, so that the
 * values survive a change of init in either direction.
 *
 * Each write replaces the whole file, by a rename. It also takes in the values that are still in
 * files of their own, and removes those files afterwards. Such a file is therefore always newer
 * than its record. A damaged file is renamed, never overwritten, and its sound records are kept. */
#include "features/android/propstore/propstore.h"
#include "core/property.h"
#include "core/runner.h"
#include "lib/release/release.h"
#include "lib/sys/directory.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/hook.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"
#include "property/files.h"
#include "property/persist.h"

#define DIRECTORY STORED_PROPERTIES_PATH
#define STORE DIRECTORY "/persistent_properties"
#define TEMPORARY STORE ".tmp"

struct store {
    struct contents file;
    struct span records; /* the sound ones */
    const char *damage;  /* what is wrong with the rest, or NULL */
};

/* Whoever else could have written the file, or linked to it, could choose root's settings. */
static const char *why_not_to_trust(const struct stat *info)
{
    if (!S_ISREG(info->st_mode) || info->st_nlink != 1)
        return "it is a link, or no regular file";
    if (!DRY_RUN && (info->st_uid != 0 || info->st_mode & (S_IRWXG | S_IRWXO)))
        return "it is not root's alone";
    if (info->st_size > STORE_BYTES_MAX)
        return "it is too large";
    return NULL;
}

/* Fails only if the file cannot be read just now. The caller releases store->file. */
static int store_read(struct store *store)
{
    struct stored_record record;
    struct span rest;
    struct stat info;

    memset(store, 0, sizeof(*store));
    if (lstat(real_path(STORE), &info) < 0)
        return file_was_missing() ? 0 : -1;
    store->damage = why_not_to_trust(&info);
    if (store->damage)
        return 0;
    if (file_read(STORE, &store->file, NULL) < 0)
        return -1;
    rest.at = store->file.text;
    rest.length = store->file.length;
    while (record_take(&rest, &record))
        continue;
    store->records.at = store->file.text;
    store->records.length = store->file.length - rest.length;
    if (rest.length)
        store->damage = "it is cut short or damaged";
    return 0;
}

static int set_aside(const struct store *store)
{
    char path[PATH_BYTES_MAX];
    struct stat info;
    int number = 0;

    do
        path_format(path, STORE ".damaged.%d", ++number);
    while (lstat(path, &info) == 0);
    if (errno != ENOENT || rename(STORE, path) < 0)
        return fail_while("cannot set " STORE " aside, and %s", store->damage);
    log_at(LOG_ERROR, NULL, STORE " is kept as %s: %s", path, store->damage);
    return 0;
}

static int copy_text(struct span text, char *copy, size_t size)
{
    if (memchr(text.at, '\0', text.length))
        return fail("it has a NUL byte");
    return text_format(copy, size, "%.*s", (int)text.length, text.at);
}

/* Returns true if the property has a file of its own, whose value it then fills in. */
static int has_own_file(const char *name, char *value)
{
    char path[PATH_BYTES_MAX];

    return after_prefix(name, "persist.") && property_name_is_legal(name) &&
           path_format(path, DIRECTORY "/%s", name) >= 0 && persist_read_file(path, value) >= 0;
}

static int load_record(const struct stored_record *record, char *name)
{
    char value[PROPERTY_VALUE_MAX];

    if (copy_text(record->name, name, PROPERTY_NAME_MAX) < 0)
        return -1;
    if (!after_prefix(name, "persist."))
        return fail("its name does not begin with persist.");
    if (hook_STORED_VALUE_WANTED(name) || has_own_file(name, value))
        return 0;
    if (copy_text(record->value, value, sizeof(value)) < 0)
        return -1;
    return property_store(name, value);
}

static void note_own_file(const char *path, const char *name, void *name_to_save)
{
    char value[PROPERTY_VALUE_MAX];

    (void)path;
    if (has_own_file(name, value) && property_get(name))
        text_format(name_to_save, PROPERTY_NAME_MAX, "%s", name);
}

/* Saving any one property brings the whole file up to date. Nobody waits for it. */
static void rewrite_soon(const char *name)
{
    struct runner *caller = running;
    struct assignment unchanged;

    unchanged.name = name;
    unchanged.value = property_get_or(name, "");
    running = NULL;
    if (property_save(&unchanged) < 0)
        log_failure("cannot bring " STORE " up to date");
    running = caller;
}

/* The files of their own have just been loaded. */
int propstore_load(void)
{
    char name[PROPERTY_NAME_MAX], name_to_save[PROPERTY_NAME_MAX] = "";
    struct stored_record record;
    struct store store;

    if (!release->has_one_stored_file)
        return 0;
    if (store_read(&store) < 0)
        log_failure("cannot read " STORE);
    while (record_take(&store.records, &record)) {
        if (load_record(&record, name) < 0)
            log_failure(STORE ": skipped %.*s", (int)record.name.length, record.name.at);
        else if (store.damage)
            memcpy(name_to_save, name, sizeof(name));
    }
    file_release(&store.file);
    directory_for_each(DIRECTORY, note_own_file, name_to_save); /* a failure has been logged */
    if (*name_to_save)
        rewrite_soon(name_to_save);
    else if (store.damage && !DRY_RUN && set_aside(&store) < 0)
        log_failure_at(NULL);
    return 0;
}

static int is_record_of(const struct stored_record *record, const char *name)
{
    return record->name.length == strlen(name) &&
           !memcmp(record->name.at, name, record->name.length);
}

static int has_record(struct span records, const char *name)
{
    struct stored_record record;

    while (record_take(&records, &record))
        if (is_record_of(&record, name))
            return 1;
    return 0;
}

int propstore_holds(const char *name)
{
    struct store store;
    int holds;

    if (!release->has_one_stored_file)
        return 0;
    holds = store_read(&store) == 0 && has_record(store.records, name);
    file_release(&store.file);
    return holds ? HANDLED : 0;
}

static void add_own_file(const char *path, const char *name, void *context)
{
    struct buffer *file = context;
    char value[PROPERTY_VALUE_MAX];
    struct span so_far;

    (void)path;
    so_far.at = file->text;
    so_far.length = file->length;
    if (has_own_file(name, value) && !has_record(so_far, name))
        record_add(file, name, value);
}

/* The new value comes first, then the files of their own, and then the records of other names. */
static int compose(struct buffer *file, const struct assignment *change, struct span old,
                   struct span *newer)
{
    char name[PROPERTY_NAME_MAX];
    struct stored_record record;

    record_add(file, change->name, change->value);
    if (directory_for_each(DIRECTORY, add_own_file, file) < 0)
        return -1;
    newer->at = file->text;
    newer->length = file->length;
    while (record_take(&old, &record))
        if (copy_text(record.name, name, sizeof(name)) < 0 || !has_record(*newer, name))
            buffer_add(file, record.whole.at, record.whole.length);
    if (file->overflowed)
        return fail("the file would be larger than %d bytes", (int)STORE_BYTES_MAX);
    return 0;
}

/* Only once their values are safely in the new file. Returns true if there were any. */
static int remove_own_files(struct span newer)
{
    char path[PATH_BYTES_MAX];
    struct stored_record record;
    int has_removed = 0;

    while (record_take(&newer, &record)) {
        path_format(path, DIRECTORY "/%.*s", (int)record.name.length, record.name.at);
        if (unlink(path) == 0)
            has_removed = 1;
        else if (errno != ENOENT)
            return fail_while("cannot remove %s", path);
    }
    return has_removed;
}

static int replace(const struct store *old, const struct assignment *change, struct buffer *file)
{
    struct span newer;
    int has_removed;

    if (compose(file, change, old->records, &newer) < 0)
        return -1;
    if (persist_write_temporary(TEMPORARY, file->text, file->length) < 0)
        return -1;
    if (old->damage && set_aside(old) < 0)
        return -1;
    if (rename(TEMPORARY, STORE) < 0 || persist_sync_directory() < 0)
        return -1;
    has_removed = remove_own_files(newer);
    if (has_removed <= 0)
        return has_removed;
    return persist_sync_directory();
}

int propstore_write(const struct assignment *change)
{
    struct buffer file;
    struct store old;
    char *space;
    int result;

    if (!release->has_one_stored_file)
        return 0;
    space = memory_borrow(STORE_BYTES_MAX);
    if (!space)
        return -1;
    buffer_open(&file, space, STORE_BYTES_MAX);
    result = store_read(&old);
    if (result == 0)
        result = replace(&old, change, &file);
    file_release(&old.file);
    memory_return(space, STORE_BYTES_MAX);
    if (result < 0)
        return fail_while("it is set, but not saved in " STORE);
    return HANDLED;
}

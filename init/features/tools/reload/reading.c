/* Reading the rc files again, in place of what was read before.
 *
 * Actions, classes and definitions are forgotten and parsed anew. What is under way is not touched:
 * a service keeps its state, a run its definition, and the queue its order. */
#include "boot/imports.h"
#include "core/queue.h"
#include "core/service.h"
#include "features/tools/reload/reload.h"
#include "lib/sys/fail.h"
#include "lib/sys/memory.h"

static list_declare(retired); /* services that the files no longer have */

/* What became of a path, as the number of the last reading in which it did. */
struct file_record {
    unsigned was_read, was_missing;
};

#define FIRST_READING 2 /* so that the 0 of a new record is never the reading before */

static unsigned reading = FIRST_READING;
static unsigned files_read, files_not_seen_again;

static struct {
    char path[LOG_STRING_MAX]; /* empty if there is none */
    struct place place;
} newly_missing;

static struct file_record *record_of(const char *path)
{
    struct symbol *symbol = symbol_intern(SYMBOL_RC_FILE, path);

    if (symbol && !symbol->object)
        symbol->object = memory_keep_for_good(sizeof(struct file_record));
    if (!symbol)
        return NULL;
    return symbol->object;
}

int reload_note_file(const char *name)
{
    struct file_record *record = record_of(name);

    if (record && record->was_read != reading) {
        if (record->was_read == reading - 1)
            files_not_seen_again--;
        record->was_read = reading;
        files_read++;
    }
    return 0;
}

static int is_newly_missing(const struct file_record *record)
{
    if (record->was_missing == reading)
        return 0;
    return record->was_missing != reading - 1 || record->was_read == reading - 1;
}

/* Stock files import some that were never there, and those are no news. */
int reload_note_failed_import(const struct failed_import *failure)
{
    int saved_errno = errno;
    struct file_record *record = record_of(failure->path);

    if (record && failure->place && !*newly_missing.path && is_newly_missing(record)) {
        text_format(newly_missing.path, sizeof(newly_missing.path), "%s", failure->path);
        newly_missing.place = *failure->place;
    }
    if (record)
        record->was_missing = reading;
    errno = saved_errno;
    return 0;
}

static void move_service(struct service *service, struct listnode *list)
{
    list_remove(&service->slist);
    list_add_tail(list, &service->slist);
    symbol_find(SYMBOL_SERVICE, service->name)->object = list == &retired ? NULL : service;
}

/* A service that was retired comes back for now, in case the files have it again. */
int reload_forget(void)
{
    struct listnode *node;

    while (!list_empty(&retired))
        move_service(service_of(list_head(&retired), slist), &service_list);
    list_for_each (node, &service_list)
        service_of(node, slist)->latest = NULL;
    symbols_drop_members();
    import_forget();
    reading++;
    files_not_seen_again = files_read;
    files_read = 0;
    *newly_missing.path = '\0';
    return 0;
}

/* At boot a missing import is only a warning. But here, if a file is gone as well, it is likely to
 * be a slip of the hand that would stop that file's services. */
int reading_begin(void)
{
    struct listnode former;

    if (generation_begin() < 0)
        return -1;
    list_add_tail(&action_list, &former);
    list_remove(&action_list);
    list_init(&action_list);
    hook_RELOADING();
    import_configuration();
    hook_RELOADED();
    heirs_take_over(&former);
    if (*newly_missing.path && files_not_seen_again)
        log_at(LOG_ERROR, &newly_missing.place,
               "cannot import %s, and a file that was read before is left out", newly_missing.path);
    return 0;
}

enum { NOT_WRITTEN, WRITTEN_ENABLED, WRITTEN_DISABLED };

static char as_written(const struct definition *definition)
{
    if (has_option(definition, K_disabled))
        return WRITTEN_DISABLED;
    return WRITTEN_ENABLED;
}

/* Outside a reload, a definition takes effect as it is read. */
int reload_note_definition(const struct definition *definition)
{
    if (!memory_of_reload)
        definition->service->reload.last_written = as_written(definition);
    return 0;
}

/* Follows the latest definition, as far as a run that is under way allows. A reload does not undo a
 * `stop` or an `enable`. */
static void settle(struct service *service)
{
    char written = as_written(service->latest);

    if (service->reload.last_written != written) {
        service->stays_disabled = (char)(written == WRITTEN_DISABLED);
        service->is_disabled = service->stays_disabled;
    }
    service->reload.last_written = written;
    if (service->state <= STOPPED)
        service_take_latest(service);
}

/* Should it come back, it starts out as it is written. */
static void retire(struct service *service)
{
    if (service->reload.last_written != NOT_WRITTEN) {
        log_notice("service '%s' is no longer defined", service->name);
        service_stop(service);
    }
    service->reload.last_written = NOT_WRITTEN;
    if (!service->child.pid)
        service->definition = NULL;
    move_service(service, &retired);
}

/* A run that goes on under an earlier definition stays in the classes that it started in. */
static void carry_over(struct service *service, int is_in_doubt)
{
    const struct definition *read = service->latest;

    if (read)
        settle(service);
    else if (is_in_doubt && service->reload.last_written != NOT_WRITTEN)
        service->latest = service->definition;
    else
        retire(service);
    if (service->latest && service->definition != read &&
        definition_enlist(service->definition) < 0)
        log_failure("service '%s' is in no class until its next start", service->name);
    generation_keep(service->definition);
}

void reading_finish(int is_in_doubt)
{
    struct listnode *node, *following;

    list_for_each_safe (node, following, &service_list)
        carry_over(service_of(node, slist), is_in_doubt);
    generation_end();
    list_for_each (node, &action_queue) {
        generation_keep(node);
        generation_keep(node_to_item(node, struct action, qlist)->android.repeated);
    }
    list_for_each (node, &busy_runners)
        generation_keep(runner_of(node, node)->action);
    generations_collect();
}

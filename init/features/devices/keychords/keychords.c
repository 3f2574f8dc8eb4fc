/* Key chords: holding a service's keycodes starts it, while the machine is being debugged. */
#include "features/devices/keychords/keychords.h"
#include "core/parser.h"
#include "core/property.h"
#include "core/service.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"
#include "lib/text/number.h"
#include "property/expand.h"

#define DRIVER_VERSION 1

/* What /dev/keychord takes, as far as the count says. */
struct record {
    uint16_t version, id, count;
    uint16_t codes[CHORD_KEYS_MAX];
};

struct chord {
    struct chord *next;
    const struct definition *definition;
    const char *property; /* "${name}", if that has the codes */
    struct record record;
};

static struct chord *chords;
static struct watch driver;
static struct timer refresh;
static int is_time_to_listen;

static int add_code(struct record *record, const char *word)
{
    int code;

    if (record->count == CHORD_KEYS_MAX)
        return fail("more than %d keys", CHORD_KEYS_MAX);
    if (parse_int(word, 1, KEY_CODE_MAX, &code) < 0)
        return -1;
    record->codes[record->count++] = (uint16_t)code;
    return 0;
}

static int read_codes_from_property(struct chord *chord)
{
    char list[PROPERTY_VALUE_MAX];
    char *rest = list;

    chord->record.count = 0;
    if (expand_word(chord->property, EXPAND_COMMAND, list, sizeof(list)) < 0)
        return -1;
    while (rest && !same(rest, "none"))
        if (add_code(&chord->record, text_cut(&rest, ',')) < 0)
            return -1;
    return 0;
}

static int is_in_force(const struct chord *chord)
{
    const struct service *service = chord->definition->service;

    return chord->record.count && service && service->latest == chord->definition;
}

static void strike(const struct chord *chord)
{
    struct service *service = chord->definition->service;
    int is_debugging = (release->chords_if_adbd_runs && property_is("init.svc.adbd", "running")) ||
                       (release->chords_if_debuggable && property_is("ro.debuggable", "1"));

    if (is_debugging) {
        log_notice("the key chord of service '%s' starts it", service->name);
        service_start(service);
    } else if (release->chords_if_adbd_runs) {
        log_notice("the key chord of service '%s' counts only while adbd runs", service->name);
    } else {
        log_notice("the key chord of service '%s' counts only if ro.debuggable is 1",
                   service->name);
    }
}

static void driver_readable(struct watch *watch)
{
    const struct chord *chord;
    uint16_t id;
    ssize_t count = read(watch->fd, &id, sizeof(id));

    if (count == 0 || (count < 0 && errno != EAGAIN)) {
        log_at(LOG_ERROR, NULL, "/dev/keychord has stopped working");
        watch_close(watch);
    }
    for (chord = chords; chord && count == sizeof(id); chord = chord->next)
        if (chord->record.id == id && is_in_force(chord))
            strike(chord);
}

/* The driver takes all the chords in one write. */
static int program_driver(void)
{
    char space[LINE_BYTES_MAX];
    struct buffer records;
    const struct chord *chord;
    int fd = file_open("/dev/keychord", O_RDWR);

    buffer_open(&records, space, sizeof(space));
    for (chord = chords; chord; chord = chord->next)
        if (is_in_force(chord))
            buffer_add(&records, (const char *)&chord->record,
                       offsetof(struct record, codes) + chord->record.count * sizeof(uint16_t));
    if (fd < 0)
        return fail_while("/dev/keychord");
    if (records.overflowed)
        return close_after(fd, fail("/dev/keychord: too many chords"));
    if (write_once(fd, space, records.length) < 0)
        return close_after(fd, fail_while("/dev/keychord"));
    watch_start(&driver, fd, driver_readable);
    return 0;
}

static void key_went_down(int code)
{
    const struct chord *chord;

    for (chord = chords; chord; chord = chord->next) {
        int all_down = 1;
        int completes = 0;
        int i;

        for (i = 0; i < chord->record.count; i++) {
            if (!key_is_down(chord->record.codes[i]))
                all_down = 0;
            if (chord->record.codes[i] == code)
                completes = 1;
        }
        if (all_down && completes && is_in_force(chord))
            strike(chord);
    }
}

static void listen_for_chords(struct timer *timer)
{
    struct chord *chord;
    int any = 0;
    int result;

    (void)timer;
    for (chord = chords; chord; chord = chord->next) {
        if (chord->property && read_codes_from_property(chord) < 0) {
            chord->record.count = 0;
            log_at(LOG_WARNING, &chord->definition->place, "keycodes: %s", fail_reason());
        }
        if (is_in_force(chord))
            any = 1;
    }
    if (list_is_linked(&driver.node))
        watch_close(&driver);
    if (!any)
        return;
    if (file_exists("/dev/keychord"))
        result = program_driver();
    else
        result = keyboards_watch(key_went_down);
    if (result < 0)
        log_failure("key chords will not work");
}

/* A step of the boot, since the keyboards' nodes must be there first. */
int keychord_init(char **args)
{
    (void)args;
    is_time_to_listen = 1;
    listen_for_chords(NULL);
    return 0;
}

/* The files are about to define the chords anew. The timer fires once they have. */
int keychord_forget(void)
{
    chords = NULL;
    if (is_time_to_listen)
        timer_start(&refresh, 0, listen_for_chords);
    return 0;
}

static int keychord_add(const struct definition *definition, char **codes)
{
    struct chord *chord = memory_keep(sizeof(*chord));

    if (!chord)
        return -1;
    if (!codes[1] && after_prefix(*codes, "${")) {
        chord->property = memory_keep_string(*codes);
        if (!chord->property)
            return -1;
        codes++;
    }
    for (; *codes; codes++)
        if (add_code(&chord->record, *codes) < 0)
            return -1;
    chord->definition = definition;
    chord->record.version = DRIVER_VERSION;
    chord->record.id = (uint16_t)(chords ? chords->record.id + 1 : 1);
    chord->next = chords;
    chords = chord;
    if (is_time_to_listen)
        timer_start(&refresh, 0, listen_for_chords);
    return 0;
}

int option_keycodes(char **args)
{
    return keychord_add(draft, args + 1);
}

/* dm-verity's stored state. It shares a partition with vold's key, so nothing before STATE_AT is
 * ever written, and neither is anything unless what was there has been read and understood.
 *
 * After a magic word come records, "<tag> <length>\n<bytes>", and then "eod 0\n". */
#include "core/property.h"
#include "features/common/common.h"
#include "features/storage/verity/verity.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "lib/text/number.h"

#define STATE_AT 0x4000
#define STATE_MAGIC 0x01564c54U
#define MODE_MAGIC 0x83c0ae9dU
#define MODE_VERSION 1
#define MODE_BYTES 12
#define LAST_RECORD "eod 0\n"
#define LOG_TAIL_BYTES 1024

struct state {
    int fd;
    size_t size; /* of what the partition has room for */
    size_t end;  /* where the last record starts */
    char bytes[VERITY_STATE_BYTES_MAX + 1];
};

/* Moves past a record's first line, and returns the length that it gives, or -1. */
static int64_t read_record(const struct state *state, const char **at)
{
    int64_t length;

    while (is_name_character(**at, "_-."))
        ++*at;
    if (*(*at)++ != ' ')
        return -1;
    length = scan_digits(at, 10);
    if (length < 0)
        return -1;
    if (*(*at)++ != '\n')
        return -1;
    if (length > state->bytes + state->size - *at)
        return -1;
    return length;
}

static int find_end(struct state *state)
{
    const char *at = state->bytes + 4;

    if (little_endian_at(state->bytes) != STATE_MAGIC) {
        little_endian_put(state->bytes, STATE_MAGIC);
        state->end = 4;
        return 0;
    }
    while (!after_prefix(at, LAST_RECORD)) {
        int64_t length = read_record(state, &at);

        if (length < 0)
            return fail("it is damaged, or longer than %d bytes", VERITY_STATE_BYTES_MAX);
        at += length;
    }
    state->end = (size_t)(at - state->bytes);
    return 0;
}

static int state_open(struct state *state, const struct fstab_entry *entry)
{
    char device[PATH_BYTES_MAX];
    ssize_t size;

    memset(state, 0, sizeof(*state));
    if (source_await(entry->verity_state, entry->mount.wait_ms, device) < 0)
        return -1;
    state->fd = file_open(device, O_RDWR);
    if (state->fd < 0)
        return -1;
    if (lseek(state->fd, STATE_AT, SEEK_SET) < 0)
        return close_after(state->fd, -1);
    size = read(state->fd, state->bytes, VERITY_STATE_BYTES_MAX);
    state->size = (size_t)size;
    if (size < 0 || find_end(state) < 0)
        return close_after(state->fd, -1);
    return 0;
}

/* Returns the bytes of the record <kind><name>, which is added, as zeros, if it is missing. */
static char *state_record(struct state *state, const char *kind, const char *name, size_t length)
{
    char heading[PATH_BYTES_MAX];
    const char *at = state->bytes + 4;
    int heading_length = path_format(heading, "%s%s %d\n", kind, name, (int)length);
    char *added = state->bytes + state->end;

    if (heading_length < 0 || !is_name(name, "_-.")) {
        fail("'%s' cannot name a record", name);
        return NULL;
    }
    while (at < added) {
        int is_wanted = after_prefix(at, heading) != NULL;
        int64_t skipped = read_record(state, &at);

        if (is_wanted)
            return state->bytes + (at - state->bytes);
        at += skipped;
    }
    if (state->end + (size_t)heading_length + length + strlen(LAST_RECORD) > state->size) {
        fail("it is full");
        return NULL;
    }
    memcpy(added, heading, (size_t)heading_length);
    state->end += (size_t)heading_length + length;
    return memset(added + heading_length, 0, length);
}

static int state_save(struct state *state)
{
    memcpy(state->bytes + state->end, LAST_RECORD, strlen(LAST_RECORD));
    if (write_at(state->fd, STATE_AT, state->bytes, state->end + strlen(LAST_RECORD)) < 0)
        return -1;
    return fsync(state->fd);
}

static int save_mode(struct state *state, char *record, enum verity_mode mode)
{
    little_endian_put(record, MODE_MAGIC);
    little_endian_put(record + 4, MODE_VERSION);
    little_endian_put(record + 8, mode);
    if (state_save(state) < 0)
        return -1;
    return (int)mode;
}

static int log_ends_in_corruption(const char *path)
{
    struct contents log;
    size_t at = 0;
    int found = 0;

    if (file_read(path, &log, NULL) < 0) {
        if (!file_was_missing())
            return fail_while("%s", path);
        return 0;
    }
    if (log.length > LOG_TAIL_BYTES)
        at = log.length - LOG_TAIL_BYTES;
    for (; at < log.length; at++)
        if (after_prefix(log.text + at, "dm-verity device corrupted"))
            found = 1;
    file_release(&log);
    return found;
}

/* A restart for corruption must not repeat for ever, and a system that was flashed anew starts
 * clean. */
static int mode_by_state(struct state *state, const char *name, const unsigned char *signature)
{
    unsigned char digest[SHA256_BYTES];
    char *last = state_record(state, "verity_lastsig_", name, sizeof(digest));
    char *record = NULL;
    int has_tripped = -1;

    if (last)
        record = state_record(state, "verity_state_", name, MODE_BYTES);
    if (record)
        has_tripped = log_ends_in_corruption("/sys/fs/pstore/console-ramoops");
    if (has_tripped == 0)
        has_tripped = log_ends_in_corruption("/proc/last_kmsg");
    if (!record || has_tripped < 0)
        return -1;
    if (has_tripped)
        return save_mode(state, record,
                         release->verity_trips_into_logging ? VERITY_ONLY_LOGS
                                                            : VERITY_FAILS_READS);
    if (signature) {
        sha256(signature, RSA_BYTES, digest);
        if (memcmp(last, digest, sizeof(digest)) != 0) {
            memcpy(last, digest, sizeof(digest));
            return save_mode(state, record, VERITY_RESTARTS);
        }
    }
    if (little_endian_at(record) != MODE_MAGIC)
        return save_mode(state, record, VERITY_RESTARTS);
    if (little_endian_at(record + 4) != MODE_VERSION ||
        little_endian_at(record + 8) > VERITY_RESTARTS)
        return fail("its mode is of an unknown kind");
    return (int)little_endian_at(record + 8);
}

enum verity_mode verity_choose_mode(const struct fstab_entry *entry, const unsigned char *signature)
{
    const char *given = property_get_or("ro.boot.veritymode", "");
    struct state state;
    int mode = -1;

    if (same(given, "enforcing"))
        return VERITY_RESTARTS;
    if (release->verity_trips_into_logging && same(given, "logging"))
        return VERITY_ONLY_LOGS;
    if (!release->verity_trips_into_logging && *given)
        return VERITY_FAILS_READS;
    if (!entry->verity_state)
        return VERITY_FAILS_READS;
    if (state_open(&state, entry) >= 0)
        mode = close_after(state.fd, mode_by_state(&state, verity_name(entry), signature));
    if (mode >= 0)
        return (enum verity_mode)mode;
    log_at(LOG_ERROR, &entry->place, "cannot use dm-verity's state in %s: %s", entry->verity_state,
           fail_reason());
    return VERITY_FAILS_READS;
}

const char *verity_name(const struct fstab_entry *entry)
{
    if (same(entry->mount.target, "/") && property_is("ro.build.system_root_image", "true"))
        return "system";
    return last_path_part(entry->mount.target);
}

int verity_store_mode(const struct fstab_entry *entry, enum verity_mode mode)
{
    struct state state;
    char *record;

    if (state_open(&state, entry) < 0)
        return -1;
    record = state_record(&state, "verity_state_", verity_name(entry), MODE_BYTES);
    if (!record)
        return close_after(state.fd, -1);
    return close_after(state.fd, save_mode(&state, record, mode));
}

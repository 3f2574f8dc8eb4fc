/* Finding a vendor's tables in a binary without symbols.
 *
 * Each is an array of a name and a few numbers. It is found by a row that every phone has, and
 * reaches as far in each direction as its rows still look like rows. */
#include "initrc/port/tables.h"
#include "boot/ids.h"
#include "initrc/common/host.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"

#define ID_LIMIT 32768 /* no id is this high, and no address in a program this low */
#define ROWS_MAX 4096

enum { ID_NUMBERS = 1, RULE_NUMBERS = 2, OLDEST_RULE_NUMBERS = 1, DEVICE_NUMBERS = 4 };

struct search {
    const struct program *program;
    struct strings names, numbers; /* the ids so far */
    char *is_ids; /* for each offset: a row of ids starts there. With 64 bits, it would pass for a
                     rule */
};

/* One way of reading the bytes: rows of a pointer and that many 32-bit numbers. */
struct table {
    const struct program *program;
    const char *is_taken;
    size_t numbers, stride, first, end;
};

static uint32_t number_in(const struct table *table, size_t row, int index)
{
    if ((size_t)index >= table->numbers)
        return 0;
    return (uint32_t)program_number(table->program,
                                    row + table->program->pointer_bytes + 4 * (size_t)index, 4);
}

static int row_is(const struct table *table, size_t row, const char *name, uint32_t number)
{
    const char *actual = NULL;

    if (number_in(table, row, 0) == number)
        actual = program_name(table->program, row);
    return actual && same(actual, name);
}

/* Moves `first` to the next row with that name and first number. Returns false if there is none. */
static int find_row(struct table *table, const char *name, uint32_t number)
{
    for (; table->first < table->program->file.length; table->first += 4)
        if (row_is(table, table->first, name, number))
            return 1;
    return 0;
}

static struct table table_of(const struct search *search, size_t numbers)
{
    const struct program *program = search->program;
    struct table table = {NULL, NULL, 0, 0, 0, 0};

    table.program = program;
    table.numbers = numbers;
    table.is_taken = search->is_ids;
    table.stride = (program->pointer_bytes + 4 * numbers + program->pointer_bytes - 1) &
                   ~(program->pointer_bytes - 1);
    return table;
}

static void add_row(struct lifted *lifted, const char *line)
{
    bytes_add(&lifted->text, line, strlen(line));
    if (*line != '#')
        lifted->rows++;
}

static int is_id_row(const struct table *table, size_t row)
{
    const char *name = program_name(table->program, row);

    return name && is_name(name, "_-") && !is_digit(*name) &&
           number_in(table, row, 0) < AID_USER_OFFSET &&
           !row_is(table, row, "dumpstate", AID_SHELL);
}

/* Later tables have daemon, bin and sys between the two. */
static int leads_to_system(const struct table *table)
{
    size_t row = table->first + table->stride;

    while (is_id_row(table, row) && number_in(table, row, 0) < AID_SYSTEM &&
           row < table->first + 4 * table->stride)
        row += table->stride;
    return row_is(table, row, "system", AID_SYSTEM);
}

/* The header that lists them may have been compiled in several times. */
static void lift_ids(struct search *search, struct lifted *lifted)
{
    struct table table = table_of(search, ID_NUMBERS);

    add_row(lifted, "# The users and groups of the vendor's init.\n");
    for (; find_row(&table, "root", AID_ROOT); table.first += 4) {
        if (!leads_to_system(&table))
            continue;
        for (; is_id_row(&table, table.first) && lifted->rows < ROWS_MAX;
             table.first += table.stride) {
            const char *name = program_name(table.program, table.first);
            const char *number = formatted("%u", number_in(&table, table.first, 0));

            search->is_ids[table.first] = 1;
            if (strings_have(&search->names, name))
                continue;
            strings_add(&search->names, name);
            strings_add(&search->numbers, number);
            add_row(lifted, formatted("%s %s\n", name, number));
        }
        table.first -= 4;
    }
}

static const char *id_name(const struct search *search, uint32_t id)
{
    const char *number = formatted("%u", id);
    size_t i;

    for (i = 0; i < search->numbers.count; i++)
        if (same(search->numbers.items[i], number))
            return search->names.items[i];
    return number;
}

static int is_rule_row(const struct table *table, size_t row)
{
    const char *name = program_name(table->program, row);

    return name && is_name(name, "._-@:") && number_in(table, row, 0) < ID_LIMIT &&
           number_in(table, row, 1) < ID_LIMIT && !table->is_taken[row];
}

static int is_device_row(const struct table *table, size_t row)
{
    return program_name(table->program, row) && number_in(table, row, 0) <= 07777 &&
           number_in(table, row, 1) < ID_LIMIT && number_in(table, row, 2) < ID_LIMIT &&
           program_number(table->program, row + table->program->pointer_bytes + 12, 2) <= 1;
}

/* From the row that was found, back to the table's first, and on to its end. */
static void widen(struct table *table, int (*is_row)(const struct table *, size_t))
{
    int rows = 0;

    for (table->end = table->first; rows < ROWS_MAX && is_row(table, table->end); rows++)
        table->end += table->stride;
    for (; rows < ROWS_MAX && table->first >= table->stride &&
           is_row(table, table->first - table->stride);
         rows++)
        table->first -= table->stride;
}

static int has_row(const struct table *table, const char *name, uint32_t number)
{
    size_t row = table->first;

    while (row < table->end && !row_is(table, row, name, number))
        row += table->stride;
    return row < table->end;
}

static void add_rules(const struct search *search, const struct table *table, const char *prefix,
                      struct lifted *lifted)
{
    size_t row;

    for (row = table->first; row < table->end; row += table->stride) {
        uint32_t group = number_in(table, row, 1);
        const char *line = formatted("%s%s %s", prefix, program_name(table->program, row),
                                     id_name(search, number_in(table, row, 0)));

        if (group)
            line = formatted("%s %s", line, id_name(search, group));
        add_row(lifted, formatted("%s\n", line));
    }
}

/* The file replaces the built-in prefixes, so the control rules alone would do harm. */
static void lift_permissions(const struct search *search, size_t numbers, struct lifted *lifted)
{
    struct table table = table_of(search, numbers);
    struct table wide;

    for (; !lifted->rows && find_row(&table, "net.", AID_SYSTEM); table.first += 4) {
        wide = table;
        widen(&wide, is_rule_row);
        if (!has_row(&wide, "sys.", AID_SYSTEM))
            continue;
        add_row(
            lifted,
            "# Who may set and control what, by the vendor's init: a prefix, a user, perhaps a group.\n");
        add_rules(search, &wide, "", lifted);
    }
    for (table = table_of(search, RULE_NUMBERS);
         lifted->rows && find_row(&table, "dumpstate", AID_SHELL); table.first += 4) {
        if (number_in(&table, table.first, 1) == AID_LOG) {
            widen(&table, is_rule_row);
            add_rules(search, &table, "ctl.", lifted);
            return;
        }
    }
}

static void lift_devices(const struct search *search, struct lifted *lifted)
{
    struct table table = table_of(search, DEVICE_NUMBERS);

    if (!find_row(&table, "/dev/null", 0666))
        return;
    widen(&table, is_device_row);
    add_row(
        lifted,
        "# The device rules of the vendor's init, in reverse: there the first match won, and here the last.\n");
    while (table.end > table.first) {
        size_t row = table.end -= table.stride;
        const char *path = program_name(table.program, row);
        int is_prefix =
            program_number(table.program, row + table.program->pointer_bytes + 12, 2) != 0;

        add_row(lifted, formatted("%s%s%s %04o %s %s\n",
                                  after_prefix(path, "/dev/") && !strpbrk(path, "\"\\*")
                                      ? ""
                                      : "# no node has this path: ",
                                  path, is_prefix ? "*" : "", number_in(&table, row, 0),
                                  id_name(search, number_in(&table, row, 1)),
                                  id_name(search, number_in(&table, row, 2))));
    }
}

/* A table that is not found stays empty. */
void tables_lift(const struct program *program, struct vendor_tables *tables)
{
    struct search search;

    memset(&search, 0, sizeof(search));
    memset(tables, 0, sizeof(*tables));
    search.program = program;
    if (!program->segment_count)
        return;
    search.is_ids = memory_borrow(program->file.length);
    if (!search.is_ids)
        die(EXIT_PROBLEM, "out of memory");
    lift_ids(&search, &tables->ids);
    lift_permissions(&search, RULE_NUMBERS, &tables->permissions);
    if (!tables->permissions.rows)
        lift_permissions(&search, OLDEST_RULE_NUMBERS, &tables->permissions);
    lift_devices(&search, &tables->devices);
    memory_return(search.is_ids, program->file.length);
}

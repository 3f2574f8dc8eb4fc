/* Taking the inventory with init's own parsers.
 *
 * Their state cannot be reset, so they run in a child. It sends back records, each of which is a
 * count and that many words. The first word says what the record describes. */
#include "initrc/image/inventory.h"
#include "core/init.h"
#include "core/lexer.h"
#include "core/parser.h"
#include "core/property.h"
#include "features/common/common.h"
#include "features/storage/fstab/fstab.h"
#include "initrc/common/host.h"
#include "initrc/model/machine.h"
#include "initrc/plan/record.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"

#include <sys/mount.h>

#define FSTAB_BYTES_MAX 65536

enum { IS_ONESHOT = 1, IS_CRITICAL = 2, IS_IN_CLASS_MAIN = 4 };

static struct strings record;
static int answer_fd;
static const struct member *current;

static void add_word(const char *word)
{
    strings_add(&record, word ? word : "");
}

static void add_words(char *const *words)
{
    for (; *words; words++)
        add_word(*words);
}

static void send_word(const char *word)
{
    must(write_all(answer_fd, word, strlen(word) + 1), "no memory");
}

static void send_record(void)
{
    size_t i;

    send_word(formatted("%d", (int)record.count));
    for (i = 0; i < record.count; i++)
        send_word(record.items[i]);
    memset(&record, 0, sizeof(record));
}

static void send_pair(const char *kind, const char *value)
{
    add_word(kind);
    add_word(value);
    send_record();
}

static void send_mount(const struct mount_request *request, unsigned manager_flags)
{
    if (request->flags & MS_BIND)
        return;
    add_word("mount");
    add_word(request->source);
    add_word(request->target);
    add_word(request->type);
    add_word(request->options);
    add_word(formatted("%u", manager_flags));
    send_record();
}

/* A key or the state of dm-verity may have a raw partition of its own. */
static void send_raw_partition(const char *source)
{
    struct mount_request request = {"emmc", NULL, "", NULL, 0, 0};

    request.source = source;
    if (source && *source == '/')
        send_mount(&request, 0);
}

static void send_fstab(const char *path)
{
    struct listnode *node;

    if (fstab_read(path) < 0 || list_empty(&fstab))
        return;
    send_pair("fstab", fstab_entry_of(list_head(&fstab))->place.file);
    list_for_each (node, &fstab)
        send_mount(&fstab_entry_of(node)->mount, fstab_entry_of(node)->manager_flags);
    list_for_each (node, &fstab) {
        send_raw_partition(fstab_entry_of(node)->key_place);
        send_raw_partition(fstab_entry_of(node)->verity_state);
    }
}

static void send_command(const char *file, char **words)
{
    struct mount_request request;

    add_word("command");
    add_word(file);
    add_words(words);
    send_record();
    if (!same(words[0], "mount"))
        return;
    mount_parse_command(words, &request, NULL);
    send_mount(&request, 0);
}

static unsigned flags_of(const struct definition *definition)
{
    const char *class_name;
    unsigned flags = 0;
    int i;

    if (has_option(definition, K_oneshot))
        flags |= IS_ONESHOT;
    if (has_option(definition, K_critical))
        flags |= IS_CRITICAL;
    for (i = 0; (class_name = definition_class(definition, i)); i++)
        if (same(class_name, "main"))
            flags |= IS_IN_CLASS_MAIN;
    return flags;
}

static void send_services(void)
{
    char *words[WORDS_SIZE];
    struct listnode *node;

    list_for_each (node, &service_list) {
        const struct definition *definition = service_of(node, slist)->definition;

        statement_unpack(definition->command, words);
        add_word("service");
        add_word(formatted("%u", flags_of(definition)));
        add_words(words);
        send_record();
    }
}

static void send_action(const struct action *action)
{
    char *words[WORDS_SIZE];
    struct listnode *node;

    if (action_event(action))
        send_pair("event", action_event(action)->name);
    list_for_each (node, &action->commands) {
        command_unpack(statement_of(node), words);
        send_command(action->place.file, words);
    }
}

/* Each file is parsed alone, since a recovery's or a boot mode's may define the same services. */
static void survey_rc_file(int fd)
{
    struct contents contents;
    struct listnode *node;

    answer_fd = fd;
    contents.text = member_decoded_text(current);
    contents.length = strlen(contents.text);
    contents.size = 0;
    parse_config(formatted("/%s", current->name), &contents);
    list_for_each (node, &action_list)
        send_action(node_to_item(node, struct action, alist));
    send_services();
}

static void survey_fstab(int fd)
{
    answer_fd = fd;
    send_fstab(formatted("/%s", current->name));
}

static const char *fstab_named_by(char **words)
{
    if (!words[1] || after_prefix(words[1], "--"))
        return NULL;
    return words[1];
}

/* From 8.0 a property file may state the hardware, and Android's own init ignores that. */
static int only_a_file_names_hardware(void)
{
    return release->has_first_stage && !property_get("ro.boot.hardware") &&
           property_get("ro.hardware");
}

static void survey_boot(int fd)
{
    const struct step *step;

    answer_fd = fd;
    if (machine_power_on(NULL) || only_a_file_names_hardware())
        send_pair("hardware", property_get("ro.hardware"));
    init_load_configuration();
    for (step = dry_run_boot(); step; step = step->next) {
        if (step->kind != STEP_COMMAND)
            continue;
        send_command(step->place.file, step->args);
        if (same(step->args[0], "mount_all"))
            send_fstab(fstab_named_by(step->args));
    }
    send_services();
    send_pair("release", formatted("%d", release_number()));
}

static unsigned number_in(const char *word)
{
    return (unsigned)strtoul(word, NULL, 10);
}

static void take_service(struct inventory *inventory, char **words)
{
    struct listed_service *service = allocate(sizeof(*service));
    unsigned flags = number_in(words[0]);

    service->name = words[1];
    service->command = words + 2;
    service->is_oneshot = (flags & IS_ONESHOT) != 0;
    service->is_critical = (flags & IS_CRITICAL) != 0;
    service->is_in_class_main = (flags & IS_IN_CLASS_MAIN) != 0;
    list_add_tail(&inventory->services, &service->node);
}

static void take_command(struct inventory *inventory, char **words)
{
    struct listed_command *command = allocate(sizeof(*command));

    command->file = words[0];
    command->words = words + 1;
    list_add_tail(&inventory->commands, &command->node);
}

static void take_mount(struct inventory *inventory, char **words)
{
    struct listed_mount *mount = allocate(sizeof(*mount));

    mount->source = words[0];
    mount->directory = words[1];
    mount->type = words[2];
    mount->options = words[3];
    mount->manager_flags = number_in(words[4]);
    list_add_tail(&inventory->mounts, &mount->node);
}

static void take_record(struct inventory *inventory, const char *kind, char **words)
{
    if (same(kind, "service"))
        take_service(inventory, words);
    else if (same(kind, "command"))
        take_command(inventory, words);
    else if (same(kind, "mount"))
        take_mount(inventory, words);
    else if (same(kind, "event"))
        strings_add(&inventory->events, words[0]);
    else if (same(kind, "hardware"))
        inventory->hardware_guess = words[0];
    else if (same(kind, "release"))
        inventory->release = (int)number_in(words[0]);
    else if (!strings_have(&inventory->fstabs, words[0]))
        strings_add(&inventory->fstabs, words[0]);
}

static void take_answer(struct inventory *inventory, void (*survey)(int fd))
{
    size_t length;
    const char *at = answer_of_child(survey, &length);
    const char *end = at + length;

    while (at < end) {
        unsigned count = number_in(at);
        char **words = allocate((count + WORDS_PADDING) * sizeof(*words));
        unsigned i;

        for (i = 0; i < count; i++) {
            at = next_word(at);
            words[i] = formatted("%s", at);
        }
        at = next_word(at);
        take_record(inventory, words[0], words + 1);
    }
}

static void begin(struct inventory *inventory)
{
    memset(inventory, 0, sizeof(*inventory));
    list_init(&inventory->services);
    list_init(&inventory->commands);
    list_init(&inventory->mounts);
}

void inventory_of_files(struct inventory *inventory, const struct listnode *members)
{
    const struct listnode *node;

    begin(inventory);
    list_for_each (node, members) {
        current = member_of(node);
        if (member_is_rc_file(current))
            take_answer(inventory, survey_rc_file);
        else if (member_is_fstab(current))
            take_answer(inventory, survey_fstab);
    }
}

void inventory_of_boot(struct inventory *inventory)
{
    begin(inventory);
    take_answer(inventory, survey_boot);
}

static int is_text_file(const struct member *member, size_t most)
{
    if (!member->name || !S_ISREG(member->mode) || member->data.length > most)
        return 0;
    return !member_is_program(member);
}

int member_is_program(const struct member *member)
{
    return bytes_start_with(member->data, "\177ELF") || bytes_start_with(member->data, "#!");
}

int member_is_rc_file(const struct member *member)
{
    return is_text_file(member, FILE_BYTES_MAX) && glob_match("*.rc", member->name, 0) &&
           !glob_match("ueventd*", last_path_part(member->name), 0);
}

int member_is_fstab(const struct member *member)
{
    return is_text_file(member, FSTAB_BYTES_MAX) && !glob_match("*.rc", member->name, 0) &&
           strstr(last_path_part(member->name), "fstab");
}

static const char *controller_in(const char *source)
{
    const char *below = after_prefix(source, "/dev/block/platform/");
    const char *link = strstr(source, "/by-");

    if (!below)
        below = after_prefix(source, "/dev/block/pci/");
    if (!below || !link || link <= below)
        return NULL;
    return formatted("%.*s", (int)(link - below), below);
}

int partition_name_parse(const char *source, struct partition_name *parsed)
{
    static const char *const tables[] = {"mtd", "emmc", "mmc", NULL};
    const char *last = last_path_part(source);
    const char *digits = last + strlen(last);

    memset(parsed, 0, sizeof(*parsed));
    if (!is_name(last, "._-@") || strchr(source, '$'))
        return 0;
    if (strchr(last, '@') && (last == source || after_prefix(source, "/emmc@"))) {
        parsed->table = formatted("%.*s", (int)strcspn(last, "@"), last);
        parsed->name = strchr(last, '@') + 1;
        return is_one_of(parsed->table, tables);
    }
    if (!after_prefix(source, "/dev/block/"))
        return 0;
    parsed->controller = controller_in(source);
    parsed->name = last;
    parsed->is_by_name = strstr(source, "/by-name/") != NULL;
    if (parsed->is_by_name)
        return 1;
    parsed->node = last;
    if (strstr(source, "/by-"))
        parsed->node = formatted("mmcblk0%s", last);
    while (digits > last && is_digit(digits[-1]))
        digits--;
    parsed->number = (int)strtol(digits, NULL, 10);
    return 1;
}

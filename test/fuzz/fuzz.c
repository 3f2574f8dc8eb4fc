/* libFuzzer's entry. TARGET in the environment names the reader that gets the input. */
#include "boot/cmdline.h"
#include "boot/ids.h"
#include "core/init.h"
#include "core/parser.h"
#include "core/property.h"
#include "core/queue.h"
#include "core/service.h"
#include "features/android/android.h"
#include "features/android/propstore/propstore.h"
#include "features/android/treble/treble.h"
#include "features/android/vendor/vendor.h"
#include "features/common/common.h"
#include "features/devices/logo.h"
#include "features/devices/ueventd/ueventd.h"
#include "features/security/selinux/selinux.h"
#include "features/services/cgroups/cgroups.h"
#include "features/storage/fstab/fstab.h"
#include "features/storage/verity/verity.h"
#include "features/tools/hints.h"
#include "initrc/common/host.h"
#include "initrc/compare/kernel.h"
#include "initrc/compare/trial.h"
#include "initrc/convert/convert.h"
#include "initrc/image/bytes.h"
#include "initrc/image/cpio.h"
#include "initrc/image/image.h"
#include "initrc/model/root.h"
#include "initrc/phone/policy.h"
#include "initrc/port/program.h"
#include "initrc/port/tables.h"
#include "lib/release/release.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"
#include "property/area.h"
#include "property/expand.h"
#include "property/files.h"
#include "property/origin.h"
#include "property/permission.h"
#include "property/protocol.h"

#include <assert.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Readers that take a path get a file in memory. */
static const char *as_file(const struct contents *input)
{
    static const char *path;
    static int fd;

    if (!path) {
        fd = (int)must(memfd_create("input", 0), "memfd_create");
        path = root_adopt(formatted("/proc/self/fd/%d", fd));
    }
    must(ftruncate(fd, 0) < 0 ? -1 : pwrite(fd, input->text, input->length, 0),
         "cannot write the input");
    return path;
}

/* Or each input would run those of all the inputs before it. */
static void forget_actions(void)
{
    struct listnode *node;
    struct trigger *trigger;

    list_for_each (node, &action_list)
        for (trigger = node_to_item(node, struct action, alist)->triggers; trigger;
             trigger = trigger->next)
            list_remove(&trigger->tlist);
    list_init(&action_list);
}

static void fuzz_rc(struct contents *input)
{
    int turns = 10;

    if (text_decode(input) < 0)
        return;
    parse_config("/init.rc", input);
    queue_event("boot");
    while (drain_action_queue() && --turns)
        continue;
    runners_drop_all();
    forget_actions();
}

static void fuzz_expansion(struct contents *input)
{
    char text[64];
    int style;

    for (style = EXPAND_COMMAND; style <= EXPAND_SERVICE; style++) {
        int length = expand_word(input->text, (enum expansion)style, text, sizeof(text));

        assert(length < 0 || (size_t)length == strlen(text));
        assert(length < 0 || strchr(input->text, '$') || same(text, input->text));
    }
}

static int is_platform(const char *path)
{
    return (int)strlen(path) % 2;
}

static void note_attribute(const char *path, const struct access *access)
{
    assert(after_prefix(path, "/sys/") && access->mode <= 07777);
}

static void decide(const char *message, size_t length)
{
    static struct node_plan plan;
    struct uevent event;

    if (uevent_parse(&event, message, length) < 0)
        return;
    plan_attributes(&event, note_attribute);
    if (plan_node(&plan, &event, is_platform) <= 0)
        return;
    assert(after_prefix(plan.path, "/dev/") && !strstr(plan.path, "/../"));
    while (plan.link_count--)
        assert(after_prefix(plan.links[plan.link_count], "/dev/") &&
               !strstr(plan.links[plan.link_count], "/../"));
}

static void fuzz_rules(struct contents *input)
{
    static const char event[] =
        "ACTION=add\0DEVPATH=/devices/a/b\0SUBSYSTEM=sound\0MAJOR=1\0MINOR=1";

    list_init(&rules);
    lexer_read_file(as_file(input), rules_parse_line);
    decide(event, sizeof(event) - 1);
}

static void fuzz_uevent(struct contents *input)
{
    rules_load();
    decide(input->text, input->length);
}

static void fuzz_fstab(struct contents *input)
{
    assert(fstab_read(as_file(input)) == 0 || input->length % 2);
}

static void fuzz_properties(struct contents *input)
{
    property_load_file(as_file(input), NULL);
}

static void fuzz_protocol(struct contents *input)
{
    static const struct ucred shell = {2, 2000, 2000};
    struct request request;

    if (request_decode(&request, input->text, input->length) <= 0)
        return;
    permission_check(-1, &shell, request.name, request.value);
    if (property_store(request.name, request.value) == 0)
        assert(same(property_get(request.name), request.value));
}

static void fuzz_regex(struct contents *input)
{
    char *text = input->text;
    const char *pattern = text_cut(&text, '\n');

    if (regex_match(pattern, text ? text : "") > 0 && !strpbrk(pattern, ".^$?*+|[({\\"))
        assert(same(pattern, text ? text : ""));
}

static void fuzz_json(struct contents *input)
{
    char text[PATH_BYTES_MAX];
    const char *top = json_check(input->text), *element;

    json_for_each (element, json_member(top, "a"))
        json_string(json_member(element, "b"), text);
    json_string(json_find(top, "a", "b"), text);
}

static void fuzz_logo(struct contents *input)
{
    const unsigned char *bytes = (const unsigned char *)input->text;
    struct screen screen;
    int i;

    if (input->length < 12)
        return;
    screen.width = bytes[0] % 16;
    screen.height = bytes[1] % 16;
    screen.stride = bytes[2];
    screen.bytes_per_pixel = bytes[3] % 8;
    for (i = 0; i < 4; i++) {
        screen.channels[i].shift = bytes[4 + i];
        screen.channels[i].bits = bytes[8 + i];
    }
    screen.pixels = malloc(screen.stride * screen.height + 1);
    logo_draw(&screen, bytes + 12, input->length - 12);
    free(screen.pixels);
}

static void fuzz_ids(struct contents *input)
{
    uid_t id;

    ids_read_file(as_file(input));
    assert(decode_uid("a", &id) < 0 || id != (uid_t)-1);
}

static void fuzz_permissions(struct contents *input)
{
    static const struct ucred nobody = {2, 77777, 77777};

    permission_read_file(as_file(input));
    permission_check(-1, &nobody, "ctl.start", "a");
}

static void fuzz_marks(struct contents *input)
{
    char text[PROPERTY_VALUE_MAX];

    assert(fingerprints_find_release(as_file(input), text, sizeof(text)) <= 255);
    if (property_file_peek(as_file(input), "a", text, sizeof(text)))
        assert(release_parse(text) <= 255 && release_of_sdk(text) <= 255);
}

/* For readers that know their files' names. */
static void put_in_root(const char *name, const struct contents *input)
{
    char path[PATH_BYTES_MAX];
    int fd;

    root_set("out/fuzz/root");
    path_format(path, "out/fuzz/root/%s", name);
    fd = (int)must(open(path, O_WRONLY | O_CREAT | O_TRUNC, 0644), "%s", path);
    must(close_after(fd, write_all(fd, input->text, input->length)), "%s", path);
}

static void fuzz_partitions(struct contents *input)
{
    char device[PATH_BYTES_MAX];

    put_in_root("proc/emmc", input);
    put_in_root("proc/partitions", input);
    assert(proc_emmc_device("a", device) < 0 || !strchr(device, '/'));
    assert(proc_partitions_device("a", device) < 0 || !strchr(device, '/'));
    proc_partitions_name("b", device);
}

static void fuzz_contexts(struct contents *input)
{
    if (labels_parse_file(as_file(input)) == 0)
        label_for("/dev/tty1", S_IFCHR);
}

static void fuzz_metadata(struct contents *input)
{
    struct verity_metadata metadata;
    char *words[TABLE_WORDS];

    if (verity_read_metadata(as_file(input), &metadata) == 0 &&
        verity_split_table(metadata.table, words) >= 0)
        assert(!strpbrk(words[TABLE_SALT], " \t\n"));
}

static void check_partition_number(int number)
{
    assert(number > 0 && number <= GPT_ENTRIES_MAX);
}

static void fuzz_disk(struct contents *input)
{
    struct identity identity;
    int fd = file_open(as_file(input), O_RDONLY);

    if (identity_read(fd, &identity))
        assert(is_name(identity.uuid, "-") && strlen(identity.label) <= DISK_LABEL_BYTES);
    identity_find_partition(fd, "00000000-0000-0000-0000-000000000000", check_partition_number);
    identity_find_partition(fd, "00000000-ff", check_partition_number);
    close(fd);
}

/* What convert writes, init's lexer must take. */
static void fuzz_busybox(struct contents *input)
{
    static struct lexer lexer;
    struct contents written = {0};
    struct strings words = {NULL, 0};

    if (strlen(input->text) > 200 || strchr(input->text, '\n'))
        return;
    patterns_of_expression(input->text);
    strings_add(&words, input->text);
    written.text = formatted("%s", words_spelt(words, IN_A_RULE));
    written.length = strlen(written.text);
    lexer_open(&lexer, "written", &written);
    assert(lexer_next(&lexer) && lexer.count == 1 && same(lexer.words[0], input->text));
}

static void fuzz_key(struct contents *input)
{
    static const unsigned char signature[RSA_BYTES] = {0, 1}, digest[SHA256_BYTES];
    struct rsa_key key;

    assert(verity_read_key(as_file(input), &key) < 0 ||
           !rsa_signature_holds(&key, signature, digest, sizeof(digest)));
}

/* The input is what follows vold's key, which must stay as it is. */
static void fuzz_state(struct contents *input)
{
    static const unsigned char signature[RSA_BYTES];
    static char partition[0x8000], key_afterwards[0x4000];
    struct contents whole = {partition, sizeof(partition), 0};
    struct fstab_entry entry;
    int fd;

    memset(&entry, 0, sizeof(entry));
    memset(partition, 0, sizeof(partition));
    memcpy(partition + 0x4000, input->text, input->length < 0x4000 ? input->length : 0x4000);
    entry.mount.target = "/system";
    entry.verity_state = as_file(&whole);
    assert(verity_choose_mode(&entry, signature) <= VERITY_RESTARTS);
    fd = file_open(entry.verity_state, O_RDONLY);
    assert(close_after(fd, read_at(fd, 0, key_afterwards, 0x4000)) == 0 &&
           !memcmp(partition, key_afterwards, 0x4000));
}

static struct bytes bytes_of(const struct contents *input)
{
    struct bytes view = {NULL, 0, 0};

    view.at = (unsigned char *)input->text;
    view.length = input->length;
    return view;
}

static void fuzz_image(struct contents *input)
{
    struct bytes out = {NULL, 0, 0};
    struct image image;

    if (image_read(&image, bytes_of(input)) == 0) {
        member_follow(&image.members, "/init");
        member_add(&image.members, "sbin/new", S_IFREG | 0644, bytes_of_text("new"));
        image_write(&image, &out);
    }
    bytes_free(&out);
    bytes_free(&image.unpacked);
}

static void fuzz_tables(struct contents *input)
{
    char linker[PATH_BYTES_MAX];
    static struct facts facts;
    struct vendor_tables tables;
    struct program program;
    struct bytes adapted;

    interpreter_of(as_file(input), linker);
    memset(&facts, 0, sizeof(facts));
    area_bytes_note(&facts, bytes_of(input));
    if (!program_read(&program, bytes_of(input)))
        return;
    if (input->length >= 64) { /* or no emulator would be chosen */
        adapted = emulator_adapt(bytes_of(input));
        bytes_free(&adapted);
    }
    tables_lift(&program, &tables);
    bytes_free(&tables.ids.text);
    bytes_free(&tables.permissions.text);
    bytes_free(&tables.devices.text);
}

static struct span span_of(const struct contents *input)
{
    struct span span;

    span.at = input->text;
    span.length = input->length;
    return span;
}

static void fuzz_store(struct contents *input)
{
    struct span rest = span_of(input);
    struct stored_record record;

    while (record_take(&rest, &record))
        assert(record.name.length + record.value.length < record.whole.length);
}

static void fuzz_manifest(struct contents *input)
{
    struct apex_manifest manifest;

    if (apex_parse_manifest(span_of(input), &manifest) == 0)
        assert(*manifest.name != '.' && !strpbrk(manifest.name, "/<\"") &&
               !strpbrk(manifest.version_name, "<\""));
}

static void fuzz_policy(struct contents *input)
{
    struct bytes adapted = {NULL, 0, 0};

    if (policy_adapt(bytes_of(input), 0, &adapted) == 0)
        assert(adapted.length > input->length);
    bytes_free(&adapted);
}

/* The input is a recovery's contexts, of both kinds. */
static void fuzz_split(struct contents *input)
{
    const struct info_header *header;
    struct contents info;
    struct info_entry entry;

    put_in_root("plat_property_contexts", input);
    put_in_root("plat_file_contexts", input);
    release_become(90);
    labels_load();
    label_for("/vendor/bin/a", S_IFREG);
    label_may_be_below("/system/vendor");
    if (property_info_build(&info) < 0)
        return;
    header = (const void *)info.text;
    entry = property_info_find(info.text, "a.b.c");
    assert(header->size == info.length &&
           !strchr(property_info_string(info.text, header->contexts, entry.context), '/'));
    value_has_type("1", property_info_string(info.text, header->types, entry.type));
    file_release(&info);
}

static void start_afresh(void)
{
    free(area.header);
    area.header = NULL;
    cmdline_set("androidboot.prop_area=trie");
    property_init();
    init_load_properties();
}

static const struct target {
    const char *name;
    void (*run)(struct contents *input);
} targets[] = {
    {"rc", fuzz_rc},
    {"expansion", fuzz_expansion},
    {"rules", fuzz_rules},
    {"uevent", fuzz_uevent},
    {"fstab", fuzz_fstab},
    {"properties", fuzz_properties},
    {"protocol", fuzz_protocol},
    {"regex", fuzz_regex},
    {"json", fuzz_json},
    {"logo", fuzz_logo},
    {"ids", fuzz_ids},
    {"permissions", fuzz_permissions},
    {"marks", fuzz_marks},
    {"partitions", fuzz_partitions},
    {"contexts", fuzz_contexts},
    {"metadata", fuzz_metadata},
    {"disk", fuzz_disk},
    {"busybox", fuzz_busybox},
    {"key", fuzz_key},
    {"state", fuzz_state},
    {"image", fuzz_image},
    {"tables", fuzz_tables},
    {"store", fuzz_store},
    {"manifest", fuzz_manifest},
    {"split", fuzz_split},
    {"policy", fuzz_policy},
};

static const struct target *chosen_target(void)
{
    size_t i;

    for (i = 0; i < COUNT_OF(targets); i++)
        if (getenv("TARGET") && same(getenv("TARGET"), targets[i].name))
            return &targets[i];
    die(EXIT_BAD_USAGE, "no such TARGET");
}

/* The input's length picks the release, so that a finding can be repeated. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const int releases[] = {
        RELEASE_OF_A_BOARD, RELEASE_OF_LINUX, 22, 23, 40, 44, 51, 71, 90, 130};
    static int runs;
    struct contents input;

    if (runs++ % 1000 == 0)
        start_afresh();
    release_become(releases[size % COUNT_OF(releases)]);
    input.length = size;
    input.size = size + 1;
    input.text = calloc(1, input.size);
    if (!input.text)
        return 0;
    memcpy(input.text, data, size);
    chosen_target()->run(&input);
    file_release(&input);
    return 0;
}

/* Limits and timeouts of lib/sys/limits.h, each at its value and just past it. Those that belong to
 * one subject are tested with it, and test/system/limits.c has those that need a machine. */

#include "builtins/builtins.h"
#include "core/process.h"
#include "core/property.h"
#include "core/queue.h"
#include "features/android/vendor/vendor.h"
#include "features/devices/ueventd/ueventd.h"
#include "features/security/selinux/selinux.h"
#include "features/security/subcontext/subcontext.h"
#include "features/storage/fstab/fstab.h"
#include "features/storage/verity/verity.h"
#include "initrc/model/simulate.h"
#include "lib/release/release.h"
#include "lib/sys/file.h"
#include "lib/sys/kmsg.h"
#include "lib/text/decode.h"
#include "property/area.h"
#include "unit/unit.h"

static const char *on_host(const char *path)
{
    return formatted("%s%s", scratch_directory(), path);
}

static void a_message_and_its_strings(void)
{
    const char *longest = repeated("a", LOG_STRING_MAX);
    const char *rest = repeated("b", LOG_LINE_MAX - 1 - 3 * LOG_STRING_MAX);

    log_at(LOG_ERROR, NULL, "%s%s%s%s", longest, longest, longest, rest);
    ASSERT_MATCH(take_log(), "^a+b+$");
    log_at(LOG_ERROR, NULL, "%s%s%s%sb", longest, longest, longest, rest);
    ASSERT_MATCH(take_log(), "^a+b+\\.\\.\\.$");
    log_at(LOG_ERROR, NULL, "%s", formatted("%sa", longest));
    ASSERT_MATCH(take_log(), "^a+\\.\\.\\.a+$");
}

static void the_reason_that_initctl_shows(void)
{
    static struct child child;

    child_note_failure(&child, repeated("a", FAILURE_BYTES_MAX - 1));
    ASSERT_TEXT(child.failure, repeated("a", FAILURE_BYTES_MAX - 1));
    child_note_failure(&child, repeated("a", FAILURE_BYTES_MAX));
    ASSERT_MATCH(child.failure, "^a+\\.\\.\\.$");
}

static void a_keyword_of_two_words(void)
{
    char *args[WORDS_PADDING] = {NULL};
    int keyword;

    for (keyword = 0; keyword < K_COUNT; keyword++)
        CU_ASSERT(strlen(keyword_name(keyword)) < KEYWORD_BYTES_MAX);
    release_become(44);
    args[0] = formatted("%s", repeated("a", KEYWORD_BYTES_MAX));
    args[1] = formatted("-R");
    CU_ASSERT(keyword_of_line(args) == K_UNKNOWN);
}

static void the_entries_of_an_area(void)
{
    int count = 0;

    area_create(test_data != NULL);
    while (property_store(formatted("t.%d.%d", count % 97, count), "v") == 0)
        count++;
    ASSERT_TEXT(fail_reason(), "the property area is full");
    CU_ASSERT(test_data ? area.header->counter > PROPERTY_AREA_BYTES - 300
                        : count == PROPERTY_FLAT_ENTRIES);
}

static int wait_for_a_missing_file(char **args)
{
    args[1] = formatted("/missing");
    return do_wait(args);
}

/* A dry run has no devices. */
int open_memory_device(const char *path, int minor_number, int flags)
{
    (void)minor_number;
    return file_open(path, flags);
}

static void waits_time_out(void)
{
    static const struct {
        keyword_function *step;
        int limit;
    } waits[] = {{wait_for_a_missing_file, WAIT_DEFAULT_MS},
                 {ueventd_await_coldboot, COLDBOOT_WAIT_MS},
                 {mix_hw_random, HW_RANDOM_WAIT_MS}};
    size_t i;

    put_file("/dev/hw_random", "");
    for (i = 0; i < COUNT_OF(waits); i++) {
        queue_step(waits[i].step, "step");
        drain_action_queue();
        pass_time(waits[i].limit - WAIT_RETRY_MS);
        drain_action_queue();
        ASSERT_TEXT(take_log(), "");
        pass_time(WAIT_RETRY_MS);
        drain_action_queue();
        ASSERT_MATCH(take_log(), "timed out");
    }
}

static void a_slow_command(void)
{
    static struct runner runner;

    log_collected = LOG_DEBUG;
    runner.action = builtin_action(just_noted, "step");
    runner.began = clock_now();
    pass_time(SLOW_COMMAND_MS);
    hint_at_slow_command(&runner);
    pass_time(1);
    hint_at_slow_command(&runner);
    CU_ASSERT(same(take_log(), formatted("step: took %d ms\n", SLOW_COMMAND_MS + 1)));
}

static void a_devices_numbers_and_links(void)
{
    static struct node_plan plan;
    struct uevent event;
    int past, i;

    for (past = 0; past < 2; past++) {
        char *message = formatted("ACTION=add DEVPATH=/a MAJOR=%d MINOR=%d", MAJOR_MAX + past,
                                  MINOR_MAX + past),
             *rest = message;
        size_t length = strlen(message);

        while (text_cut(&rest, ' '))
            continue;
        CU_ASSERT(uevent_parse(&event, message, length) == 0);
        CU_ASSERT(event.major == (past ? -1 : MAJOR_MAX) && event.minor == (past ? -1 : MINOR_MAX));
    }
    for (i = 0; i <= NODE_LINKS_MAX; i++)
        plan_link(&plan, "/dev/links", formatted("%d", i));
    CU_ASSERT(plan.link_count == NODE_LINKS_MAX && count_matches(take_log(), "gets no link") == 1);
}

static void the_depth_of_sys(void)
{
    const char *deepest = formatted("/sys/devices%s", repeated("/d", COLDBOOT_DEPTH_MAX - 1));

    put_file(formatted("%s/uevent", deepest), "");
    put_file(formatted("%s/d/uevent", deepest), "");
    for (coldboot_begin(1); coldboot_step();)
        continue;
    ASSERT_TEXT(read_text(on_host(formatted("%s/uevent", deepest))), "add\n");
    ASSERT_TEXT(read_text(on_host(formatted("%s/d/uevent", deepest))), "");
    ASSERT_MATCH(take_log(), "coldboot skips .*levels deep");
}

static mode_t mode_once_it_appears(int number)
{
    struct stat info;

    put_file(formatted("/%d", number), "");
    pass_time(LATE_ATTRIBUTE_MS);
    REQUIRE(stat(on_host(formatted("/%d", number)), &info) == 0);
    return info.st_mode & 0777;
}

static void attributes_that_come_late(void)
{
    struct access access;
    int i;

    access.mode = 0660;
    access.uid = geteuid();
    access.gid = getegid();
    for (i = 0; i <= LATE_ATTRIBUTES_MAX; i++)
        attribute_set_access(on_host(formatted("/%d", i)), &access);
    CU_ASSERT(mode_once_it_appears(0) == 0644); /* the oldest has made room */
    for (i = 1; i <= LATE_ATTRIBUTE_TRIES; i++)
        CU_ASSERT(mode_once_it_appears(i) == (i < LATE_ATTRIBUTE_TRIES ? 0660U : 0644U));
    CU_ASSERT(timer_timeout() == -1);
}

static void the_names_of_partitions(void)
{
    const char *longest = repeated("d", PARTITION_NAME_MAX - 1);
    char path[PATH_BYTES_MAX];

    put_file("/proc/partitions", formatted("1 1 1 %s a\n1 2 1 %sd b\n", longest, longest));
    CU_ASSERT(proc_partitions_device("a", path) == 0 && proc_partitions_device("b", path) < 0);
    ASSERT_MATCH(take_log(), "^/proc/partitions:2: .*cannot name a device");

    put_file("/proc/mtd", "mtd1: 0 0 \"last\"\nmtd2: 0 0 \"beyond\"\n");
    put_file(formatted("/sys/class/ubi/ubi%d/mtd_num", UBI_DEVICES_MAX - 1), "1\n");
    put_file(formatted("/sys/class/ubi/ubi%d/mtd_num", UBI_DEVICES_MAX), "2\n");
    put_file(formatted("/dev/ubi%d_0", UBI_DEVICES_MAX - 1), "");
    CU_ASSERT(ubi_find_volume("last", path) >= 0 && after_prefix(path, "/dev/ubi"));
    CU_ASSERT(ubi_find_volume("beyond", path) >= 0 && same(path, "/dev/mtd/mtd2"));
}

static const struct fstab_entry *entry_of(const char *line)
{
    put_file("/fstab", line);
    REQUIRE(fstab_read("/fstab") == 0 && !list_empty(&fstab));
    return fstab_entry_of(fstab.prev);
}

/* `avb` is refused once the device is found, so nothing is mounted. */
static void a_disks_label(void)
{
    static char disk[PAGE_BYTES];
    static struct fstab_mount job;

    disk[1080] = 0x53;
    disk[1081] = (char)0xef;
    memset(disk + 1144, 'a', 2UL * DISK_LABEL_BYTES);
    write_bytes(on_host("/dev/block/a"), disk, sizeof(disk), 0644);
    job.entry = entry_of(formatted("LABEL=%s /a ext4 ro avb\n", repeated("a", DISK_LABEL_BYTES)));
    CU_ASSERT(mount_line(&job) == LINE_NOT_VERIFIED && same(job.device, "/dev/block/a"));
    job.entry = entry_of(formatted("LABEL=a%s /a ext4 ro avb\n", repeated("a", DISK_LABEL_BYTES)));
    CU_ASSERT(mount_line(&job) == LINE_NOT_REACHED);

    release_become(43);
    CU_ASSERT(entry_of("/dev/a /a ext4 ro wait\n")->mount.wait_ms == FSTAB_BRIEF_WAIT_MS);
}

static void the_stored_state_of_verity(void)
{
    const struct fstab_entry *entry = entry_of("/dev/a /system ext4 ro verify=/state\n");
    const size_t ours = strlen("1234other 1234\nverity_state_system 12\neod 0\n") + 12;
    size_t past;

    for (past = 0; past < 2; past++) {
        size_t others = VERITY_STATE_BYTES_MAX - ours + past;

        put_file("/state",
                 formatted("%s\x54\x4c\x56\x01other %d\n%seod 0\n%s", repeated("k", 0x4000),
                           (int)others, repeated("x", others), repeated(" ", PAGE_BYTES)));
        CU_ASSERT((verity_store_mode(entry, VERITY_RESTARTS) < 0) == (int)past);
    }
    ASSERT_TEXT(fail_reason(), "it is full");
}

static void what_selinux_takes(void)
{
    char message[SUBCONTEXT_MESSAGE_MAX], *words[2] = {NULL, NULL};
    int i;

    selinuxfs = "";
    put_file("/fits", formatted("7%s", repeated(" ", CONTEXT_BYTES_MAX - 2)));
    put_file("/long", formatted("7%s", repeated(" ", CONTEXT_BYTES_MAX - 1)));
    CU_ASSERT(selinux_read_number("fits") == 7 && selinux_read_number("long") < 0);

    put_file("/0/f", "");
    for (i = 1; i <= LINKS_FOLLOWED_MAX + 1; i++)
        REQUIRE(symlink(formatted("%d", i - 1), on_host(formatted("/%d", i))) == 0);
    CU_ASSERT(restorecon(on_host(formatted("/%d/f", LINKS_FOLLOWED_MAX)), 0) == 0);
    CU_ASSERT(restorecon(on_host(formatted("/%d/f", LINKS_FOLLOWED_MAX + 1)), 0) < 0);
    ASSERT_MATCH(fail_reason(), "more than 40 links");

    words[0] = formatted("%s", repeated("a", SUBCONTEXT_MESSAGE_MAX - 2));
    CU_ASSERT(message_pack(message, PLEASE_RUN, words) > 0);
    words[0] = formatted("%sa", words[0]);
    CU_ASSERT(message_pack(message, PLEASE_RUN, words) < 0);
}

/* A dry run has no processes. These stand for children that never end. */
pid_t process_fork(int new_session)
{
    static pid_t latest = 100;

    (void)new_session;
    return ++latest;
}

static void requests_to_relabel(void)
{
    struct assignment wish = {"selinux.restorecon_recursive", "/data"};
    int i;

    selinuxfs = "";
    for (i = 0; i < RELABEL_REQUESTS_MAX; i++)
        CU_ASSERT(selinux_walk_on_request(&wish) == 1);
    CU_ASSERT(selinux_walk_on_request(&wish) < 0);
    ASSERT_MATCH(fail_reason(), "being labelled already");
}

void add_limit_tests(void)
{
    ADD_TEST("limits", a_message_and_its_strings);
    ADD_TEST("limits", the_reason_that_initctl_shows);
    ADD_TEST("limits", a_keyword_of_two_words);
    add_test_with("limits", "the flat area", the_entries_of_an_area, NULL);
    add_test_with("limits", "the trie", the_entries_of_an_area, "trie");
    ADD_TEST("limits", waits_time_out);
    ADD_TEST("limits", a_slow_command);
    ADD_TEST("limits", a_devices_numbers_and_links);
    ADD_TEST("limits", the_depth_of_sys);
    ADD_TEST("limits", attributes_that_come_late);
    ADD_TEST("limits", the_names_of_partitions);
    ADD_TEST("limits", a_disks_label);
    ADD_TEST("limits", the_stored_state_of_verity);
    ADD_TEST("limits", what_selinux_takes);
    ADD_TEST("limits", requests_to_relabel);
}

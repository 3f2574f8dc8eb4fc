/* Clients that mean no good, and readers that race with init. */
#include "support/harness.h"
#include "system/bionic.h"
#include "system/machine.h"
#include "system/suites.h"

#define APP_UID 10001
#define CROWD 300

static pid_t in_background(void (*work)(void))
{
    pid_t pid = (pid_t)must(fork(), "cannot fork");

    if (pid == 0) {
        alarm(120);
        for (;;)
            work();
    }
    return pid;
}

static void keep_silent(void)
{
    static int held[CROWD], next;

    if (held[next])
        close(held[next]);
    held[next] = connect_as(APP_UID);
    next = (next + 1) % CROWD;
}

static void dribble(void)
{
    int fd = connect_as(APP_UID);

    write_all(fd, "\1\0\0\0", 4);
    while (write_all(fd, "a", 1) == 0)
        sleep_ms(100);
    close(fd);
}

static void flood(void)
{
    char message[V1_BYTES];
    int fd = connect_as(APP_UID);

    fill_v1(message, "ro.bootmode", "mine");
    write_all(fd, message, sizeof(message));
    close(fd);
}

static void babble(void)
{
    static const uint32_t openings[] = {1, 0x20001, 0x524901, 7};
    uint32_t message[64];
    int fd = connect_as(APP_UID);
    size_t i;

    for (i = 0; i < COUNT_OF(message); i++)
        message[i] = random_below(3) ? random_below(40) : random_below(UINT32_MAX);
    message[0] = openings[random_below(COUNT_OF(openings))];
    write_all(fd, message, random_below(sizeof(message)));
    close(fd);
}

static int has_hung_up(int fd)
{
    char reply[4];

    return recv(fd, reply, sizeof(reply), MSG_DONTWAIT | MSG_PEEK) >= 0;
}

/* Root has waited longest, and would be the first to go if it had no priority. Init is stopped
 * while the crowd gathers, so that root's deadline cannot run out meanwhile. */
static void root_keeps_its_slot(void)
{
    char message[V1_BYTES];
    int crowd[PROPERTY_CLIENTS_MAX];
    int root, i;

    kill(machine.pid, SIGSTOP);
    ASSERT_SOON(strstr(read_text(formatted("/proc/%d/status", machine.pid)), "(stopped)"));
    root = connect_as(0);
    for (i = 0; i < PROPERTY_CLIENTS_MAX; i++)
        crowd[i] = connect_as(APP_UID);
    kill(machine.pid, SIGCONT);
    ASSERT_SOON(logged("too many clients"));
    REQUIRE(!has_hung_up(root));
    fill_v1(message, "t.patient", "root");
    REQUIRE(write_all(root, message, sizeof(message)) == 0);
    ASSERT_SOON(property_equals("t.patient", "root"));
    for (i = 0; i < PROPERTY_CLIENTS_MAX; i++)
        close(crowd[i]);
}

static void root_is_served_in_a_crowd(void)
{
    static void (*const pests[])(void) = {keep_silent, dribble, flood, babble};
    pid_t pids[COUNT_OF(pests)];
    msec_t began = clock_now();
    int descriptors, i;

    machine_create("out/init", NULL);
    machine_needs_ids();
    machine_write("/init.rc",
                  "on init\n start brief\nservice brief /bin/sh -c \"echo -n x > /trace\"\n"
                  " restart_period 0.05\n");
    machine_boot();
    set_v1("t.up", "1", 0);
    descriptors = machine_descriptors();
    root_keeps_its_slot();
    for (i = 0; i < (int)COUNT_OF(pests); i++)
        pids[i] = in_background(pests[i]);
    for (i = 0; i < 300 || machine.trace.length < 40; i++) {
        CU_ASSERT(set_v2("t.count", formatted("%d", i), 0) == 0);
        REQUIRE(machine_is_alive() &&
                machine_descriptors() <= descriptors + PROPERTY_CLIENTS_MAX + 2);
    }
    for (i = 0; i < (int)COUNT_OF(pests); i++)
        require(kill(pids[i], SIGKILL) == 0 && waitpid(pids[i], NULL, 0) > 0,
                "cannot end a client");
    ASSERT_SOON(machine_descriptors() <= descriptors);
    CU_ASSERT(logged("cannot set") <=
              REFUSALS_PER_WINDOW * ((clock_now() - began) / REFUSAL_WINDOW_MS + 1));
}

static void the_longest_waiting_client_goes(void)
{
    int held[PROPERTY_CLIENTS_MAX], i;
    msec_t began = clock_now();

    machine_create("out/init", NULL);
    machine_boot();
    for (i = 0; i < PROPERTY_CLIENTS_MAX; i++) {
        held[i] = connect_as(0);
        sleep_ms(i ? 0 : 50);
    }
    CU_ASSERT(set_v2("t.a", "1", 0) == 0);
    ASSERT_SOON(has_hung_up(held[0]) && logged("too many clients"));
    ASSERT_SOON(has_hung_up(held[PROPERTY_CLIENTS_MAX - 1]) && logged("the time is up"));
    CU_ASSERT(clock_now() - began >= PROPERTY_CLIENT_MS);
}

/* Init rewrites the value as fast as it can, with texts whose letter goes with their length. */
static void readers_see_no_torn_value(void)
{
    int changes = 0, torn = 0, previous = 0;

    machine_create("out/init", NULL);
    machine.sandbox.cmdline = test_data;
    machine_write("/init.rc",
                  formatted("on boot\n trigger turn\non turn\n setprop t.v %s\n setprop t.v %s\n"
                            " setprop t.v %s\n trigger turn\n",
                            repeated("a", 91), repeated("b", 40), repeated("c", 91)));
    machine_boot();
    ASSERT_SOON(get_property("t.v"));
    while (changes < 3000) {
        const char *value = get_property("t.v");
        char letter[2] = "";

        letter[0] = *value;
        torn +=
            strspn(value, letter) != strlen(value) || strlen(value) != (*value == 'b' ? 40U : 91U);
        changes += *value != previous;
        previous = (unsigned char)*value;
    }
    CU_ASSERT(torn == 0);
    ASSERT_MATCH(
        machine_run("for i in $(seq 100); do getprop t.v; done | grep -cE '^(a{91}|b{40}|c{91})$'",
                    0),
        "^100$");
}

static void sets_that_do_not_wait_keep_their_order(void)
{
    char message[V1_BYTES];
    int first;

    machine_boot_with("");
    first = connect_as(0);
    set_v1("t.accepted", "1", 0);
    kill(machine.pid, SIGSTOP);
    ASSERT_SOON(strstr(read_text(formatted("/proc/%d/status", machine.pid)), "(stopped)"));
    fill_v1(message, "t.value", "older");
    REQUIRE(write_all(first, message, sizeof(message)) == 0);
    fill_v1(message, "t.value", "newer");
    REQUIRE(write_all(connect_as(0), message, sizeof(message)) == 0);
    kill(machine.pid, SIGCONT);
    CU_ASSERT(read(first, message, 1) == 0);
    set_v1("t.sync", "1", 0);
    CU_ASSERT(property_equals("t.value", "newer"));
}

void add_client_tests(void)
{
    ADD_TEST("clients", sets_that_do_not_wait_keep_their_order);
    ADD_TEST("clients", root_is_served_in_a_crowd);
    ADD_TEST("clients", the_longest_waiting_client_goes);
    add_test_with("clients", "no torn value, flat", readers_see_no_torn_value,
                  "androidboot.prop_area=flat");
    add_test_with("clients", "no torn value, trie", readers_see_no_torn_value,
                  "androidboot.prop_area=trie");
}

/* getprop, setprop, start and stop: the programs that init is when it is called by those names. */
#include "features/tools/tools.h"
#include "core/property.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/kernel.h"
#include "lib/sys/memory.h"
#include "lib/sys/socket.h"
#include "lib/sys/string.h"
#include "property/area.h"
#include "property/protocol.h"

/* The other end of the property service's socket. */

static void add_counted(struct buffer *request, const char *text)
{
    uint32_t length = (uint32_t)strlen(text);

    buffer_add(request, (const char *)&length, sizeof(length));
    buffer_add(request, text, length);
}

int tool_may_retry(void)
{
    static int tries;

    if (!HAS_FEATURE(keepdev) || tries == DEV_RETRIES)
        return 0;
    tries++;
    sleep_ms(WAIT_RETRY_MS);
    return 1;
}

static int connect_to_init(int fd)
{
    struct sockaddr_un address;

    socket_address(&address, PROPERTY_SOCKET);
    while (connect(fd, (const struct sockaddr *)&address, sizeof(address)) < 0)
        if (errno != ENOENT || !tool_may_retry())
            return -1;
    return 0;
}

static int exchange(int fd, const struct buffer *request, char *text)
{
    uint32_t reply;

    if (fd < 0 || connect_to_init(fd) < 0 || write_once(fd, request->text, request->length) < 0)
        return fail_while("cannot reach init at " SOCKET_DIRECTORY PROPERTY_SOCKET);
    if (read(fd, &reply, sizeof(reply)) != sizeof(reply))
        return fail("init did not answer");
    if (text) {
        memset(text, 0, STATUS_BYTES_MAX);
        /* It was sent in one piece with the reply, so a failure only means that there is none. */
        if (read(fd, text, STATUS_BYTES_MAX - 1) < 0)
            text[0] = '\0';
    }
    return (int)reply;
}

int client_request(uint32_t message, const char *name, const char *value, char *text)
{
    char space[MESSAGE_BYTES_MAX];
    struct buffer request;
    int fd;

    if (strlen(name) >= PROPERTY_NAME_MAX)
        return REPLY_BAD_NAME;
    if (strlen(value) >= PROPERTY_LONG_VALUE_MAX)
        return REPLY_BAD_VALUE;
    buffer_open(&request, space, sizeof(space));
    buffer_add(&request, (const char *)&message, sizeof(message));
    add_counted(&request, name);
    add_counted(&request, value);
    sys_set_signal_handler(SIGPIPE, SIG_IGN);
    fd = socket(AF_UNIX, SOCK_STREAM, 0);
    return close_after(fd, exchange(fd, &request, text));
}

/* The reply is only a number; the rest can be worked out here, or asked. */
static int explain_control_failure(const char *service)
{
    char fields[STATUS_BYTES_MAX];
    int reply = -1;

    if (HAS_FEATURE(initctl))
        reply = client_request(MESSAGE_STATUS, service, "", fields);
    if (reply == REPLY_CONTROL_FAILED && !strchr(service, ':'))
        return fail("there is no service '%s'", service);
    if (reply == REPLY_DONE && after_prefix(word_at(fields, STATUS_HISTORY), "could not"))
        return fail("%s", word_at(fields, STATUS_HISTORY));
    return fail("no such service or request, or it cannot start; init's log says which");
}

int client_set(const char *name, const char *value)
{
    int reply = client_request(MESSAGE_SET_V2, name, value, NULL);

    if (reply <= REPLY_DONE)
        return reply;
    if (reply == REPLY_READ_ONLY)
        return fail("it is read-only and already set");
    if (reply == REPLY_BAD_NAME && property_attach() == 0 && property_check_name(name) < 0)
        return -1;
    if (reply == REPLY_BAD_VALUE)
        return fail("the value is %s",
                    strlen(value) < PROPERTY_VALUE_MAX ? "not understood" : "too long");
    if (reply == REPLY_DENIED)
        return fail("permission denied");
    if (reply == REPLY_CONTROL_FAILED)
        return explain_control_failure(value);
    return fail("init refused it or could not store it (0x%x); its log says why", reply);
}

/* Only init writes the area, so a set is a request over its socket. */
int setprop_main(char **argv)
{
    if (!argv[1] || !argv[2] || argv[3])
        return usage();
    if (client_set(argv[1], argv[2]) >= 0)
        return 0;
    return complain(argv[1]);
}

/* Also restart, for initctl. */
int start_stop_main(char **argv)
{
    char request[PROPERTY_FLAT_NAME_MAX];
    int status = 0;

    if (!argv[1])
        status = usage();
    text_format(request, sizeof(request), "ctl.%s", last_path_part(argv[0]));
    while (*++argv)
        if (client_set(request, *argv) < 0)
            status = complain(*argv);
    return status;
}

/* getprop, which reads the shared area as any program's libc does. */

struct listed {
    const char *name;
    const struct entry *entry;
};

static size_t listed_count;

static void insert_by_name(const char *name, const struct entry *entry, void *list)
{
    struct listed *place = (struct listed *)list + listed_count++;

    for (; place > (struct listed *)list && strcmp(place[-1].name, name) > 0; place--)
        place[0] = place[-1];
    place->name = name;
    place->entry = entry;
}

void print_property(const char *name, const struct entry *entry)
{
    char value[PROPERTY_LONG_VALUE_MAX];

    area_read(name, entry, value);
    print("[");
    print_escaped(name);
    print("]: [");
    print_escaped(value);
    print("]\n");
}

static int list_properties(void)
{
    struct listed *list = memory_borrow(ENTRIES_MAX * sizeof(*list));
    size_t i;

    if (!list)
        return complain("cannot list");
    area_for_each(insert_by_name, list);
    for (i = 0; i < listed_count; i++)
        print_property(list[i].name, list[i].entry);
    return 0;
}

/* Reads the shared area directly. Init is not asked, and need not be awake. */
int getprop_main(char **argv)
{
    char value[PROPERTY_LONG_VALUE_MAX];
    const struct entry *entry;

    if (argv[1] && argv[2] && argv[3])
        return usage();
    while (area_attach() < 0)
        if (!tool_may_retry())
            return complain("no properties");
    if (!argv[1])
        return list_properties();
    value[0] = '\0';
    entry = area_find(argv[1]);
    if (entry)
        area_read(argv[1], entry, value);
    print("%s\n", !*value && argv[2] ? argv[2] : value);
    return 0;
}

/* The property service: accepting clients, reading one request from each, and answering it.
 *
 * Anyone may connect, so nothing here trusts a client to be quick. Each has a slot and a deadline,
 * and is read only as far as its bytes have come. */
#include "core/server.h"
#include "boot/ids.h"
#include "core/loop.h"
#include "core/property.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/hook.h"
#include "lib/sys/log.h"
#include "lib/sys/socket.h"
#include "lib/sys/string.h"
#include "property/permission.h"
#include "property/protocol.h"

struct client {
    struct watch watch; /* linked while the slot is in use */
    struct timer deadline;
    struct ucred who;
    size_t received;
};

static struct client clients[PROPERTY_CLIENTS_MAX] SPARSE;
/* The buffers are apart from the slots, so that a scan of the slots does not touch their pages. */
static char messages[PROPERTY_CLIENTS_MAX][MESSAGE_BYTES_MAX] SPARSE;
static struct watch listener;
static struct timer listener_pause;
static struct client *current_client;
const struct request *current_request;

#define is_connected(client) list_is_linked(&(client)->watch.node)

/* Returns 0 or more if it is done, and otherwise a reply negated. */
static int serve(const struct client *client, const struct request *request, struct buffer *text)
{
#define REQUEST(feature, number, function) \
    if (HAS_FEATURE(feature) && request->message == (number)) \
        return function(request, client->who.uid, text);
#include "features/features.h"
    if (!after_prefix(request->name, "ctl.") && property_check_name(request->name) < 0)
        return -REPLY_BAD_NAME;
    if (permission_check(client->watch.fd, &client->who, request->name, request->value) < 0)
        return -REPLY_DENIED;
    return property_set(request->name, request->value);
}

struct caller property_server_take_caller(void)
{
    struct caller caller;

    caller.fd = current_client->watch.fd;
    caller.message = current_request->message;
    caller.uid = current_client->who.uid;
    list_remove(&current_client->watch.node);
    timer_stop(&current_client->deadline);
    return caller;
}

/* The reply fits any socket's buffer, and a client that has left needs none. Closing alone would
 * not do: a child that has not reached exec holds a copy. */
void property_server_answer(struct caller caller, int reply, const char *text, size_t length)
{
    uint32_t words[1 + STATUS_BYTES_MAX / sizeof(uint32_t)];

    words[0] = (uint32_t)reply;
    memcpy(words + 1, text, length);
    if (caller.message != MESSAGE_SET_V1)
        write_once(caller.fd, words, sizeof(words[0]) + length);
    shutdown(caller.fd, SHUT_RDWR);
    close(caller.fd);
}

/* Serves a request and answers it. outcome is what request_decode returned for it. */
static void conclude(struct client *client, const struct request *request, int outcome)
{
    char space[STATUS_BYTES_MAX];
    struct buffer text;

    current_client = client;
    current_request = request;
    buffer_open_message(&text, space, sizeof(space));
    if (outcome > 0)
        outcome = serve(client, request, &text);
    if (outcome < 0 && !(request->message == MESSAGE_STATUS && outcome == -REPLY_CONTROL_FAILED))
        refusal_log(request->name, client->who.uid);
    if (is_connected(client)) /* or a feature has taken it, to answer later */
        property_server_answer(property_server_take_caller(), -outcome, space, text.length);
    current_request = NULL;
}

/* Reads what has come. If that is no whole request and there is a reason to give up, does so. */
static void receive(struct client *client, const char *giving_up)
{
    char *message = messages[client - clients];
    struct request request;
    ssize_t count =
        read(client->watch.fd, message + client->received, MESSAGE_BYTES_MAX - client->received);
    int outcome;

    if (count > 0)
        client->received += (size_t)count;
    else if (count == 0)
        giving_up = "the client hung up";
    else if (errno != EAGAIN)
        giving_up = fail_reason();
    outcome = request_decode(&request, message, client->received);
    if (outcome == 0 && giving_up) {
        fail("incomplete request: %s", giving_up);
        outcome = request.message ? -REPLY_UNREADABLE_DATA : -REPLY_UNREADABLE_COMMAND;
    }
    if (outcome)
        conclude(client, &request, outcome);
}

static void client_readable(struct watch *watch)
{
    receive(node_to_item(watch, struct client, watch), NULL);
}

static void client_overdue(struct timer *timer)
{
    receive(node_to_item(timer, struct client, deadline), "the time is up");
}

/* Clients that are not root are dropped first, and among equals the one that has waited longest. */
static int is_dropped_before(const struct client *one, const struct client *other)
{
    int is_root = one->who.uid == AID_ROOT;

    if (is_root != (other->who.uid == AID_ROOT))
        return !is_root;
    return one->deadline.due < other->deadline.due;
}

/* If all slots are in use, one client is dropped to make room. */
static struct client *free_slot(void)
{
    struct client *leaving = clients;
    struct client *client;

    for (client = clients; client < clients + PROPERTY_CLIENTS_MAX; client++) {
        if (!is_connected(client))
            return client;
        if (is_dropped_before(client, leaving))
            leaving = client;
    }
    receive(leaving, "too many clients");
    return leaving;
}

/* A program that does not wait for answers may have its next request in before the loop has come
 * back to the last. Served in that order, the older value would win. */
static void serve_earlier_requests(void)
{
    struct client *client;

    for (client = clients; client < clients + PROPERTY_CLIENTS_MAX; client++)
        if (is_connected(client))
            receive(client, NULL);
}

/* The kernel says who the client is. Nothing that it sends is believed about that. */
static int admit(int fd)
{
    struct client *client = free_slot();
    socklen_t size = sizeof(client->who);

    if (fcntl(fd, F_SETFD, FD_CLOEXEC) < 0 || fcntl(fd, F_SETFL, O_NONBLOCK) < 0 ||
        getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &client->who, &size) < 0)
        return close_after(fd, -1);
    serve_earlier_requests();
    client->received = 0;
    watch_start(&client->watch, fd, client_readable);
    /* The whole request is nearly always there already, which saves a turn of the loop. */
    receive(client, NULL);
    if (is_connected(client))
        timer_start(&client->deadline, PROPERTY_CLIENT_MS, client_overdue);
    return 0;
}

static int is_failing;

/* The socket stays readable while accept fails, so the loop must look away for a while. */
static void pause_until(void (*resume)(struct timer *))
{
    if (!is_failing)
        log_failure("the property service cannot take clients, and will keep trying");
    is_failing = 1;
    list_remove(&listener.node);
    timer_start(&listener_pause, SHORTAGE_RETRY_MS, resume);
}

static void accept_clients(struct watch *watch);

static void resume_listening(struct timer *timer)
{
    (void)timer;
    watch_start(&listener, listener.fd, accept_clients);
}

/* Only a few at a time, so that a flood of clients leaves time for the rest of the loop. */
static void accept_clients(struct watch *watch)
{
    int budget;

    for (budget = PROPERTY_ACCEPT_BUDGET; budget > 0; budget--) {
        int fd = accept(watch->fd, NULL, NULL);

        if (fd < 0 && errno == EAGAIN)
            return;
        if (fd < 0 || admit(fd) < 0) {
            pause_until(resume_listening);
            return;
        }
        is_failing = 0;
    }
}

static void bind_listener(struct timer *timer)
{
    listener.fd = socket_create(PROPERTY_SOCKET, SOCK_STREAM | SOCK_NONBLOCK, 0666, 0, 0, NULL);
    if (listener.fd >= 0 && listen(listener.fd, PROPERTY_BACKLOG) < 0)
        listener.fd = close_after(listener.fd, -1);
    if (listener.fd < 0)
        pause_until(bind_listener);
    else
        resume_listening(timer);
}

void property_server_start(void)
{
    timer_stop(&listener_pause);
    if (listener.fd > 0)
        watch_close(&listener);
    bind_listener(NULL);
}

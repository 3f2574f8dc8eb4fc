/* What `initctl status` is told. property/protocol.h has the format. */
#include "boot/ids.h"
#include "core/property.h"
#include "core/queue.h"
#include "core/service.h"
#include "features/services/conditions.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"
#include "property/protocol.h"

/* The fields of a status reply each end in a NUL. */
static void end_field(struct buffer *text)
{
    buffer_add(text, "", 1);
}

/* Dividing 64 bits takes a large function on ARM, so this divides in two steps of 32. */
static int seconds_since(msec_t then)
{
    const uint64_t elapsed = (uint64_t)(clock_now() - then);
    const uint32_t high = (uint32_t)(elapsed >> 16);
    const uint32_t low = (high % 1000) << 16 | (uint32_t)(elapsed & 0xffff);

    return (int)((high / 1000) << 16 | low / 1000);
}

static void describe_queue(struct buffer *text)
{
    char words[LOG_STRING_MAX];

    if (!queue_runner.is_waiting) {
        buffer_format(text, "%s", queue_runner.action ? "running" : "idle");
        return;
    }
    runner_describe(&queue_runner, words, sizeof(words));
    buffer_format(text, "has waited %d s for ", seconds_since(queue_runner.began_waiting));
    if (queue_runner.place.file)
        buffer_format(text, "%s:%d: ", queue_runner.place.file, queue_runner.place.line);
    buffer_format(text, "%s", words);
}

static void describe_history(struct buffer *text, const struct service *service)
{
    if (child_has_failed(&service->child))
        buffer_format(text, "could not start: %s", service->child.failure);
    else if (HAS_FEATURE(conditions) && service->put_off_by == K_condition &&
             condition_unmet(service->definition))
        buffer_format(text, "waits for %s", condition_unmet(service->definition));
    else if (service->put_off_by == K_service)
        buffer_format(text, "waits for its program");
    else if (service->put_off_by && service->put_off_by != K_condition)
        buffer_format(text, "waits for %s",
                      service->put_off_by == K_updatable ? "the APEX configurations"
                                                         : "its console");
    else if (service->starts > (service->child.pid != 0))
        buffer_format(text, "its last run %s", describe_status(service->last_status));
    else if (service->is_disabled)
        buffer_format(text, "disabled");
}

static const char *outcome_of(const struct service *service)
{
    if (!service->is_oneshot)
        return OUTCOME_DAEMON;
    return service->starts && service->last_status == 0 ? OUTCOME_JOB_DONE : OUTCOME_JOB_NOT_DONE;
}

static void describe_service(struct buffer *text, const struct service *service)
{
    int seconds = 0;

    if (service->child.pid)
        seconds = seconds_since(service->started_at);
    buffer_add(text, service->name, strlen(service->name) + 1);
    buffer_format(text, "%s", service_state_name(service));
    end_field(text);
    buffer_format(text, "%d %d %d", service->child.pid & ~PID_PLACEHOLDER, seconds,
                  service->starts);
    end_field(text);
    buffer_format(text, "%s:%d", service->definition->place.file, service->definition->place.line);
    end_field(text);
    describe_history(text, service);
    end_field(text);
    buffer_format(text, "%s", outcome_of(service));
}

/* One service for each request, so that no reply can outgrow the socket's buffer. */
int status_serve(const struct request *request, uid_t uid, struct buffer *reply)
{
    int wants_next = same(request->value, "next");
    struct listnode *node = &service_list;

    if (uid != AID_ROOT && !((uid == AID_SYSTEM || uid == AID_SHELL) && uid_is_androids(uid))) {
        fail("permission denied for a status request");
        return -REPLY_DENIED;
    }
    if (*request->name) {
        struct service *service = service_find_by_name(request->name);

        if (!service)
            return -REPLY_CONTROL_FAILED;
        node = &service->slist;
    }
    if (wants_next)
        node = node->next;
    if (node != &service_list)
        describe_service(reply, service_of(node, slist));
    else if (!wants_next)
        describe_queue(reply);
    return 0;
}

/* A traced boot, as stretches of time. */
#ifndef INITRC_TIMELINE_SPANS_H
#define INITRC_TIMELINE_SPANS_H

#include "initrc/image/bytes.h"
#include "lib/sys/kernel.h"

enum span_kind { SPAN_STAGE, SPAN_ACTION, SPAN_STEP, SPAN_WAIT, SPAN_COMMAND, SPAN_SERVICE };

struct span {
    struct span *next; /* in the order of the log */
    enum span_kind kind;
    const char *place; /* "file:line", or empty */
    const char *text;
    const char *ending; /* for a service: how it ended, or NULL if it still runs */
    msec_t start, end;
};

struct timeline {
    struct span *first;
    msec_t start, end;
    int earlier_boots, later_lines; /* which are left out */
};

/* Finds the trace among the log's other lines. Of several boots it takes the last. Unless `all` is
 * wanted, the boot ends where nothing has happened for ten seconds. */
void timeline_read(struct timeline *timeline, struct bytes log, int all);

#endif

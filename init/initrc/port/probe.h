/* Experiments that show when the old init does a thing, and whether it would on any phone. */
#ifndef INITRC_PORT_PROBE_H
#define INITRC_PORT_PROBE_H

#include "initrc/port/boots.h"

#define PROBE_GROUPS_MAX 4
#define PROBE_VALUES 3

struct probe {
    const struct boot *boot;

    /* The same boot, with its stages marked and with each property file that only it looks for. */
    struct facts staged;

    /* Boots on phones that give it other inputs. A command line holds only a group of words. */
    struct probe_group {
        struct strings words;
        struct facts boots[PROBE_VALUES];
    } groups[PROBE_GROUPS_MAX];
    size_t group_count;
    int has_tried_all_words;
};

/* Both inits must have come to rest in that boot. */
void probe_run(const struct boots *boots, const struct boot *boot, struct probe *probe);

/* The stage at whose start to set that property, or to make that path. */
const char *probe_stage(const struct probe *probe, const char *subject);

/* True if the fact was the same whatever the inputs, and did not come right after a file whose
 * format is not known. */
int probe_is_constant(const struct probe *probe, const struct fact *fact);

/* The ro.boot.* property whose value the old init copies into that one; or NULL. */
const char *probe_source(const struct probe *probe, const struct fact *property);

/* What the old init takes from that property file: "" for all, "ro.*", or NULL for nothing. */
const char *probe_filter(const struct probe *probe, const char *path);

/* The events that the boot's rc files have actions for, but for the stages. They are marked too. */
struct strings probe_events(const struct boots *boots, const struct boot *boot);

/* The stages that are marked, in their order. The list ends with NULL. */
extern const char *const probe_stages[];

#endif
